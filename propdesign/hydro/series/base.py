"""What a series plug-in provides, and a population of its propellers."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike

from propdesign.arrays import Floats, Ints
from propdesign.blade.geometry import Blades, Outline
from propdesign.blade.section import SectionForm
from propdesign.case.fields import Range
from propdesign.hydro.series.polynomial import horner


@dataclass(frozen=True)
class Tested:
    """The propellers of one blade count that were tested. A search stays inside these ranges."""

    area_ratio: Range
    pitch_ratio: Range
    caution: str = ""


@dataclass(frozen=True)
class Designs:
    """Propellers of one series, as arrays of one length. One propeller is a population of one."""

    series: "Series"
    blades: Ints
    diameter: Floats
    pitch_ratio: Floats
    area_ratio: Floats
    gear_ratio: Floats  # of the gearbox that it would run with; 1 without an engine

    @classmethod
    def of(
        cls,
        series: "Series",
        blades: ArrayLike,
        diameter: ArrayLike,
        pitch_ratio: ArrayLike,
        area_ratio: ArrayLike,
        gear_ratio: ArrayLike = 1.0,
    ) -> Self:
        """From numbers or arrays that broadcast together."""
        count, *rest = (
            each.ravel() for each in np.broadcast_arrays(blades, diameter, pitch_ratio, area_ratio, gear_ratio)
        )
        return cls(series, count.astype(int), *(each.astype(float) for each in rest))

    def __len__(self) -> int:
        return len(self.diameter)

    def __getitem__(self, rows: Ints | slice) -> Self:
        arrays: dict[str, Any] = {name: each for name, each in vars(self).items() if isinstance(each, np.ndarray)}
        return replace(self, **{name: each[rows] for name, each in arrays.items()})


Curve = Callable[[Floats], Floats]  # of J, with one value for each design


@dataclass(frozen=True)
class Curves:
    """Open-water curves at model scale, one set per design."""

    thrust: Curve
    torque: Curve
    # A little beyond zero thrust. Polynomials mean nothing further on, and some turn up again.
    last_j: Floats
    nozzle: Curve | None = None  # the part of the thrust that is not the blades'
    valid_j: tuple[Floats, Floats] | None = None  # if they hold for less than from zero to zero thrust

    @classmethod
    def of_polynomials(
        cls,
        thrust: Floats,
        torque: Floats,
        last_j: Floats,
        first_j: float = 0.0,
        nozzle: Floats | None = None,
        valid_j: tuple[Floats, Floats] | None = None,
    ) -> Self:
        """From the coefficients of J^0, J^1, ... down the rows. Below `first_j` they are held, not followed."""

        def curve(coefficients: Floats) -> Curve:
            return lambda j: horner(coefficients, np.maximum(j, first_j) if first_j else j)

        return cls(curve(thrust), curve(torque), last_j, None if nozzle is None else curve(nozzle), valid_j)

    def kt(self, j: Floats) -> Floats:
        return self.thrust(np.minimum(j, self.last_j))

    def kq(self, j: Floats) -> Floats:
        return self.torque(np.minimum(j, self.last_j))

    def nozzle_kt(self, j: Floats) -> Floats:
        return self.nozzle(np.minimum(j, self.last_j)) if self.nozzle else np.zeros_like(j)


class Series(ABC):
    """A systematic series of propellers."""

    name: ClassVar[str]  # as written in a case file
    title: ClassVar[str]
    source: ClassVar[str]
    tested: ClassVar[Mapping[int, Tested]]  # by blade count
    scale_corrections: ClassVar[tuple[str, ...]] = ("ittc78", "none")
    hub: ClassVar[float] = 0.167  # over the diameter
    rake: ClassVar[float] = 0.0  # radians, aft

    @abstractmethod
    def curves(self, designs: Designs) -> Curves:
        """KT and KQ at model scale."""

    def equivalent_section(self, designs: Designs) -> tuple[Floats, Floats]:
        """Chord and thickness at 0.75 R, in metres, for the scale correction."""
        outline = self.outline(designs, np.array([0.75]))
        return outline.chord[:, 0] * designs.diameter, outline.thickness[:, 0] * designs.diameter

    @abstractmethod
    def outline(self, designs: Designs, radii: Floats) -> Outline:
        """The blade along the radius."""

    @abstractmethod
    def section_form(self, radius: float) -> SectionForm:
        """The section at a radius. Give the same object each time, since its cavity table is kept with it."""

    def assumed_geometry(self, blades: int) -> str:
        """What stands in, where the series' own blade is not known."""
        return ""

    def blades(self, designs: Designs) -> Blades:
        outline = partial(self.outline, designs)
        return Blades(designs.blades, designs.area_ratio, self.hub, self.rake, outline, self.section_form)

    def reynolds_effect(self, designs: Designs, reynolds: Floats) -> Curves:
        """What to add to the curves at a Reynolds number. Needed if `scale_corrections` has "reynolds"."""
        raise NotImplementedError
