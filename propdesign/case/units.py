"""Kinds of quantity, and their units as naval architects write them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from propdesign.case.conversion import linear_map
from propdesign.errors import Refusal, quoted


@dataclass(frozen=True, eq=False)
class Kind:
    """A kind of quantity.

    `spellings` maps what users write to pint's name for it. They are looked up before pint is asked, because to pint
    `kt` is a knot only by luck, `PS` a petasiemens, `mt` a kilogram and `t` a mass.
    """

    name: str
    si: str
    suffix: str  # ends this kind's keys in result.json
    example: str
    spellings: Mapping[str, str]

    @property
    def usual_units(self) -> list[str]:
        """The first spelling of each of its units."""
        first = {unit: spelling for spelling, unit in reversed(list(self.spellings.items()))}
        return [spelling for spelling in self.spellings if spelling in first.values()]


def _spelled(**units: str) -> dict[str, str]:
    return {spelling: unit for unit, spellings in units.items() for spelling in spellings.split(",")}


_TONNE = "t,tonne,tonnes,mt,metric ton,metric tons,metric tonne,metric tonnes"
_LONG_TON, _SHORT_TON = "LT,long ton,long tons", "short ton,short tons"

LENGTH = Kind(
    "length", "m", "m", "6.7 m",
    _spelled(meter="m,metre,metres,meter,meters", mm="mm", cm="cm", foot="ft,foot,feet,'", inch='in,ins,inch,inches,"'),
)  # fmt: skip
SPEED = Kind(
    "speed", "m/s", "m_s", "14 kn",
    _spelled(knot="kn,kt,kts,knts,knot,knots,nm/h,nmph", mph="mph", kph="km/h,kph,kmh,kmph")
    | {"m/s": "m/s", "mps": "m/s", "ft/s": "ft/s", "fps": "ft/s"},
)  # fmt: skip
FORCE = Kind(
    "force", "N", "n", "1600 kN",
    _spelled(kN="kN", N="N", MN="MN", lbf="lbf,lb,lbs,pounds", kgf="kgf,kp,kg", force_metric_ton=f"tf,{_TONNE}")
    | _spelled(force_long_ton=_LONG_TON, force_ton=_SHORT_TON),
)  # fmt: skip
POWER = Kind(
    "power", "W", "w", "9000 kW",
    _spelled(kW="kW", W="W", MW="MW", hp="hp,bhp,shp,ehp,dhp", metric_horsepower="PS,cv,mhp,ch,hk,pk"),
)  # fmt: skip
PRESSURE = Kind("pressure", "Pa", "pa", "101.3 kPa", _spelled(kPa="kPa", Pa="Pa", MPa="MPa", bar="bar", psi="psi"))
TEMPERATURE = Kind("temperature", "degC", "deg_c", "15 degC", _spelled(degC="degC,°C,C", degF="degF,°F,F", K="K"))
DENSITY = Kind("density", "kg/m^3", "kg_m3", "1025 kg/m^3", {"kg/m^3": "kg/m^3", "t/m^3": "tonne/m^3"})
VISCOSITY = Kind("kinematic viscosity", "m^2/s", "m2_s", "1.19e-6 m^2/s", {"m^2/s": "m^2/s", "cSt": "cSt"})
TORQUE = Kind("torque", "N*m", "nm", "900 kNm", {"kNm": "kN*m", "Nm": "N*m", "lbf ft": "lbf*ft"})
ANGLE = Kind("angle", "rad", "rad", "60 deg", _spelled(degree="deg,°,degree,degrees", radian="rad,radian,radians"))
AREA = Kind("area", "m^2", "m2", "20 m^2", {"m^2": "m^2", "sqm": "m^2", "ft^2": "ft^2", "sqft": "ft^2"})
VOLUME = Kind("volume", "m^3", "m3", "37500 m^3", {"m^3": "m^3", "cbm": "m^3", "ft^3": "ft^3", "cu ft": "ft^3"})
MASS = Kind(
    "mass", "kg", "kg", "6.5 t",
    _spelled(tonne=_TONNE, kg="kg,kgs,kilos", lb="lb,lbs,pounds", long_ton=_LONG_TON, short_ton=_SHORT_TON),
)  # fmt: skip
STRESS = Kind("stress", "Pa", "n_m2", "56 MPa", {"MPa": "MPa", "N/mm^2": "MPa", "ksi": "ksi", "psi": "psi"})
INERTIA = Kind("moment of inertia", "kg*m^2", "kg_m2", "900 kg*m^2", {"kg m^2": "kg*m^2", "lb ft^2": "lb*ft^2"})
ENERGY = Kind("energy", "J", "j", "40 MWh", {"MWh": "MWh", "kWh": "kWh", "Wh": "Wh"})
CONSUMPTION = Kind(
    "fuel consumption", "kg/J", "kg_j", "180 g/kWh",
    {"g/kWh": "g/kWh", "g/hph": "g/hp/hour", "g/PSh": "g/metric_horsepower/hour", "lb/hp/h": "lb/hp/hour"},
)  # fmt: skip
FLOW = Kind(
    "fuel flow", "m^3/s", "m3_s", "12 L/h",
    dict.fromkeys(("L/h", "lph", "L/hr", "litres/hour", "liters/hour"), "liter/hour")
    | dict.fromkeys(("US gal/h", "gph", "gal/h", "gal/hr", "US gph"), "gallon/hour")
    | dict.fromkeys(("imp gal/h", "UK gal/h"), "imperial_gallon/hour"),
)  # fmt: skip
KINDS: tuple[Kind, ...] = (SPEED, FORCE, LENGTH, POWER, PRESSURE, TEMPERATURE, DENSITY, VISCOSITY, TORQUE, ANGLE)
KINDS += (AREA, VOLUME, MASS, STRESS, INERTIA, ENERGY, CONSUMPTION, FLOW)

_PLAIN_UNIT = re.compile(r"[A-Za-z_µμ]+(\^-?\d)?([*/ ][A-Za-z_µμ]+(\^-?\d)?){0,3}")
# Words that pint would read as something else within a longer unit: a nanometre, and a thousandth of a tonne.
_TRADE_WORDS = {"nm": "nautical_mile", "mt": "tonne"}
# Units that the trade uses for several things, or for something else than was asked: cause and mend.
_DOUBTFUL = {
    r"tons?|tonf": ("may be metric, long or short tons", 'write "t" (1000 kg), "LT" (2240 lb) or "short ton".'),
    r"(t|tons?|tonnes?)? ?dwt?": (
        "is deadweight, which leaves out the ship itself",
        'add the lightship weight to get the displacement, and give that in "t".',
    ),
    r"gr?t|nr?t": ("is a tonnage, which measures enclosed volume", 'give the displacement, in "t".'),
    r"m/(h|hr|hour)": ("may be miles or metres an hour", 'write "mph", "kn" or "m/s".'),
}


def to_si(value: Any, unit: str, kind: Kind) -> Any:
    """A number or array in `unit`, as the user spelled it, converted to SI.

    >>> round(to_si(100, "PS", POWER))
    73550
    """
    factor, offset = linear_map(pint_unit(unit, kind), kind.si)
    return value * factor + offset


def from_si(value: Any, unit: str, kind: Kind) -> Any:
    """The inverse of `to_si`."""
    factor, offset = linear_map(pint_unit(unit, kind), kind.si)
    return (value - offset) / factor


def listed_spelling(written: str, kind: Kind) -> str | None:
    """The kind's own spelling of a unit, whatever the letter case."""
    unit = _tidied(written)
    alike = (spelling for spelling in kind.spellings if spelling.lower() == unit.lower())
    return unit if unit in kind.spellings else next(alike, None)


