"""Water above the blade tips, lest they draw air. It limits the diameter."""

from typing import Annotated

from pydantic import Field

from propdesign.case.fields import Number
from propdesign.constraints.base import Assessment, Constraint
from propdesign.evaluation.performance import Performance


class TipImmersion(Constraint):
    name = "tip_immersion"
    title = "Tip immersion"
    cause = "The tips come too near the surface, and may draw air."
    quantity = "diameter"
    unit = "m"
    validity = "In still water. The default is our own round figure."

    min_ratio: Annotated[float, Number(0, 5)] = Field(
        0.1, description="The least depth of water above the blade tips, as a share of the diameter."
    )

    def assess(self, point: Performance) -> Assessment:
        return Assessment.at_most(point.designs.diameter, point.condition.shaft_depth / (0.5 + self.min_ratio))
