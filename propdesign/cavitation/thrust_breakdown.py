"""Loss of performance by cavitation in the B-series, after Holtrop (1984), who reports much scatter.

His loading is x = T / (2 D^2 (p_atm + rho g h - p_v)). The range is four or five blades and EAR 0.75 to 1.05.
"""

import numpy as np

from propdesign.arrays import Flags, Floats, Ints
from propdesign.open_water.designs import Designs
from propdesign.ranges import Range

_AREA_RATIOS = Range(0.75, 1.05)
_POWER_LATER = 0.01  # in loading: the power begins to rise a little after the rpm


def in_range(designs: Designs) -> Flags:
    area = (designs.area_ratio >= _AREA_RATIOS.low) & (designs.area_ratio <= _AREA_RATIOS.high)
    return area & np.isin(designs.blades, (4, 5)) & (designs.model.name == "wageningen-b")


def onset_loading(area_ratio: Floats, blades: Ints) -> Floats:
    """The loading at which thrust begins to break down: x = 0.06218 + 0.1194 EAR - 0.00249 Z.

    Below the published range of area it is taken in proportion to the area (our own), which is on the safe side of
    carrying the formula on.

    >>> onset_loading(np.array([0.763]), np.array([5])).round(4)
    array([0.1408])
    """
    published = 0.06218 + 0.1194 * np.maximum(area_ratio, _AREA_RATIOS.low) - 0.00249 * blades
    return published * np.minimum(area_ratio / _AREA_RATIOS.low, 1)


def loss_factors(area_ratio: Floats, blades: Ints, loading: Floats) -> tuple[Floats, Floats]:
    """F_N and F_P, which multiply the rpm and the power needed for the same thrust.

    The paper's example at 35 kn, for which it prints 1.033 and 1.027. It gives no shaft depth; we take 3.66 m:

    >>> np.round(loss_factors(np.array([0.763]), np.array([5]), np.array([0.1717])), 3).ravel()
    array([1.032, 1.026])
    """
    excess = loading - onset_loading(area_ratio, blades)
    F_N = 1 + 46.4301 * area_ratio**-1.746 * (10.0 - blades) ** -2.223 * np.maximum(excess, 0) ** 1.2
    F_P = 1 + 15.1845 * area_ratio**-2.2514 * (10.0 - blades) ** -1.4478 * np.maximum(excess - _POWER_LATER, 0) ** 1.2
    return F_N, F_P
