"""A limit on the per cent of back cavitation, by Carmichael's formula."""

from typing import Annotated

import numpy as np
from pydantic import Field

from propdesign.case.bounds import PER_CENT
from propdesign.case.fields import Number
from propdesign.cavitation.carmichael import VALID_PERCENT, allowed_tau_c, back_cavitation_percent
from propdesign.constraints.base import Assessment, Constraint
from propdesign.evaluation.performance import Performance

_LEAST_SCALE = 0.02  # the margin is relative to the allowed tau_c, or to this where that nears zero


class Carmichael(Constraint):
    name = "carmichael"
    title = "Carmichael"
    cause = "Too much of the back cavitates: the blades are too small for the thrust, or too fast."
    quantity = "back cavitation"
    unit = "%"
    scatter = 0.05  # against readings of Burrill's diagram
    source = "Carmichael, MIT course notes on cavitation, after Principles of Naval Architecture."
    validity = "Up to about 25 % (it overestimates above), and σ above 0.0604. The margin is taken on τc."

    max_percent: Annotated[float, Number(0, 50, words=PER_CENT)] = Field(
        10.0, description="The greatest share of the blade's back that may cavitate, in per cent."
    )

    def assess(self, point: Performance) -> Assessment:
        sigma, tau_c = point.sigma_07r, point.tau_c
        percent = back_cavitation_percent(sigma, tau_c)
        allowed = allowed_tau_c(sigma, self.max_percent)
        least_area_ratio = point.designs.area_ratio * tau_c / np.where(allowed > 0, allowed, np.nan)
        notes = (
            (percent > VALID_PERCENT, f"above {VALID_PERCENT:g} % the formula overestimates."),
            (np.isnan(percent), "the duty is supercavitating (σ below 0.0604), and no percentage applies."),
        )
        margin = (allowed - tau_c) / np.maximum(allowed, _LEAST_SCALE)
        return Assessment(percent, self.max_percent, margin, least_area_ratio, notes)

    def relaxed(self) -> tuple[Constraint, str]:
        return self.model_copy(update={"max_percent": self.max_percent + 1}), "1 point more of back cavitation"
