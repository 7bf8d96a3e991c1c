"""A fair blade from fourteen numbers in the unit cube.

Each distribution is the start's, changed by a Bernstein polynomial of low degree, which cannot wiggle. The sections are
always NACA 66 on the a = 0.8 mean line: a start with others is first redrawn with those, at the same lift.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from scipy.special import comb

from propdesign.arrays import Floats, Ints
from propdesign.geometry.blade import Blades, area_ratio_of, round_tipped_table
from propdesign.geometry.naca import naca_form
from propdesign.geometry.table import BladeTable
from propdesign.ranges import Range

COUNTS = {"pitch": 3, "tip_unloading": 1, "camber": 4, "chord": 3, "area_ratio": 1, "skew": 1, "skew_line": 1}
_RADII = 0.2, 0.25, 0.3, 0.35, 0.4, 0.5, 0.6, 0.7, 0.8, 0.85, 0.9, 0.95, 0.975, 0.99, 1.0
_LAST_SECTION = 0.95  # further out a round tip's ratios to the chord mean little, and its section is held
_ANGLE_PER_CAMBER = 1.7  # radians of pitch that give the lift of a unit of camber, on a blade of usual width
_FURTHEST_FORWARD = 0.4  # r/R, of the mid-chord line that added skew follows
_SAME_SKEW = np.radians(0.5)


def _bernstein(radii: Floats, controls: Floats) -> Floats:
    span, degree, terms = (radii - radii[0]) / (1 - radii[0]), len(controls) - 1, np.arange(len(controls))[:, None]
    return controls @ (comb(degree, terms) * span**terms * (1 - span) ** (degree - terms))


def redrawn(blades: Blades) -> BladeTable:
    """With NACA sections of the same thickness, nose-tail line and angle of no lift."""
    radii = np.array([blades.hub_ratio, *(each for each in _RADII if each > blades.hub_ratio + 0.025)])
    within = np.minimum(radii, _LAST_SECTION)
    forms, scale = [blades.section(float(each)) for each in within], blades.thickness_ratio(within)[0]
    scale = scale * blades.camber_share(within)[0]
    angle = blades.pitch_angle(radii)[0] + scale * [form.tilt for form in forms]
    camber = scale * [form.camber_lift_angle for form in forms] / naca_form("naca66").camber_lift_angle
    chord = np.maximum(blades.chord(radii)[0], 0).round(9)
    others = (each(radii)[0] for each in (blades.skew, blades.rake))
    pitch, thickness = np.pi * radii * np.tan(angle), np.maximum(blades.thickness(radii)[0], 0)
    return BladeTable(int(blades.count[0]), radii, chord, pitch, thickness, camber * chord, *others)


@dataclass(frozen=True, eq=False)
class Shapes:
    """The free variables are those of `COUNTS` whose bounds differ, in that order."""

    start: BladeTable
    low: Floats
    high: Floats

    @classmethod
    def of(cls, start: BladeTable, bounds: Mapping[str, Range]) -> Self:
        """With a skew that is fixed at the start's, or at none, the shape of its line is held too."""
        skew = bounds["skew"]
        is_held = skew.fixed and (abs(skew.low - unchanged(start)["skew"]) < _SAME_SKEW or not skew.high)
        ranges = {**bounds, "skew_line": Range(0.0, 0.0) if is_held else Range(-0.5, 0.5)}
        low, high = np.repeat([ranges[name] for name in COUNTS], list(COUNTS.values()), axis=0).T
        return cls(start, low, high)

    @cached_property
    def free(self) -> Ints:
        return np.flatnonzero(self.low < self.high)

    @property
    def origin(self) -> Floats:
        """The point nearest to the start."""
        values = np.repeat([unchanged(self.start)[name] for name in COUNTS], list(COUNTS.values()))
        return np.clip((values - self.low)[self.free] / (self.high - self.low)[self.free], 0, 1)

    def table(self, x: Floats) -> BladeTable:
        """As thick as the start, and pitched to give about its thrust."""
        values = self.low.copy()
        values[self.free] += x * (self.high - self.low)[self.free]
        (root, inner, outer), [unloading], camber, chord, [area], [skew], [line] = np.split(
            values, np.cumsum(list(COUNTS.values()))[:-1]
        )
        start, radii = self.start, self.start.radii
        wider = 1 + _bernstein(radii, np.r_[0, chord])
        wider = wider * area / area_ratio_of(start.count, radii[0], round_tipped_table(radii, start.chord * wider))
        more_camber = _bernstein(radii, camber)

        # Camber takes the place of pitch, unless that is held, so that the two kinds of variable do different work.
        worth = _ANGLE_PER_CAMBER * more_camber * np.pi * radii * (1 + (start.pitch / (np.pi * radii)) ** 2)
        pitch = start.pitch * (1 + _bernstein(radii, np.array([root, inner, 0, outer, -unloading])))
        pitch = pitch - worth * (self.low[0] < self.high[0])
        load = radii**2 * np.sqrt(1 - radii) * np.gradient(radii)
        return replace(
            start,
            chord=start.chord * wider,
            pitch=pitch * (load @ (start.pitch - worth)) / (load @ pitch),
            camber=(start.camber + more_camber * start.chord) * wider,
            skew=self._skewed(skew, line),
        )

    def _skewed(self, angle: float, line: float) -> Floats:
        """More skew is added as a parabola, and `line` moves it inwards or outwards. The root stays where it is."""
        radii, own = self.start.radii, self.start.skew - self.start.skew[0]
        parabola = ((radii - _FURTHEST_FORWARD) / (1 - _FURTHEST_FORWARD)) ** 2
        shape = own + max(angle - np.ptp(own), 0) * (parabola - parabola[0])
        shape = shape + line * angle * _bernstein(radii, np.array([0, -0.5, 0, 1, 0]))
        return self.start.skew[0] + shape * angle / max(np.ptp(shape), 1e-12)


def unchanged(start: BladeTable) -> dict[str, float]:
    """The variables' values that give the start itself."""
    own = {"area_ratio": float(start.blades.area_ratio[0]), "skew": float(np.ptp(start.skew))}
    return dict.fromkeys(COUNTS, 0.0) | own
