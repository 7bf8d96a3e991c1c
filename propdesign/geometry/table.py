"""One propeller's blade as a drawing tabulates it. Conventions are those of `blade`: lengths over the diameter."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cache, cached_property
from typing import Any

import numpy as np
from scipy.interpolate import PchipInterpolator

from propdesign.arrays import Floats
from propdesign.geometry.blade import Blades
from propdesign.geometry.naca import naca_form
from propdesign.geometry.rework import NOMINAL_RADIUS
from propdesign.geometry.section import SectionForm, root_spline

OWN_BLADE = "own-blade"  # stands where the name of a series would
COLUMNS = "chord", "pitch", "thickness", "camber", "skew", "rake"
_STATIONS = (1 - np.cos(np.linspace(0, np.pi, 81))) / 2
_LAST_SECTION = 0.9995  # r/R; a round tip itself has no chord
_BLUNTEST_WEDGE = 0.4  # a sharp leading edge is rounded to at least this times sqrt(x), in units of the thickness


@dataclass(frozen=True, eq=False)
class SectionOffsets:
    """Over the chord. Stations rise from the leading edge; heights are above the pitch line, towards the back."""

    radius: float
    stations: Floats
    back: Floats
    face: Floats

    def resampled(self) -> tuple[Floats, Floats]:
        """The thickness over its greatest, and the height of the mean line, at the common stations."""
        x = (self.stations - self.stations[0]) / np.ptp(self.stations)
        thickness = root_spline(x, np.r_[0, (self.back - self.face)[1:]])(_STATIONS)
        rounded = np.maximum(thickness / thickness.max(), _BLUNTEST_WEDGE * np.sqrt(_STATIONS) * (1 - _STATIONS))
        return rounded, root_spline(x, (self.back + self.face) / 2)(_STATIONS)


@dataclass(frozen=True, eq=False)
class BladeTable:
    """Arrays run from the hub to the tip, r/R = 1. With `offsets`, these give the sections' shape and camber."""

    count: int
    radii: Floats
    chord: Floats
    pitch: Floats
    thickness: Floats
    camber: Floats
    skew: Floats  # radians
    rake: Floats  # of the generator line
    form: str = "naca66"  # of the sections, where there are no offsets
    offsets: tuple[SectionOffsets, ...] = ()  # at rising radii, which need not be the table's
    assumed: str = ""

    def __getstate__(self) -> dict[str, Any]:
        """Without `blades`, whose functions cannot be sent to another process."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @cached_property
    def blades(self) -> Blades:
        columns = {name: getattr(self, name) for name in COLUMNS}
        named = Blades.from_tables(self.count, self.radii, form=naca_form(self.form), **columns)
        return replace(_with_sections(named, self.offsets) if self.offsets else named, assumed=self.assumed)

    @property
    def nominal_pitch(self) -> float:
        return float(self.blades.pitch(np.array([NOMINAL_RADIUS]))[0, 0])


def stacked(tables: Sequence[BladeTable]) -> Blades:
    """As one population. If there are several, they share their radii and their named form."""
    first = tables[0]
    if len(tables) == 1:
        return first.blades
    columns = {name: [getattr(each, name) for each in tables] for name in COLUMNS}
    return Blades.from_tables(first.count, first.radii, form=naca_form(first.form), **columns)


def _with_sections(blades: Blades, offsets: tuple[SectionOffsets, ...]) -> Blades:
    """Between the radii of the offsets their shapes are blended, and beyond them held."""
    radii, shapes = [each.radius for each in offsets], [each.resampled() for each in offsets]
    blend = PchipInterpolator([*radii, radii[-1] + 1], [*shapes, shapes[-1]])

    @cache
    def section(radius: float) -> SectionForm:
        thickness, mean_line = blend(max(radius, radii[0]))
        mean_line = mean_line / blades.thickness_ratio(np.array([min(radius, _LAST_SECTION)]))[0, 0]
        tilt = mean_line[0] - mean_line[-1]
        return SectionForm(
            "offsets",
            root_spline(_STATIONS, thickness / thickness.max()),
            root_spline(_STATIONS, mean_line - mean_line[-1] - tilt * (1 - _STATIONS)),
            thickness_span=(0.005, 0.35),
            tilt=tilt,
            trailing_edge_height=mean_line[-1],
        )

    def camber(at: Floats) -> Floats:
        return blades.thickness(at) * [section(float(radius)).camber_height for radius in at]

    return replace(blades, camber=camber, section=section)
