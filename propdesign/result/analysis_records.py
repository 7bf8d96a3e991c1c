"""The parts of `result.json` that answer questions about a design."""

from propdesign.result.curves import Curve, Record


class Price(Record):
    limit: str  # a constraint's name, or a key of [search]
    relaxation: str
    gain: float  # relative, in the best of the leading objective


class CrossCheck(Record):
    """By the regressions of Nwaoha and Adumene, at the design's area ratio and diameter."""

    efficiency: float
    efficiency_slope: float  # with area ratio
    proportions: dict[str, float] | None  # null where they are impossible
    good_area_ratios: tuple[float, float]
    good_efficiencies: tuple[float, float]


class Sensitivity(Record):
    slopes: dict[str, float]  # per cent of efficiency for one per cent of a variable
    envelope: dict[str, tuple[float, float]] | None  # of designs within 1 % of the best; the diameter in metres
    cross_check: CrossCheck


class Stage(Record):
    name: str
    rpm: float
    speed_m_s: float
    angular_factor: float
    within_engine: bool


class BridgeLimits(Record):
    condition: str
    stages: list[Stage]
    speed: Curve  # against rpm
    angular_factor: Curve


class Step(Record):
    """In SI. `numbers` is the formula with its values put in, and is empty for a value that is given or solved for."""

    name: str
    formula: str
    numbers: str
    value: float
    unit: str
    source: str


class Combinator(Record):
    """The settings of least power for a controllable propeller running free, as far as they meet the constraints."""

    condition: str  # whose resistance it follows
    speed_m_s: list[float]
    rpm: list[float]
    pitch_ratio: list[float]
    delivered_power_w: list[float]
