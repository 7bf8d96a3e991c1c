"""A result's propeller and its sheet cavity as grids of points, from which the still and the live picture are drawn.

The axes are those of `geometry.solid`, and the propeller's radius is 1.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from propdesign.arrays import Floats
from propdesign.geometry.offsets import Offsets
from propdesign.geometry.smooth import finer_radii, refined
from propdesign.geometry.solid import MILLIMETRES, hub_of, placed
from propdesign.report.cavity_on_blade import ANGLES, at_angles, drawn_lengths, in_radii, widest_angle
from propdesign.report.shape import offsets_in
from propdesign.result.blade_records import LONGEST_VERIFIED, BladeDiagrams
from propdesign.result.records import Result

YAW, TILT = 20.0, 10.0  # degrees: the first view is from astern, to starboard and a little above
BRONZE = 196, 146, 74
_UNIT = 10_000  # a page gets its lengths as whole numbers of this part of the radius
_CLEAR = 0.004  # by which a cavity is lifted, so that its facets do not sink into the blade's
_ALONG_THE_CAVITY = (1 - np.cos(np.linspace(0, np.pi, 13))) / 2


@dataclass(frozen=True)
class Position:
    """The first blade at one angle of its turn."""

    angle: int  # of the generator line from the top, with the rotation
    text: str
    cavity: Floats | None  # on the blade as it points up


@dataclass(frozen=True)
class SolidModel:
    """Each grid is (row, column, xyz). The cross product of a step down a column and one along a row points out."""

    blades: int
    turn: int  # 1 if it turns ahead about x by the right-hand rule, and otherwise -1
    blade: list[Floats]
    hub: Floats
    positions: list[Position]  # none if there is no sheet cavity
    widest: int  # the angle with the most cavity

    def as_data(self) -> dict[str, Any]:
        """For the page's viewer."""

        def grid(points: Floats) -> dict[str, Any]:
            return {"columns": points.shape[1], "xyz": np.rint(_UNIT * points).astype(int).ravel().tolist()}

        positions = [
            {"angle": each.angle, "text": each.text, "cavity": None if each.cavity is None else grid(each.cavity)}
            for each in self.positions
        ]
        shapes = {"blade": list(map(grid, self.blade)), "hub": grid(self.hub), "positions": positions}
        return vars(self) | shapes | {"unit": _UNIT, "yaw": YAW, "tilt": TILT, "colour": BRONZE}


def solid_model(result: Result) -> SolidModel:
    drawn, hand, diagrams = in_radii(offsets_in(result)), result.handedness, result.diagrams.blade
    fine = refined(drawn, finer_radii(drawn.radii))
    back, face = (placed(fine, hand, fine.stations, side) for side in (fine.back, fine.face))
    tip, trailing_edge = np.array([back[-1], face[-1]]), np.stack([back[:, -1], face[:, -1]], axis=1)
    sides = [back, face[::-1], tip, trailing_edge]
    return SolidModel(
        blades=drawn.blades,
        turn=1 if hand == "right" else -1,
        blade=[side[::-1] for side in sides] if hand == "right" else sides,
        hub=_hub(drawn),
        positions=_positions(diagrams, drawn, hand) if np.any(diagrams.cavity_length) else [],
        widest=widest_angle(diagrams, drawn),
    )


def _hub(offsets: Offsets) -> Floats:
    """The plain hub of the solid, with a fairing cone aft and a stub of shaft forward to tell which end is which."""
    hub = hub_of(offsets)
    radius, aft, fore = np.array([hub.radius, hub.aft, hub.aft + hub.length]) / MILLIMETRES
    round_the_cone, shaft = np.linspace(0.01, np.pi / 2, 14, endpoint=False), 0.6 * radius
    cone = np.c_[aft - 1.3 * radius * np.cos(round_the_cone), radius * np.sin(round_the_cone)]
    barrel = np.c_[np.linspace(aft, fore, 24), np.full(24, radius)]
    corners = np.repeat([(fore, radius), (fore, shaft), (fore + 1.2 * radius, shaft)], 2, axis=0)  # twice, to be sharp
    x, r = np.r_[cone, barrel, corners[1:], [(fore + 1.2 * radius, 0.01 * radius)]].T[..., None]
    around = np.linspace(0, 2 * np.pi, 49)
    return np.stack(np.broadcast_arrays(x, r * np.sin(around), r * np.cos(around)), axis=-1)


def _positions(diagrams: BladeDiagrams, drawn: Offsets, hand: str) -> list[Position]:
    sections = refined(drawn, np.linspace(max(diagrams.radii[0], drawn.radii[0]), diagrams.radii[-1], 19))
    lengths = drawn_lengths(diagrams, drawn, ANGLES, sections.radii)
    thickness = at_angles(diagrams.cavity_thickness, diagrams, drawn, ANGLES, sections.radii)
    cavities = _cavities(sections, hand, lengths, thickness)
    return [
        Position(angle, _in_words(angle, longest), cavity if longest else None)
        for angle, longest, cavity in zip(ANGLES.tolist(), lengths.max(axis=1), cavities, strict=True)
    ]


def _in_words(angle: int, longest: float) -> str:
    where = f"{abs(angle)}° {'after' if angle > 0 else 'before'} the top" if angle else "At the top"
    if not longest:
        return f"{where}: no sheet cavity."
    extent = f"{longest:.2f}" if longest >= 0.005 else "under 0.01"
    if longest > LONGEST_VERIFIED:
        extent = f"over {LONGEST_VERIFIED:g}"
    return f"{where}: the cavity covers {extent} of the chord."


def _cavities(sections: Offsets, hand: str, lengths: Floats, thickness: Floats) -> Floats:
    """A grid for each angle: at each radius, half an ellipse of the computed length and mean thickness, on the back."""
    stations = lengths[..., None] * _ALONG_THE_CAVITY
    by_radius = [np.interp(stations[:, place], sections.stations, row) for place, row in enumerate(sections.back)]
    ellipse = 2 * np.sqrt(_ALONG_THE_CAVITY * (1 - _ALONG_THE_CAVITY))
    height = (4 / np.pi * thickness * sections.chord)[..., None] * ellipse + _CLEAR
    return placed(sections, hand, stations, np.stack(by_radius, axis=1) + height)
