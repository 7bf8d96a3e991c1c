"""Carmichael's formula for the per cent C of the blade's back that cavitates.

    C = (tau_c + 0.3064 - 0.523 sigma^0.2) / (0.0305 sigma^0.2 - 0.0174)

The denominator changes sign at sigma 0.0604, so a supercavitating propeller would get a negative C and look free of
cavitation. The limit is therefore enforced on tau_c, and that regime gets a name in place of a percentage.
"""

from typing import Annotated

import numpy as np
from pydantic import Field

from propdesign.arrays import Floats
from propdesign.case.bounds import PER_CENT
from propdesign.case.fields import Number
from propdesign.constraints.base import Assessment, Constraint
from propdesign.evaluation.performance import Performance

SUPERCAVITATING_SIGMA = (0.0174 / 0.0305) ** 5
VALID_PERCENT = 25.0
_LEAST_SCALE = 0.02  # the margin is relative to the allowed tau_c, or to this where that nears zero


def allowed_tau_c(sigma: Floats, percent: float) -> Floats:
    """The thrust loading at which `percent` of the back cavitates.

    >>> allowed_tau_c(np.array([0.4]), 8.88).round(3)
    array([0.2])
    """
    return (0.523 + 0.0305 * percent) * sigma**0.2 - 0.3064 - 0.0174 * percent


def unbounded_percent(sigma: Floats, tau_c: Floats) -> Floats:
    """C for a search to follow: negative short of inception, and huge in the supercavitating regime."""
    root = sigma**0.2
    return (tau_c + 0.3064 - 0.523 * root) / np.maximum(0.0305 * root - 0.0174, 1e-5)


def back_cavitation_percent(sigma: Floats, tau_c: Floats) -> Floats:
    """C from 0 to 100; NaN in the supercavitating regime.

    >>> back_cavitation_percent(np.array([0.4, 1.0, 0.01]), np.array([0.2, 0.1, 0.1])).round(2)
    array([8.88, 0.  ,  nan])
    """
    return np.where(sigma > SUPERCAVITATING_SIGMA, np.clip(unbounded_percent(sigma, tau_c), 0, 100), np.nan)


class Carmichael(Constraint):
    name = "carmichael"
    title = "Carmichael"
    cause = "Too much of the back cavitates: the blades are too small for the thrust, or too fast."
    quantity = "back cavitation"
    unit = "%"
    source = "Carmichael, MIT course notes on cavitation, after Principles of Naval Architecture."
    validity = "Up to about 25 % (it overestimates above), and σ above 0.0604. The margin is taken on τc."

    max_percent: Annotated[float, Number(0, 50, words=PER_CENT)] = Field(
        10.0, description="Per cent of the back that may cavitate."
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
