"""Whether a turbulent boundary layer stays attached through a section's pressure recovery."""

import numpy as np

from propdesign.cavitation.wetted import Wetted

SOURCE = "Stratford (1959), The prediction of separation of the turbulent boundary layer, Journal of Fluid Mechanics 5."
STRATFORD_LIMIT = 0.35  # the lower of his two values


def stratford_number(wetted: Wetted, lift: float, reynolds: float) -> float:
    """The greatest of C (x dC/dx)^0.5 (1e-6 Re_x)^-0.1 on either side, with C = 1 - (q / q_max)^2.

    It is taken from 0.15 to 0.95 of the chord, with the layer turbulent from the leading edge. A leading-edge peak lies
    under the cavity, and at the very trailing edge potential flow means nothing.
    """
    x, speed, worst = np.linspace(0.15, 0.95, 41), np.abs(wetted.speed(np.array([lift]))[0]), 0.0
    for side in (slice(wetted.leading_edge, None), slice(wetted.leading_edge, None, -1)):
        along = np.interp(x, wetted.x[side], speed[side])
        recovered = 1 - (along / np.maximum.accumulate(along)) ** 2
        number = recovered * np.sqrt(x * np.maximum(np.gradient(recovered, x), 0)) * (1e-6 * reynolds * x) ** -0.1
        worst = max(worst, float(number.max()))
    return worst
