"""The checks that a blade passes, whatever file it came from."""

import numpy as np
from numpy.typing import NDArray

from propdesign.arrays import Floats, Ints
from propdesign.case.files.blade.drawing import SAME_RADIUS, Radials
from propdesign.errors import Refusal
from propdesign.geometry.blade import pitch_angle

LIMITS = {"blades": (2, 9), "radii": (5, 200), "stations": (7, 500)}
WIDEST_GAP = 0.25  # r/R
LARGEST_HUB = 0.5
_SHORTEST_TABLE = 0.95
_DIAMETERS = 0.02, 15.0  # m
_AREA_RATIOS = 0.02, 2.0
_THICKEST_MODELLED = 0.35  # of the chord
_FORWARD_SKEW = np.radians(10)
_ROOT = 0.05  # r/R from the hub, within which neighbouring blades may merge
_UNITS = (
    "check this value and its column's unit: a ratio is a fraction, not per cent, and lengths beside r/R belong to "
    "the diameter under [propeller]."
)
# A value is a spike if it leaves its neighbours' line by a share of the largest of the others, plus a floor.
_SPIKES = {
    "chord": (0.07, 0.0),
    "pitch": (0.04, 0.0),
    "thickness": (0.16, 0.0),
    "camber": (0.25, 0.001),
    "skew": (0.1, np.radians(2)),
    "rake": (0.2, 0.004),
}
_ENDS_WITH_THE_CHORD = "chord", "thickness", "camber"
_POSITIVE = "chord", "pitch", "thickness"


def refuse_first(wrong: NDArray[np.bool_], rows: Ints, cause: str, mend: str, values: Floats | None = None) -> None:
    """`cause` may have a place for the value."""
    if wrong.any():
        place = wrong.argmax()
        raise Refusal(cause if values is None else cause.format(values[place]), mend, f"row {rows[place]}")


def counted(number: float, what: str, key: str = "") -> int:
    fewest, most = LIMITS[what]
    if not fewest <= number <= most or number % 1:
        raise Refusal(f"there are {number:g} {what}", f"give from {fewest} to {most}.", key)
    return int(number)


def check_diameter(metres: float, key: str) -> None:
    if not _DIAMETERS[0] <= metres <= _DIAMETERS[1]:
        mend = f"check its unit: it must lie between {_DIAMETERS[0]:g} and {_DIAMETERS[1]:g} m."
        raise Refusal(f"the diameter comes to {metres:g} m", mend, key)


def check_radii(radii: Floats, rows: Ints) -> None:
    counted(len(radii), "radii")
    outside = (radii < 0) | (radii > 1 + SAME_RADIUS)
    refuse_first(outside, rows, "r/R is {:g}", "give the radius over the tip's, which is 1 at the tip.", radii)
    steps = np.diff(radii, prepend=-1)
    refuse_first(np.abs(steps) < SAME_RADIUS / 2, rows, "r/R {:g} stands twice", "give each radius once.", radii)
    refuse_first(steps < 0, rows, "r/R {:g} is out of order", "correct it, or list the radii in order.", radii)
    missing = "add the missing radii."
    refuse_first(radii[:1] > LARGEST_HUB, rows, "the blade starts only at r/R {:g}", missing, radii)
    refuse_first(steps[1:] > WIDEST_GAP + 1e-9, rows[1:], "there is a gap of {:.2f} R before this", missing, steps[1:])
    refuse_first(radii[-1:] < _SHORTEST_TABLE, rows[-1:], "the blade ends at r/R {:g}", missing, radii[-1:])


def check_chords(radii: Floats, chord: Floats, rows: Ints) -> None:
    none = (chord < 0) | (chord < 1e-5) & (radii < 1 - SAME_RADIUS)
    refuse_first(none, rows, "c/D is {:.3g}", "give a positive chord; only the tip may have none.", chord)
    refuse_first(chord > 1.2, rows, "c/D is {:.3g}, which no propeller has", _UNITS, chord)


def check_sections(blade: Radials) -> None:
    rows, radii = blade.rows, blade.radii
    has_chord, sliver = blade.chord > 0, _sliver(blade)
    thickness, camber = (_over_chord(blade, each) for each in (blade.thickness, blade.camber))
    none = (blade.thickness < 0) | has_chord & (blade.thickness == 0)
    refuse_first(none, rows, "the thickness is not positive", "correct it; only a tip without chord may have none.")
    least_pitch = np.where((radii > radii[0] + 0.15) & (radii < 0.9), 0.2, 0.02)
    for name, values, wrong in (
        ("P/D", blade.pitch, (blade.pitch < least_pitch) | (blade.pitch > 3)),
        ("t/c", thickness, ~sliver & ((thickness > 0.8) | (thickness < 0.003))),
        ("t/D", blade.thickness, blade.thickness > np.where(sliver, 0.03, 0.15)),
        ("t/D at the root", blade.thickness, blade.thickness[:1] < 0.005),
        ("f/c", camber, np.abs(camber) > np.where(sliver, 0.3, 0.15)),
        ("rake/D", blade.rake, np.abs(blade.rake) > 0.35),
        ("the skew in degrees", np.degrees(blade.skew), np.abs(blade.skew) > np.radians(120)),
    ):
        refuse_first(wrong, rows, f"{name} is {{:.3g}}, which no propeller has", _UNITS, values)
    for name, values in blade.shape.items():
        cause = f"the {name} here is far out of line with the radii beside it"
        refuse_first(_spike(name, radii, values), rows, cause, "look for a mistyped digit or sign.")


