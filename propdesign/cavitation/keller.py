"""Keller's formula for the least blade area."""

import numpy as np
from numpy.typing import ArrayLike

from propdesign.arrays import Floats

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
    account of rpm. Source: as in Holtrop and Mennen (1982), whose example this is:

    >>> round(float(keller(2172.75e3, 8.0, 4, 99_047 + 1025 * 9.81 * 5.8)), 4)
    0.7393
    """
    T, D, Z = np.asarray(thrust), np.asarray(diameter), np.asarray(blades)
    return k + (1.3 + 0.3 * Z) * T / (D**2 * np.asarray(pressure_above_vapour))
