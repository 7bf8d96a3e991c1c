"""The size of a unit in SI. The usual ones are listed by their definitions. pint, slow to load, knows the rest."""

import math
import threading
from functools import cache, lru_cache
from typing import Any

_HOUR, _INCH, _FOOT, _POUND, _GRAVITY = 3600, 0.0254, 0.3048, 0.45359237, 9.80665
_POUND_FORCE = _POUND * _GRAVITY
_PSI, _HORSEPOWER, _METRIC_HORSEPOWER = _POUND_FORCE / _INCH**2, 550 * _FOOT * _POUND_FORCE, 75 * _GRAVITY

# By the SI unit, and then by pint's name for the other.
FACTORS: dict[str, dict[str, float]] = {
    "m": {"meter": 1.0, "mm": 1e-3, "cm": 1e-2, "foot": _FOOT, "inch": _INCH},
    "m/s": {"m/s": 1.0, "knot": 1852 / _HOUR, "mph": 0.44704, "kph": 1000 / _HOUR, "ft/s": _FOOT},
    "N": {
        "N": 1.0,
        "kN": 1e3,
        "MN": 1e6,
        "lbf": _POUND_FORCE,
        "kgf": _GRAVITY,
        "force_metric_ton": 1000 * _GRAVITY,
        "force_long_ton": 2240 * _POUND_FORCE,
        "force_ton": 2000 * _POUND_FORCE,
    },
    "W": {"W": 1.0, "kW": 1e3, "MW": 1e6, "hp": _HORSEPOWER, "metric_horsepower": _METRIC_HORSEPOWER},
    "Pa": {"Pa": 1.0, "kPa": 1e3, "MPa": 1e6, "bar": 1e5, "psi": _PSI, "ksi": 1000 * _PSI},
    "degC": {"degC": 1.0, "degF": 5 / 9, "K": 1.0},
    "kg/m^3": {"kg/m^3": 1.0, "tonne/m^3": 1e3, "lb/ft^3": _POUND / _FOOT**3},
    "m^2/s": {"m^2/s": 1.0, "cSt": 1e-6, "ft^2/s": _FOOT**2},
    "N*m": {"N*m": 1.0, "kN*m": 1e3, "lbf*ft": _POUND_FORCE * _FOOT},
    "rad": {"radian": 1.0, "degree": math.pi / 180},
    "m^2": {"m^2": 1.0, "ft^2": _FOOT**2},
    "m^3": {"m^3": 1.0, "ft^3": _FOOT**3},
    "kg": {"kg": 1.0, "tonne": 1e3, "lb": _POUND, "long_ton": 2240 * _POUND, "short_ton": 2000 * _POUND},
    "kg*m^2": {"kg*m^2": 1.0, "lb*ft^2": _POUND * _FOOT**2},
    "J": {"Wh": 1.0 * _HOUR, "kWh": 1e3 * _HOUR, "MWh": 1e6 * _HOUR},
    "kg/J": {
        "g/kWh": 1e-6 / _HOUR,
        "g/hp/hour": 1e-3 / _HORSEPOWER / _HOUR,
        "g/metric_horsepower/hour": 1e-3 / _METRIC_HORSEPOWER / _HOUR,
        "lb/hp/hour": _POUND / _HORSEPOWER / _HOUR,
    },
    "m^3/s": {
        "liter/hour": 1e-3 / _HOUR,
        "gallon/hour": 231 * _INCH**3 / _HOUR,
        "imperial_gallon/hour": 4.54609e-3 / _HOUR,
    },
}
_ZEROS = {"degF": -32 * 5 / 9, "K": -273.15}  # in degrees Celsius
_PINT = threading.Lock()  # its registry fills its caches as it goes, and is not thread-safe


def linear_map(unit: str, si: str) -> tuple[float, float]:
    """The factor and then the offset that take a value to SI. For a unit of another kind it raises what pint does.

    >>> linear_map("K", "degC"), round(linear_map("fathom", "m")[0], 3)
    ((1.0, -273.15), 1.829)
    """
    factor = FACTORS[si].get(unit)
    return _by_pint(unit, si) if factor is None else (factor, _ZEROS.get(unit, 0.0))


@lru_cache(maxsize=256)
def _by_pint(unit: str, si: str) -> tuple[float, float]:
    with _PINT:
        zero, one = (float(_registry().Quantity(value, unit).to(si).magnitude) for value in (0.0, 1.0))
    return one - zero, zero


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
