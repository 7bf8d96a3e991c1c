"""Keller's least blade area."""

from typing import Annotated

from pydantic import Field

from propdesign.case.fields import Number
from propdesign.cavitation.keller import SINGLE_SCREW_K, TWIN_SCREW_K, least_area_ratio
from propdesign.constraints.base import Assessment, Constraint
from propdesign.evaluation.performance import Performance


class Keller(Constraint):
    name = "keller"
    title = "Keller"
    cause = "The blade area is too small for the thrust, at this diameter and depth."
    quantity = "area ratio"
    scatter = 0.05  # our own estimate
    source = (
        "Keller's formula, with the values of K of Holtrop and Mennen (1982), International Shipbuilding Progress 29."
    )
    validity = "A first estimate for merchant ships; it takes no account of rpm."

    k: Annotated[float, Number(0, 0.5)] | None = Field(
        None,
        description="The constant K that Keller's formula adds to the least area ratio. The default is 0.2 for one "
        "shaft and 0.1 for more, and 0 suits fast twin-screw ships.",
    )

    def constant(self, shafts: int) -> float:
        return self.k if self.k is not None else SINGLE_SCREW_K if shafts == 1 else TWIN_SCREW_K

    def assess(self, point: Performance) -> Assessment:
        designs = point.designs
        k = self.constant(point.ship.shafts)
        least = least_area_ratio(point.blade_thrust, designs.diameter, designs.blades, point.pressure_above_vapour, k)
        return Assessment(designs.area_ratio, least, 1 - least / designs.area_ratio, least)
