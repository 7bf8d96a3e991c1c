"""Where the tip vortex cavitates, from the circulation at 0.9 R:

    sigma_n = a G^b (Re / Re_model)^0.35          G = circulation / (n D^2)

Both pairs of a and b are our own fit, for the least worst error, to the Potsdam propeller alone, at one Reynolds
number. The power law in that is McCormick's; exponents from 0.3 to 0.4 are quoted, and we take the middle.
"""

import numpy as np

from propdesign.arrays import Floats

SOURCE = (
    "McCormick (1962), On cavitation produced by a vortex trailing from a lifting surface, J. Basic Engineering 84."
)
RADIUS = 0.9
BEGINS, ENDS = (118.0, 1.534), (87.7, 1.214)  # as the pressure falls, and as it rises again
_MODEL_REYNOLDS, _EXPONENT = 1.7e6, 0.35  # of the section at 0.7 R


def inception(circulation: Floats, reynolds: Floats, fit: tuple[float, float] = ENDS) -> Floats:
    """Sigma_n, on n D and at the tip's own depth. The circulation is over tip speed times radius."""
    factor, power = fit
    return factor * (np.pi / 2 * np.abs(circulation)) ** power * (reynolds / _MODEL_REYNOLDS) ** _EXPONENT