def check_propeller(blade: Radials, count: int, area_ratio: float) -> None:
    if not _AREA_RATIOS[0] <= area_ratio <= _AREA_RATIOS[1]:
        mend = "check the number of blades, and the unit of the chords."
        raise Refusal(f"{count} such blades have an area ratio of {area_ratio:.3g}", mend)
    spacing, phi = np.pi * blade.radii / count, pitch_angle(blade.pitch, blade.radii)
    # Two elliptical sections come nearest in the middle of their overlap.
    stagger = spacing * np.cos(phi) / np.maximum(blade.chord, 1e-9)
    filled = blade.thickness * np.sqrt(np.maximum(1 - stagger**2, 0))
    touching = (filled > spacing * np.sin(phi)) & (blade.radii > blade.radii[0] + _ROOT)
    mend = "check the number of blades, and the thickness, chord and pitch here."
    refuse_first(touching, blade.rows, f"{count} such blades run into each other at r/R {{:g}}", mend, blade.radii)


def doubts(blade: Radials, area_ratio: float, stated_area_ratio: float | None) -> list[str]:
    """Cautions about a blade that could be real."""
    cautions = []
    thickest = _over_chord(blade, blade.thickness)[~_sliver(blade)].max()
    if thickest > _THICKEST_MODELLED:
        cautions.append(
            f"The thickest section is {thickest:.2f} of its chord. Sections thicker than {_THICKEST_MODELLED} of the "
            "chord are beyond the models' range."
        )
    if (forward := blade.skew[0] - blade.skew[-1]) > _FORWARD_SKEW and blade.skew[-1] < np.median(blade.skew):
        cautions.append(
            f"The tip is skewed {np.degrees(forward):.0f}° forward of the root, which is rare. Skew is positive "
            "against the rotation: check that its sign is not reversed."
        )
    if np.median(blade.camber) < 0:
        cautions.append(
            "The camber is mostly negative, which is rare. It is positive towards the back: check its sign."
        )
    if stated_area_ratio and abs(stated_area_ratio / area_ratio - 1) > 0.03:
        cautions.append(
            f"The file states an area ratio of {stated_area_ratio:.3f}, but its chords give {area_ratio:.3f}. "
            "The chords were used."
        )
    return cautions


def _sliver(blade: Radials) -> NDArray[np.bool_]:
    """The last of a round tip, where the chord runs out before the thickness does."""
    return (blade.radii > 0.97) & (blade.chord < 0.3 * blade.chord.max())


def _over_chord(blade: Radials, lengths: Floats) -> Floats:
    return np.divide(lengths, blade.chord, out=np.zeros_like(lengths), where=blade.chord > 0)


def _spike(name: str, radii: Floats, values: Floats) -> NDArray[np.bool_]:
    """Marks the value, if there is one, that no fair curve would pass through."""
    share, floor = _SPIKES[name]
    at = -np.sqrt(1 - radii) if name in _ENDS_WITH_THE_CHORD else radii
    scale, steps = np.sort(np.abs(values))[-2], np.diff(at)
    slopes = np.diff(values) / steps
    bulge = -np.diff(slopes) * steps[:-1] * steps[1:] / (steps[:-1] + steps[1:])  # above the neighbours' line
    # A fair curve bends the same way at neighbouring radii. Beside a spike it bends the other way, on both sides.
    before, after = np.r_[-bulge[0], bulge[:-1]], np.r_[bulge[1:], -bulge[-1]]
    zigzag = np.maximum(before * bulge, after * bulge) < -0.1 * bulge**2
    turns = slopes[:-1] * slopes[1:] < 0
    zigzag[[0, -1]] &= turns[[0, -1]] & (np.abs(bulge[[0, -1]]) > 3 * (share * scale + floor))
    excess = np.r_[0, np.where(zigzag, np.abs(bulge) - share * scale - floor, 0), 0]
    if excess.max() <= 0 and name in _POSITIVE:  # a slipped decimal point, where the values are small
        excess[:-1] = np.r_[values[1], values[1:-1] - bulge] / 4 - values[:-1]
    if excess.max() <= 0:
        for end, inner in [(0, 1)] if name in _ENDS_WITH_THE_CHORD else [(0, 1), (-1, -2)]:
            trend = slopes[inner] * steps[end]
            excess[end] = abs(slopes[end] * steps[end] - trend) - 2 * abs(trend) - np.abs(values).max() / 2 - 4 * floor
    return (excess > 0) & (excess == excess.max())
