"""The few plain questions with which the page starts each kind of vessel. All other keys unfold from the case model."""

from dataclasses import dataclass, field, replace

from propdesign.vessels import VESSELS

_FULL_THROTTLE = "trial[1].full_throttle"


@dataclass(frozen=True)
class Question:
    key: str
    label: str
    example: str = ""
    optional: bool = False
    about: str = "vessel"  # or "new", if only a search asks it; or "existing", if only the other jobs do
    implies: str = ""  # a key that is true once this question is answered


@dataclass(frozen=True)
class Start:
    title: str
    is_a_boat: bool
    questions: tuple[Question, ...]
    entries: dict[str, str] = field(default_factory=dict)  # filled in from the first
    hint: str = ""  # by which an owner knows it


def _engine(power: str, rpm: str, ratio: str) -> tuple[Question, ...]:
    return (
        Question("engine.power", "Engine power", power),
        Question("engine.rpm", "Rated engine rpm", rpm),
        Question("engine.gear_ratio", "Gear ratio", ratio),
    )


def _hull(length: str, weight: str) -> tuple[Question, ...]:
    return Question("hull.length", "Waterline length", length), Question("hull.displacement", "Loaded weight", weight)


def _largest(diameter: str) -> Question:
    return Question("search.max_diameter", "Largest diameter that fits", diameter, about="new")


def _boats_propeller(size: str) -> tuple[Question, ...]:
    return (
        Question("propeller.size", "Size, as diameter x pitch", size, about="existing"),
        Question("propeller.blades", "Number of blades", "3", about="existing"),
        Question("trial[1].speed", "Speed at full throttle", optional=True, about="existing", implies=_FULL_THROTTLE),
        Question(
            "trial[1].engine_rpm", "Rpm at full throttle", optional=True, about="existing", implies=_FULL_THROTTLE
        ),
    )


def _ships_propeller(depth: str, diameter: str, pitch_ratio: str, area_ratio: str) -> tuple[Question, ...]:
    return (
        _SHAFTS,
        Question("installation.shaft_depth", "Depth of the shaft below the surface", depth),
        _largest(diameter),
        Question("search.blades", "Blade counts to choose from", "4, 5, 6", optional=True, about="new"),
        Question("propeller.blades", "Number of blades", "4", about="existing"),
        Question("propeller.diameter", "Diameter", diameter, about="existing"),
        Question("propeller.pitch_ratio", "Pitch ratio P/D", pitch_ratio, about="existing"),
        Question("propeller.area_ratio", "Blade area ratio", area_ratio, about="existing"),
    )


def _duty(speed: str, resistance: str) -> tuple[Question, ...]:
    return (
        Question("condition[1].speed", "Service speed", speed),
        Question("condition[1].resistance", "Resistance of the whole ship at that speed", resistance),
        Question("condition[1].wake_fraction", "Wake fraction", optional=True),
        Question("condition[1].rpm", "Shaft rpm, if it is fixed", optional=True),
    )


_SHAFTS = Question("installation.shafts", "Number of propellers", optional=True)
_IN_A_NOZZLE = "Series: ka-19a in a nozzle, or wageningen-b if open"
_FULL_POWER = {"condition[1].engine_load": "1"}
_MERCHANT = Start(
    "Merchant ship", False, (*_duty("14 kn", "600 kN"), *_ships_propeller("7 m", "6.8 m", "0.75", "0.55"))
)
_STARTS = {
    "sailing-yacht": Start(
        "Sailing yacht",
        True,
        (
            *_engine("24 hp", "3600", "3.0"),
            *_hull("26 ft", "10000 lb"),
            _largest("16 in"),
            *_boats_propeller("16 x 13 in"),
        ),
        hint="with an auxiliary engine",
    ),
    "displacement-boat": Start(
        "Displacement boat",
        True,
        (*_engine("55 hp", "3000", "2.5"), *_hull("9 m", "7 t"), _largest("19 in"), *_boats_propeller("19 x 13 in")),
        hint="a launch, a narrowboat or a slow cruiser",
    ),
    "semi-displacement": Start(
        "Semi-displacement boat",
        True,
        (
            _SHAFTS,
            *_engine("300 hp", "3300", "2.0"),
            *_hull("9.5 m", "6.5 t"),
            _largest("22 in"),
            *_boats_propeller("22 x 19 in"),
        ),
        hint="a faster cruiser or a pilot boat",
    ),
    "planing": Start(
        "Planing boat",
        True,
        (
            Question("installation.drive", "Drive", "outboard"),
            _SHAFTS,
            Question("engine.power", "Engine power", "150 hp"),
            Question("engine.full_throttle_rpm", "Full-throttle rpm, from the manual", "5000 to 5800"),
            Question("engine.gear_ratio", "Gear ratio", "1.9"),
            Question("hull.length_overall", "Length overall", "20 ft"),
            Question("hull.displacement", "Loaded weight", "3500 lb"),
            Question("search.max_diameter", "On a shaft, the largest diameter that fits", optional=True, about="new"),
            *_boats_propeller("14.5 x 17 in"),
        ),
        hint="an outboard, a sterndrive or a fast inboard",
    ),
    "merchant": _MERCHANT,
    "container": Start(
        "Container ship", False, (*_duty("22 kn", "1200 kN"), *_ships_propeller("6 m", "7.5 m", "1.0", "0.75"))
    ),
    "ferry": Start("Ferry", False, (*_duty("18 kn", "350 kN"), *_ships_propeller("4 m", "4.6 m", "1.0", "0.7"))),
    "naval": Start("Naval ship", False, (*_duty("24 kn", "330 kN"), *_ships_propeller("4 m", "4 m", "1.2", "0.85"))),
    "tug": Start(
        "Tug",
        False,
        (
            *_engine("1300 kW", "1600", "7"),
            *_ships_propeller("3 m", "2.4 m", "1.0", "0.7"),
            Question("search.series", _IN_A_NOZZLE, "ka-19a", about="new"),
            Question("propeller.series", _IN_A_NOZZLE, "ka-19a", about="existing"),
        ),
        {
            "condition[1].name": "bollard",
            "condition[1].speed": "0 kn",
            **_FULL_POWER,
        },
    ),
    "fishing": Start(
        "Fishing vessel",
        False,
        (*_engine("500 kW", "1800", "6"), *_hull("24 m", "230 t"), *_ships_propeller("2.2 m", "2 m", "0.8", "0.55")),
        _FULL_POWER,
    ),
}


def starts() -> dict[str, Start]:
    """By kind of vessel. One that has no questions of its own is asked a merchant ship's."""
    others = {name: replace(_MERCHANT, title=name.capitalize()) for name in VESSELS if name not in _STARTS}
    return _STARTS | others