def usual_spelling(written: str, kind: Kind) -> str | None:
    """The first of the kind's spellings of the same unit; None for one that it does not list.

    >>> usual_spelling("Knots", SPEED), usual_spelling("t", FORCE), usual_spelling("furlong", LENGTH)
    ('kn', 'tf', None)
    """
    listed = listed_spelling(written, kind)
    alike = (each for each in kind.usual_units if listed and kind.spellings[each] == kind.spellings[listed])
    return next(alike, None)


@lru_cache(maxsize=256)
def pint_unit(written: str, kind: Kind) -> str:
    """Raises `Refusal` for what is not clearly a unit of this kind."""
    unit, listed = _tidied(written), listed_spelling(written, kind)
    if unit in kind.spellings:
        return kind.spellings[unit]
    choices = f"units: {', '.join(kind.usual_units)}"
    mend = f'write it like "{kind.example}" ({choices}).'
    other = next((each for each in KINDS if unit in each.spellings), None)
    if other and other.si != kind.si:
        mend = f'did you mean "{listed}"? Letter case matters here ({choices}).' if listed else mend
        raise Refusal(f'"{written}" is a unit of {other.name}, not of {kind.name}', mend)
    if listed:
        return kind.spellings[listed]
    for pattern, (cause, doubt_mend) in _DOUBTFUL.items():
        if re.fullmatch(pattern, unit.lower()) and kind.si in (MASS.si, FORCE.si, SPEED.si):
            raise Refusal(f'"{written}" {cause}', doubt_mend)
    if kind.name == ENERGY.name and unit.lower() == "ah":
        raise Refusal(f'"{written}" is a charge', 'multiply by the battery\'s volts, and give that in "Wh".')
    if _PLAIN_UNIT.fullmatch(unit) and not re.search(r"(?<!new)ton(?!ne)", unit.lower()):
        unit = re.sub(r"\w+", lambda word: _TRADE_WORDS.get(word[0].lower(), word[0]), unit)
        try:
            linear_map(unit, kind.si)
        except Exception:  # pint's parser raises many types, some of them not its own
            pass
        else:
            return unit
    raise Refusal(f"{quoted(written)} is not a unit of {kind.name}", mend)


@lru_cache(maxsize=1024)
def _tidied(written: str) -> str:
    """
    >>> _tidied("h.p."), _tidied("kg / m³"), _tidied("degrees C")
    ('hp', 'kg/m^3', 'degC')
    """
    unit = written.replace("²", "2").replace("³", "3").replace("**", "^").replace(".", "").strip()
    unit = re.sub(r"(?<=[A-Za-z])(-?\d)", r"^\1", unit)
    unit = re.sub(r"\s*([/*^])\s*", r"\1", unit)
    return re.sub(r"(?i)^deg(rees?)? (?=[CF]$)", "deg", unit).replace("° ", "°")
