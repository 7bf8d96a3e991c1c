"""Properties of sea and fresh water."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from propdesign.arrays import Floats
from propdesign.coefficients import published_table
from propdesign.ranges import Range, warn_outside

GRAVITY = 9.80665
TABLE_TEMPERATURES = Range(1.0, 40.0)
SOURCE = "ITTC Recommended Procedure 7.5-02-01-03, Fresh Water and Seawater Properties."


@dataclass(frozen=True)
class Water:
    """In kg/m³, m²/s and Pa. The first three are arrays if the temperature was one."""

    density: Any
    kinematic_viscosity: Any
    vapour_pressure: Any
    atmospheric_pressure: float = 101_325.0

    def pressure_above_vapour(self, depth: ArrayLike) -> Floats:
        """p_atm + rho g h - p_v: how far the pressure at a depth h, in metres, may fall before the water boils."""
        return self.atmospheric_pressure + self.density * GRAVITY * np.asarray(depth) - self.vapour_pressure


def water(temperature: ArrayLike = 15.0, kind: str = "sea") -> Water:
    """The properties of "sea" or "fresh" water at a temperature in °C, by straight lines in the ITTC's table.

    Range: 1 to 40 °C; beyond it the values are held, with a warning.
    Source: ITTC Recommended Procedure 7.5-02-01-03.

    >>> sea = water(15)
    >>> sea.density, round(float(sea.pressure_above_vapour(5.0)))
    (1026.021, 149963)
    """
    if kind not in ("sea", "fresh"):
        raise ValueError(f'kind must be "sea" or "fresh", not {kind!r}')
    warn_outside("The ITTC's water table", "temperature", temperature, *TABLE_TEMPERATURES)
    table, at = published_table("propdesign", "water"), np.asarray(temperature, dtype=float)
    columns = (table[f"{kind}_{name}"] for name in ("density", "kinematic_viscosity", "vapour_pressure"))
    values = (np.interp(at, table["temperature"], column) for column in columns)
    return Water(*(each if at.ndim else float(each) for each in values))
