"""A propeller is a blade plus an open-water model. A series gives both; a measured table gives only the second."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.geometry.blade import LARGE_HUBS_ROOT, ROOT_RADIUS, Blades, taper
from propdesign.lattice.blend import Share
from propdesign.open_water.curves import Curves
from propdesign.ranges import Range

EQUIVALENT_RADIUS = np.array([0.75])
_FINEST = 0.5  # P/D


@dataclass(frozen=True)
class Tested:
    """The propellers of one blade count that were tested. A search stays inside these ranges."""

    area_ratio: Range
    pitch_ratio: Range
    caution: str = ""
    caution_above_area: float = 0.0  # if it concerns only the wider blades
    caution_outside_pitch: tuple[float, float] = 0.0, np.inf  # or the finest and coarsest

    @property
    def for_a_boat(self) -> Self:
        """Small, fast-turning engines need finer pitches than a ship's search allows. The B-series' polynomials are
        given for them, and the Gawn series was tested at them."""
        low, high = self.pitch_ratio
        return replace(self, pitch_ratio=Range(_FINEST, high)) if _FINEST < low <= _FINEST + 0.1 < high else self

    def needs_caution(self, area_ratio: float, pitch_ratio: float) -> bool:
        low, high = self.caution_outside_pitch
        wide = area_ratio > self.caution_above_area + 1e-9
        return bool(self.caution) and (wide or not low - 1e-9 <= pitch_ratio <= high + 1e-9)


class OpenWaterModel(ABC):
    """What gives KT and KQ."""

    name: str  # as written in a case file and in result.json
    title: str
    source: str
    tested: Mapping[int, Tested]  # by blade count
    scale_corrections: tuple[str, ...] = ("ittc78", "none")
    ducted: bool = False
    has_its_own_blade: bool = False  # and then `lattices`
    has_a_large_hub: bool = False  # which covers the usual root

    @abstractmethod
    def curves(self, designs: "Designs") -> Curves:
        """At model scale."""

    def equivalent_section(self, designs: "Designs") -> tuple[Floats, Floats]:
        """Chord and thickness at 0.75 R, in metres, as tested, for the scale correction."""
        blades = designs.tested_geometry
        chord, thickness = blades.chord(EQUIVALENT_RADIUS)[:, 0], blades.thickness(EQUIVALENT_RADIUS)[:, 0]
        return chord * designs.diameter, thickness * designs.diameter

    def lattices(self, designs: "Designs") -> list[Share]:
        """The vortex lattices that give the loading of a blade of its own."""
        raise NotImplementedError

    def reynolds_effect(self, designs: "Designs", reynolds: Floats) -> Curves:
        """What to add to the curves at a Reynolds number. Needed if `scale_corrections` has "reynolds"."""
        raise NotImplementedError


@dataclass(frozen=True)
class Designs:
    """A population of propellers, as arrays of one length. One propeller is a population of one."""

    model: OpenWaterModel
    shape: Callable[["Designs"], Blades]
    blades: Ints
    diameter: Floats
    pitch_ratio: Floats  # with controllable pitch, the setting at an operating point
    area_ratio: Floats
    gear_ratio: Floats  # of the gearbox that it would run with; 1 without an engine
    controllable: bool = False
    design_pitch_ratio: Floats | None = None  # of a controllable propeller, where it is known
    rake: float | None = None  # radians aft, in place of the series'
    on_a_boat: bool = False
    cup: float = 0.0  # the pitch, in metres, that a cupped trailing edge is worth
    extra_thickness: Floats | None = None  # at the root, beyond the series' and over D; None until it has been sized
    kept: Floats | None = None  # of a blade of its own: the share of its radius that a crop has left

    @cached_property
    def tested_geometry(self) -> Blades:
        """The blade that the open-water curves are of."""
        return self.shape(self)

    @cached_property
    def geometry(self) -> Blades:
        blades = self.tested_geometry if self.rake is None else self.tested_geometry.raked(self.rake)
        return blades if self.extra_thickness is None else blades.thickened(self.extra_thickness)

    def curves(self) -> Curves:
        """At model scale. A cup acts as more pitch."""
        return self._curves

    @cached_property
    def _curves(self) -> Curves:
        acting = replace(self, pitch_ratio=self.pitch_ratio + self.cup / self.diameter) if self.cup else self
        return self.model.curves(acting)

    @property
    def own_blade(self) -> bool:
        return self.model.has_its_own_blade

    @property
    def pitch(self) -> Floats:
        return self.pitch_ratio * self.diameter

    @property
    def root_radius(self) -> Floats:
        """As an array of one."""
        return np.array([LARGE_HUBS_ROOT if self.model.has_a_large_hub else ROOT_RADIUS])

    @property
    def root_thickness(self) -> Floats:
        """In metres."""
        return self.diameter * self.geometry.thickness(self.root_radius)[:, 0]

    def thickened(self, extra_thickness: Floats) -> Self:
        """With this thickness settled. The curves are those of the blade as tested, so any already found serve."""
        thickened = replace(self, extra_thickness=extra_thickness)
        vars(thickened).update({name: each for name, each in vars(self).items() if name == "_curves"})
        return thickened

    def with_root_thickness(self, metres: Floats | float) -> Self:
        of_the_series = self.unsized.root_thickness
        return replace(self, extra_thickness=(metres - of_the_series) / self.diameter / taper(self.root_radius))

    @property
    def unsized(self) -> Self:
        """As a propeller yet to be cast, whose thickness the evaluator will settle."""
        return replace(self, extra_thickness=None)

    @property
    def as_built(self) -> Self:
        """At its design pitch."""
        return self if self.design_pitch_ratio is None else replace(self, pitch_ratio=self.design_pitch_ratio)

    def tested_range(self, variable: str) -> tuple[Floats, Floats]:
        """The ends of what was tested of "pitch_ratio" or "area_ratio", for each design's blade count."""
        counts, which = np.unique(self.blades, return_inverse=True)
        tested = (self.model.tested[int(count)] for count in counts)
        low, high = np.array([getattr(each.for_a_boat if self.on_a_boat else each, variable) for each in tested])[
            which
        ].T
        return low, high

    def repeated(self, count: int) -> Self:
        """The first design, so many times."""
        return self[np.zeros(count, dtype=int)]

    def __len__(self) -> int:
        return len(self.diameter)

    def __getitem__(self, rows: Ints | slice) -> Self:
        arrays: dict[str, Any] = {name: each for name, each in vars(self).items() if isinstance(each, np.ndarray)}
        return replace(self, **{name: each[rows] for name, each in arrays.items()})
