"""The contents of `result.json`: strict JSON, in SI units, with the unit in the key."""

from collections.abc import Sequence
from itertools import count
from typing import TYPE_CHECKING, Any, Literal, Self

from pydantic import Field, PrivateAttr, model_validator

from propdesign.case.display import Display
from propdesign.result.analysis_records import BridgeLimits, Combinator, Price, Sensitivity, Step
from propdesign.result.blade_records import BladeDiagrams, Erosion, Inception
from propdesign.result.boat_records import Boat, MatchVerdict, Verdict
from propdesign.result.curves import Curve, Record
from propdesign.result.design_records import BladeDesign, RadialTable, Ratings
from propdesign.result.geometry import Geometry
from propdesign.result.input_records import Origin, Risk, TableRead
from propdesign.result.redesign_records import Calibration, Diagnosis, SectionDesign
from propdesign.result.thickness import Thickness

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

SCHEMA_VERSION = 1


class Trial(Record):
    """How far the series is from a condition that gave both rpm and load. A deviation is series / given - 1."""

    predicted_rpm: float  # for the given load
    rpm_deviation: float
    load_deviation: float  # at the given rpm


class CavitationLoss(Record):
    """Holtrop's factors on the rpm and the power needed for the same thrust. The other figures leave them out."""

    rpm_factor: float
    power_factor: float


class OperatingPoint(Record):
    """One propeller in one condition. Thrust, torque and power are per shaft."""

    name: str
    speed_m_s: float
    advance_speed_m_s: float
    wake_fraction: float
    thrust_deduction: float
    relative_rotative_efficiency: float
    rpm: float
    pitch_ratio: float | None = None  # the setting; the first release left it out, as it was always the design's
    advance_ratio: float
    kt: float
    kq: float
    efficiency: float  # open water
    thrust_n: float
    torque_nm: float  # behind the hull
    delivered_power_w: float
    nozzle_thrust_n: float | None  # its part of the thrust
    pull_n: float | None  # of the whole ship, when towing or at the bollard
    engine_rpm: float | None
    engine_power_w: float | None
    sigma_07r: float
    tau_c: float
    back_cavitation_percent: float | None  # null where supercavitating
    supercavitating: bool
    cavitation_loss: CavitationLoss | None  # null outside Holtrop's range
    erosion: Erosion
    inception: Inception
    trial: Trial | None = None
    # Single amplitudes at blade rate. The first release had none, and the shaft's need a blade of its own.
    hull_pressure_pa: float | None = None
    blade_rate_thrust_n: float | None = None
    blade_rate_torque_nm: float | None = None

    @property
    def hazards(self) -> list[str]:
        """The kinds of cavitation that a designer avoids, by the names of their risks."""
        kinds = [f"{kind}_cavitation" for kind in self.inception.kinds_present if kind != "sheet"]
        return ["long_cavity", *kinds] if self.erosion.long else kinds


class Margin(Record):
    """One criterion, in the condition where its margin is least. The unit is in `Result.criteria`."""

    value: float | None
    limit: float | None
    margin: float | None  # relative; positive passes
    enforced: bool
    condition: str
    least_area_ratio: float | None  # that would pass every condition, with rpm and pitch as they are
    notes: list[str]
    marginal: bool = False  # it misses the vessel's good practice, but is within what practice accepts
    accepted_limit: float | None = None  # where the limit is the vessel's, and not the user's

    @property
    def passes(self) -> bool:
        return self.margin is None or self.margin >= 0


