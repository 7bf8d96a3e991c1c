"""Limits on the shaft's rpm."""

from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from propdesign.case.bounds import RPM
from propdesign.case.schema import Case
from propdesign.constraints.base import Assessment, Constraint
from propdesign.errors import Refusal
from propdesign.evaluation.performance import Performance


class RpmLimits(Constraint):
    name = "rpm"
    title = "Rpm limits"
    cause = "The load needs an rpm outside the limits; pitch and diameter set it."
    quantity = "shaft speed"
    unit = "rpm"
    validity = "The user's own limits; give one or both."

    min: Annotated[float, RPM] | None = Field(None, description="The lowest rpm at which the propeller shaft may turn.")
    max: Annotated[float, RPM] | None = Field(
        None, description="The highest rpm at which the propeller shaft may turn."
    )

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.min and self.max and self.min >= self.max:
            raise Refusal("min is not below max", "swap them; to fix the rpm, give it in the condition.")
        return self

    def check_enforceable(self, case: Case) -> None:
        if self.min is None and self.max is None:
            raise Refusal("no limit is given", "give min, max or both: rpm = { max = 110 }.")

    def assess(self, point: Performance) -> Assessment:
        rpm = point.rpm
        if self.min is None and self.max is None:
            return Assessment(rpm, None, None)
        over_min = rpm / self.min - 1 if self.min else np.inf
        under_max = 1 - rpm / self.max if self.max else np.inf
        limit = np.where(over_min < under_max, self.min or np.nan, self.max or np.nan)
        return Assessment(rpm, limit, np.asarray(np.minimum(over_min, under_max)))
