"""A limit on the speed of the blade tips, pi n D."""

from typing import Annotated

from pydantic import Field

from propdesign.case.fields import Number
from propdesign.case.units import SPEED
from propdesign.constraints.base import Assessment, Constraint
from propdesign.evaluation.performance import Performance


class TipSpeed(Constraint):
    name = "tip_speed"
    title = "Tip speed"
    cause = "The tips run too fast: the propeller turns too quickly for its diameter."
    quantity = "π n D"
    unit = "m/s"
    validity = "A rule of thumb with no authority behind it: low risk below 30 m/s, high risk above 46 m/s."

    max: Annotated[float, Number(1, 200, SPEED)] = Field(
        46.0, description="The highest speed at which the blade tips may move round the shaft."
    )

    def assess(self, point: Performance) -> Assessment:
        return Assessment.at_most(point.tip_speed, self.max)
