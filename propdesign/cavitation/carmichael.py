"""Carmichael's formula for the per cent C of the blade's back that cavitates.

    C = (tau_c + 0.3064 - 0.523 sigma^0.2) / (0.0305 sigma^0.2 - 0.0174)

The denominator changes sign at sigma 0.0604, so a supercavitating propeller would get a negative C and look free of
cavitation. The limit is therefore enforced on tau_c, and that regime gets a name in place of a percentage.
"""

import numpy as np
from numpy.typing import ArrayLike

from propdesign.arrays import Floats
from propdesign.ranges import warn_outside

SUPERCAVITATING_SIGMA = (0.0174 / 0.0305) ** 5
VALID_PERCENT = 25.0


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
    """C from 0 to 100, and NaN in the supercavitating regime."""
    return np.where(sigma > SUPERCAVITATING_SIGMA, np.clip(unbounded_percent(sigma, tau_c), 0, 100), np.nan)


def carmichael(sigma: ArrayLike, tau_c: ArrayLike) -> Floats:
    """The per cent of the blade's back that cavitates, from 0 to 100, at a place on Burrill's diagram.

        C = (tau_c + 0.3064 - 0.523 sigma^0.2) / (0.0305 sigma^0.2 - 0.0174)

    Range: up to about 25 %, above which it overestimates. Below sigma 0.0604 the propeller supercavitates, and this
    gives NaN. Either gets a warning. Source: Carmichael, MIT course notes, after Principles of Naval Architecture; the
    first point is theirs.

    >>> carmichael([0.4, 1.0], [0.2, 0.1]).round(2)
    array([8.88, 0.  ])
    """
    sigma, tau_c = np.broadcast_arrays(sigma, tau_c)
    warn_outside("Carmichael's formula", "sigma", sigma, SUPERCAVITATING_SIGMA, np.inf)
    percent = back_cavitation_percent(sigma, tau_c)
    warn_outside("Carmichael's formula", "per cent", percent, 0, VALID_PERCENT)
    return percent[()]