class Design(Record):
    series: str
    blades: int
    diameter_m: float
    pitch_ratio: float
    pitch_m: float
    area_ratio: float
    gear_ratio: float | None
    controllable: bool = False
    rake_deg: float | None = None  # if it is not the series' own
    cup_m: float | None = None  # the pitch that its cup is worth, if it has one
    kept_radius: float | None = None  # of a blade of its own: the share that a crop has left
    root_thickness_m: float | None = None  # at 0.25 R, or 0.35 R on a hub that covers that; likewise the next
    rule_thickness_m: float | None = None
    mass_kg: float  # with the hub
    inertia_kg_m2: float  # in air
    mean_power_w: float  # delivered on all shafts, weighted by time
    yearly_energy_j: float | None
    yearly_fuel_kg: float | None
    efficiency_condition: int  # the index of the one in which efficiency is taken
    conditions: list[OperatingPoint] = Field(min_length=1)
    constraints: dict[str, Margin]
    objectives: dict[str, float]
    binding: list[str]  # the enforced constraints and the search's bounds that it lies on
    radial_table: RadialTable | None = None  # these two of a designed blade
    ratings: Ratings | None = None

    @property
    def own_blade(self) -> bool:
        return self.kept_radius is not None

    @property
    def predictor(self) -> str:
        """What gives its rpm and power, in a word."""
        return "model" if self.own_blade else "series"

    @property
    def free_running(self) -> OperatingPoint:
        return self.conditions[self.efficiency_condition]

    @property
    def broken(self) -> dict[str, Margin]:
        """The enforced constraints that it fails."""
        return {name: each for name, each in self.missed.items() if not each.marginal}

    @property
    def missed(self) -> dict[str, Margin]:
        """Those, and the ones on which it is marginal."""
        return {name: each for name, each in self.constraints.items() if each.enforced and not each.passes}

    @property
    def verdict(self) -> Verdict:
        return "fails" if self.broken else "marginal" if self.missed else "passes"

    @property
    def hazards(self) -> set[str]:
        return {kind for point in self.conditions for kind in point.hazards}

    def worst_for(self, kind: str) -> OperatingPoint | None:
        """The condition in which one kind of cavitation is worst, if any has it."""

        def severity(point: OperatingPoint) -> float:
            return onset.suction_over_sigma if (onset := point.inception.worst.get(kind)) else 1.0

        return max(
            (each for each in self.conditions if kind in each.inception.kinds_present), key=severity, default=None
        )

    def as_row(self) -> dict[str, Any]:
        """Flat, for a table: its geometry, the first condition, the others as `condition_2_...`, and the margins."""
        nested = {
            "conditions",
            "constraints",
            "objectives",
            "binding",
            "efficiency_condition",
            "kept_radius",
            "radial_table",
            "ratings",
        }
        row = self.model_dump(exclude=nested if self.controllable else {*nested, "controllable"})
        left_out = {"name", "trial", "supercavitating", "erosion", "inception", "cavitation_loss", "pitch_ratio"}
        for place, point in enumerate(self.conditions, 1):
            if self.controllable:
                row[f"condition_{place}_pitch_ratio"] = point.pitch_ratio
            values, proxies = point.model_dump(exclude=left_out), point.erosion.model_dump(exclude={"longest_at"})
            values |= {key.replace("index", "erosion_index"): value for key, value in proxies.items()}
            row |= {(f"condition_{place}_" if place > 1 else "") + key: value for key, value in values.items()}
        if self.ratings and self.radial_table:
            row["skew_deg"] = max(self.radial_table.skew_deg) - min(self.radial_table.skew_deg)
            for way, rating in self.ratings.model_dump(exclude={"reported"}).items():
                row |= {f"{way}_{key}": value for key, value in rating.items()}
        margins = {name: each.margin for name, each in self.constraints.items() if each.margin is not None}
        return row | {f"{name}_margin": margin for name, margin in margins.items()}

    def notes(self, labels: dict[str, str]) -> list[str]:
        """The remarks of the criteria whose labels are given, each remark once."""
        makers: dict[str, list[str]] = {}
        for name, label in labels.items():
            for note in self.constraints[name].notes if name in self.constraints else ():
                makers.setdefault(note, []).append(label)
        return [f"{', '.join(names)}: {note}" for note, names in makers.items()]


class EngineMatch(Record):
    """Of the result's design: at the design point, unless conditions are named."""

    verdict: MatchVerdict
    light_running: float  # rpm over that of the cubic through the rated point, less 1
    light_running_margin: float  # what it is meant to be
    rated_rpm: float
    rated_power_w: float
    full_throttle_rpm: float
    full_throttle_power_w: float
    matching_pitch_m: float | None
    limit: Curve  # power against rpm
    on_limit_curve: list[str] = Field(default_factory=list)  # conditions below rated rpm with no power in reserve
    governed: list[str] = Field(default_factory=list)  # conditions in which it sets its own rpm, and so has no margin


