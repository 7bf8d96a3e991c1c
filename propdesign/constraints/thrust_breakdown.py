"""The margin to the loading at which cavitation begins to cost thrust."""

from dataclasses import replace
from typing import Annotated

from pydantic import Field

from propdesign.case.fields import Number
from propdesign.cavitation.thrust_breakdown import in_range, onset_loading
from propdesign.constraints.base import Assessment, Constraint
from propdesign.evaluation.performance import Performance
from propdesign.hull.holtrop import SOURCES


class ThrustBreakdown(Constraint):
    name = "thrust_breakdown"
    title = "Thrust breakdown"
    cause = "The loading is so high that cavitation begins to cost thrust."
    quantity = "T / (2 D² Δp)"
    scatter = 0.05  # our own estimate
    source = SOURCES[1984]
    validity = "B-series, 4 or 5 blades, EAR 0.75 to 1.05, with much scatter. Other propellers get our own extension."

    reserve: Annotated[float, Number(0, 0.9)] = Field(
        0.0,
        description="The share by which the loading must stay below that at which cavitation begins to cost thrust.",
    )

    def assess(self, point: Performance) -> Assessment:
        limit = (1 - self.reserve) * onset_loading(point.designs.area_ratio, point.designs.blades)
        notes = ((~in_range(point.designs), "this propeller is outside Holtrop's range, and the limit is extended."),)
        return replace(Assessment.at_most(point.static_loading, limit), notes=notes)
