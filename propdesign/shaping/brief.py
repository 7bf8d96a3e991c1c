"""What a blade is to be designed for. It can be sent to another process."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Self
from uuid import UUID, uuid4

import numpy as np

from propdesign.case.schema import Case
from propdesign.constraints.base import Constraint
from propdesign.errors import choose_from
from propdesign.evaluation.ship_setup import ship_of
from propdesign.geometry.table import BladeTable
from propdesign.geometry.tabulate import table_of
from propdesign.open_water.designs import Designs
from propdesign.open_water.own_blade import OwnBlade
from propdesign.ranges import Range
from propdesign.search.objectives import EFFICIENCY, OBJECTIVES, POWER, Objective
from propdesign.shaping.shapes import Shapes, redrawn, unchanged

_MOST_SKEW, _MORE_AREA = np.radians(60), 1.2
_OF_CAVITATION = "erosion", "hull_pressure", "cavity_volume", "cavity_thickness", "pressure_gradient"


@dataclass(frozen=True, eq=False)
class Drawn:
    """A propeller as plain numbers."""

    table: BladeTable
    diameter: float
    gear_ratio: float
    on_a_boat: bool

    @classmethod
    def of(cls, design: Designs) -> Self:
        """Of a population of one, whose thickness is settled. A cup is drawn as the pitch that it is worth."""
        blades = replace(design, pitch_ratio=design.pitch_ratio + design.cup / design.diameter).geometry
        model = design.model
        table = model.table if isinstance(model, OwnBlade) and model.is_as_drawn(design) else table_of(blades)
        return cls(table, float(design.diameter[0]), float(design.gear_ratio[0]), design.on_a_boat)

    def designs(self) -> Designs:
        """As `check` would rate it."""
        return replace(OwnBlade(self.table).designs(self.diameter, self.gear_ratio), on_a_boat=self.on_a_boat)


@dataclass(frozen=True)
class Brief:
    """Copies of one brief are equal, so that a worker can keep what it has worked out for it."""

    case: Case = field(compare=False)
    start: Drawn = field(compare=False)
    reference: Drawn | None = field(compare=False)  # of a `max_ratio`, if that is not the start
    constraints: Sequence[Constraint] = field(compare=False)  # the caller's, besides the case's
    eased: frozenset[str] = frozenset()  # the limits for which what practice accepts will do
    token: UUID = field(default_factory=uuid4)

    def from_another(self, start: BladeTable) -> Self:
        return replace(self, start=replace(self.start, table=start), token=uuid4())

    @property
    def shapes(self) -> Shapes:
        return Shapes.of(redrawn(self.start.table.blades), self.bounds)

    @property
    def bounds(self) -> dict[str, Range]:
        asked, own = self.case.design, unchanged(redrawn(self.start.table.blades))
        bounds = {
            "pitch": asked.pitch,
            "tip_unloading": asked.tip_unloading,
            "camber": asked.camber,
            "chord": asked.chord,
            "area_ratio": asked.area_ratio or Range(own["area_ratio"], _MORE_AREA * own["area_ratio"]),
            "skew": asked.skew or Range(own["skew"], max(own["skew"], _MOST_SKEW)),
        }
        return bounds | {name: Range(own[name], own[name]) for name in asked.hold}

    @property
    def objectives(self) -> tuple[Objective, ...]:
        return design_objectives(self.case)


def design_objectives(case: Case) -> tuple[Objective, ...]:
    """The one that says what the duty costs leads. A power that the case gives is no such measure."""
    known = ("power", "efficiency", *_OF_CAVITATION)
    for name in case.design.objectives:
        if name not in known:
            raise case.error("design.objectives", f'"{name}" is not an objective of a blade', choose_from(name, known))
    is_a_result = ship_of(case).conditions[0].by_thrust and "efficiency" not in case.design.objectives
    return POWER if is_a_result else EFFICIENCY, *(
        OBJECTIVES[each] for each in case.design.objectives if each in known[2:]
    )