class Criterion(Record):
    label: str
    quantity: str
    unit: str
    source: str
    validity: str
    scatter: float = 0.0  # the margin within which its method cannot tell


class Goal(Record):
    title: str
    unit: str
    maximise: bool


class Searched(Record):
    """The ranges searched for one blade count, after cutting them to what the series has tested."""

    series: str
    blades: int
    diameter_m: tuple[float, float]
    pitch_ratio: tuple[float, float]
    area_ratio: tuple[float, float]


class Reference(Record):
    """The design of which the `max_ratio` limits are shares, and against which the guards hold."""

    origin: str
    design: Design


class Advice(Record):
    """A change to the case after which `design` fits. `changes` has the new values, keyed as in `Result.defaults`."""

    kind: str
    text: str
    changes: dict[str, Any]
    design: Design


class Option(Record):
    """A change of one kind as it is advised or, if `cures` is false, the one that comes nearest."""

    kind: str
    text: str  # the action, what it makes worse, and what to check
    action: str = ""
    worsens: list[str] = Field(default_factory=list)
    to_check: list[str] = Field(default_factory=list)
    on_paper: bool = False  # a change for a ship that is not built yet
    chance: float | None = None  # that it holds, over the case's [uncertainty]
    unsure: bool = False  # that chance is too low
    cures: bool
    size: float  # relative change of the kind's own quantity; for blades and shafts, the step in their number
    casting_kept: bool
    efficiency_change: float  # relative to the baseline, like the next two
    power_change: float
    rpm_change: float
    design: Design
    least: Design | None = None  # at the least change that passes
    case: dict[str, Any]  # laid out like a case file, for `check`


def shop_cures(options: Sequence[Option]) -> list[Option]:
    """The few that a boat's owner is shown: the first of each size, and none that is marginal if another is not."""
    cures = [each for each in options if each.cures]
    by_size: dict[tuple[float, ...], Option] = {}
    for each in [each for each in cures if not each.design.missed] or cures:
        design = each.design
        size = design.blades, round(design.diameter_m, 4), round(design.pitch_m, 4), design.gear_ratio or 1
        by_size.setdefault(size, each)
    return list(by_size.values())[:3]


class EfficiencyMap(Record):
    """At one diameter and blade count. Rows run over pitch ratio and columns over area ratio."""

    area_ratio: list[float]
    pitch_ratio: list[float]
    efficiency: list[list[float]]
    margins: dict[str, list[list[float]]]
    load_over_given: list[list[float]] | None  # at the design point's rpm, where it has one


class OpenWaterSketch(Record):
    j: list[float]
    kt: list[float]
    ten_kq: list[float]
    efficiency: list[float]


class Diagrams(Record):
    """What the figures show of the design in hand, so that a report needs no physics."""

    efficiency_map: EfficiencyMap | None
    burrill_limit: Curve
    burrill_lines: list[Curve]
    kt: Curve
    kq: Curve
    efficiency: Curve
    blade: BladeDiagrams
    front_curves: list[OpenWaterSketch]  # one for each design of the front


