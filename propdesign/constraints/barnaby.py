"""Barnaby's limit on thrust per unit of projected blade area."""

from typing import Annotated

from pydantic import Field

from propdesign.case.fields import Number
from propdesign.case.units import PRESSURE
from propdesign.constraints.base import Assessment, Constraint
from propdesign.evaluation.performance import Performance


class Barnaby(Constraint):
    name = "barnaby"
    title = "Barnaby"
    cause = "The thrust is too great for the projected blade area."
    quantity = "thrust over projected area"
    unit = "Pa"
    scatter = 0.05  # our own estimate
    source = "Barnaby's limit of 76.7 kN/m² on the projected blade area."
    validity = "Of historical interest: it takes no account of rpm or depth."

    max: Annotated[float, Number(1e3, 1e6, PRESSURE)] = Field(
        76_700.0, description="The greatest thrust allowed on each unit of projected blade area."
    )

    def assess(self, point: Performance) -> Assessment:
        pressure = point.blade_thrust / point.projected_area
        return Assessment.at_most(pressure, self.max, point.designs.area_ratio * pressure / self.max)
