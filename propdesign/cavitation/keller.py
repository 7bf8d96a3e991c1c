"""Keller's formula for the least blade area."""

import numpy as np
from numpy.typing import ArrayLike

from propdesign.arrays import Floats, Ints
from propdesign.ranges import LIKELY_AREA_RATIOS, warn_outside

SINGLE_SCREW_K, TWIN_SCREW_K = 0.2, 0.1


def keller(
    thrust: ArrayLike,
    diameter: ArrayLike,
    blades: ArrayLike,
    pressure_above_vapour: ArrayLike,
    k: float = SINGLE_SCREW_K,
) -> Floats:
    """The least expanded area ratio, for a thrust in N, a diameter in m, and p_atm + rho g h - p_v at the shaft in Pa.

        EAR = K + (1.3 + 0.3 Z) T / (D^2 (p_atm + rho g h - p_v))

    K is 0.2 for a single screw, and 0 to 0.1 for twin screws. It is a first estimate for merchant ships, and takes no
    account of rpm. A result below K or above 1.5 gets a warning. Source: as in Holtrop and Mennen (1982), whose example
    this is:

    >>> round(float(keller(2172.75e3, 8.0, 4, 99_047 + 1025 * 9.81 * 5.8)), 4)
    0.7393
    """
    T, D, Z, pressure = np.broadcast_arrays(thrust, diameter, blades, pressure_above_vapour)
    area_ratio = least_area_ratio(T, D, Z, pressure, k)
    warn_outside("Keller's formula", "area ratio", area_ratio, k, LIKELY_AREA_RATIOS.high)
    return area_ratio


def least_area_ratio(T: Floats, D: Floats, Z: Ints, pressure_above_vapour: Floats, K: float) -> Floats:
    """`keller` without its warning, since a search tries any design."""
    return K + (1.3 + 0.3 * Z) * T / (D**2 * pressure_above_vapour)