class Result(Record):
    """The outcome of a job. Fields that do not apply are None or empty, and not in the JSON."""

    schema_version: int
    package_version: str
    command: Literal["optimise", "check", "redesign", "design"]
    name: str
    feasible: bool
    verdict: Verdict  # on the subject
    warnings: list[str]
    risks: list[Risk] = Field(default_factory=list)
    tables: list[TableRead] = Field(default_factory=list)

    recommended: Design | None = None
    rule: str | None = None
    next_best: Design | None = None  # the best with another blade count
    best_efficiency: Design | None = None
    shortlist: dict[str, int] = Field(default_factory=dict)  # role: row of the front
    nearest: Design | None = None
    cause: str | None = None
    advice: list[Advice] = Field(default_factory=list)
    design: Design | None = None
    reference: Reference | None = None
    stock: Design | None = None
    boat: Boat | None = None
    fixed_pitch: Design | None = None  # the best such, beside a controllable propeller
    combinator: Combinator | None = None
    engine: EngineMatch | None = None
    baseline: Design | None = None
    blade_design: BladeDesign | None = None
    diagnosis: list[Diagnosis] = Field(default_factory=list)
    calibration: list[Calibration] = Field(default_factory=list)
    options: list[Option] = Field(default_factory=list)
    sections: list[SectionDesign] = Field(default_factory=list)
    prices: list[Price] = Field(default_factory=list)
    sensitivity: Sensitivity | None = None
    robustness: dict[str, dict[str, float]] = Field(default_factory=dict)  # design: constraint or "all": chance
    bridge: list[BridgeLimits] = Field(default_factory=list)

    imperial: bool  # how a report shows it; the result itself is SI
    small_craft: bool
    typed_units: dict[str, str] = Field(default_factory=dict)  # by key of the case
    case: dict[str, Any]
    defaults: list[str]  # the keys of `case` that the user left out
    series: dict[str, str]  # name: title
    criteria: dict[str, Criterion]
    objectives: dict[str, Goal] = Field(default_factory=dict)
    ranges: list[Searched] = Field(default_factory=list)
    references: list[str]
    versions: dict[str, str]
    worked: list[Step]
    handedness: Literal["right", "left"]
    geometry: Geometry
    thickness: Thickness | None = None
    tip_clearance: float | None = None  # over the diameter, at which the hull pressure was taken
    diagrams: Diagrams
    designs: list[Design] = Field(default_factory=list, alias="front")

    _origin: Origin = PrivateAttr(default_factory=Origin)

    @property
    def subject(self) -> Design:
        """The design that the result is about: the recommended (for a boat, its stock size), the nearest or the
        existing one."""
        design = (self.stock if self.boat else None) or self.recommended or self.nearest or self.design or self.baseline
        assert design
        return design

    @property
    def beyond_the_series(self) -> bool:
        """Whether the duty is a supercavitating one, for which the series' figures mean nothing."""
        return "subcavitating" in self.subject.broken

    @property
    def is_of_a_new_blade(self) -> bool:
        return bool(self.blade_design and self.blade_design.bettered)

    @property
    def orderable(self) -> bool:
        """Whether the subject is a real propeller or one to order, and not merely the nearest miss."""
        return self.nearest is None and (self.feasible or self.blade_design is None)

    @model_validator(mode="after")
    def _has_a_subject(self) -> Self:
        if not (self.recommended or self.nearest or self.design or self.baseline):
            raise ValueError("it holds no design")
        return self

    @model_validator(mode="after")
    def _front_is_whole(self) -> Self:
        rows = range(len(self.designs))
        if len(self.diagrams.front_curves) != len(rows) or not set(self.shortlist.values()) <= set(rows):
            raise ValueError("designs are missing from its front")
        return self

    @property
    def display(self) -> Display:
        return Display.as_typed(self.imperial, self.small_craft, self.typed_units)

    @property
    def front(self) -> "DataFrame":
        """The Pareto front, a design to a row, as in `front.csv`. Empty unless a search found one."""
        from pandas import DataFrame

        return DataFrame(front_rows(self))

    def to_json(self) -> str:
        """The text of `result.json`."""
        return self.model_dump_json(by_alias=True, exclude_unset=True, ensure_ascii=True)

    def plot(self, name: str, ax: "Axes | None" = None) -> "Axes":
        """Draws a figure of the report, such as "front" or "burrill", in `ax` or else in a new pyplot figure.

        A figure of several panels shares the room of `ax` among them. `figures` has the names.
        """
        from propdesign.report.notebook import plot

        return plot(self, name, ax)

    @property
    def figures(self) -> dict[str, str]:
        """The name and caption of each figure that `plot` can draw."""
        from propdesign.report.notebook import figures_of

        return {name: figure.caption for name, figure in figures_of(self).items()}

    def _repr_html_(self) -> str:
        from propdesign.report.notebook import summary

        return summary(self)

    def __repr__(self) -> str:
        return f"<Result of {self.command}: {self.name!r}, feasible={self.feasible}>"

    __str__ = __repr__


def front_rows(result: Result) -> list[dict[str, Any]]:
    """A row for each design of the front, without the columns that are empty throughout."""
    roles = ("; ".join(role for role, row in result.shortlist.items() if row == number) for number in count())
    rows = [{"role": role} | design.as_row() for design, role in zip(result.designs, roles, strict=False)]
    filled = {title for row in rows for title, value in row.items() if value is not None}
    return [{title: value for title, value in row.items() if title in filled} for row in rows]
