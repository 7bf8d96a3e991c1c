"""What each job finds. The fields are those of `Result`; one that is None does not apply, and is not stored."""

from dataclasses import dataclass
from typing import ClassVar, Literal

from propdesign.result.analysis_records import BridgeLimits, Price, Sensitivity
from propdesign.result.design_records import BladeDesign
from propdesign.result.records import Advice, Design, Goal, Option, Searched
from propdesign.result.redesign_records import Calibration, Diagnosis, SectionDesign

Chances = dict[str, dict[str, float]]


@dataclass(frozen=True, kw_only=True)
class ParetoFront:
    designs: list[Design]
    best_efficiency: Design
    shortlist: dict[str, int]
    objectives: dict[str, Goal]
    prices: list[Price]


@dataclass(frozen=True, kw_only=True)
class Recommendation:
    """Of `optimise`, when a design fits."""

    command: ClassVar[Literal["optimise"]] = "optimise"
    feasible: bool = True
    recommended: Design
    front: ParetoFront
    rule: str
    ranges: list[Searched]
    sensitivity: Sensitivity
    next_best: Design | None
    stock: Design | None
    fixed_pitch: Design | None
    robustness: Chances | None

    @property
    def subject(self) -> Design:
        return self.recommended


@dataclass(frozen=True, kw_only=True)
class BoatRecommendation(Recommendation):
    """The same, where the answer is the stock size."""

    @property
    def subject(self) -> Design:
        return self.stock or self.recommended


@dataclass(frozen=True, kw_only=True)
class NoFit:
    """Of `optimise`, when none does."""

    command: ClassVar[Literal["optimise"]] = "optimise"
    feasible: bool = False
    nearest: Design
    cause: str
    advice: list[Advice]
    objectives: dict[str, Goal]
    ranges: list[Searched]
    front: None = None

    @property
    def subject(self) -> Design:
        return self.nearest


@dataclass(frozen=True, kw_only=True)
class CheckFindings:
    command: ClassVar[Literal["check"]] = "check"
    feasible: bool
    design: Design
    bridge: list[BridgeLimits]
    robustness: Chances | None

    @property
    def subject(self) -> Design:
        return self.design


@dataclass(frozen=True, kw_only=True)
class RedesignFindings:
    command: ClassVar[Literal["redesign"]] = "redesign"
    feasible: bool
    baseline: Design
    diagnosis: list[Diagnosis]
    calibration: list[Calibration]
    options: list[Option]
    sections: list[SectionDesign]
    front: ParetoFront | None
    sensitivity: Sensitivity
    bridge: list[BridgeLimits]
    robustness: Chances | None

    @property
    def subject(self) -> Design:
        return self.baseline


@dataclass(frozen=True, kw_only=True)
class DesignFindings:
    command: ClassVar[Literal["design"]] = "design"
    feasible: bool
    baseline: Design
    recommended: Design | None  # the start itself, if that cannot be bettered
    rule: str | None
    cause: str | None  # the first limit that the nearest blade breaks, if none passes
    front: ParetoFront | None
    blade_design: BladeDesign
    robustness: Chances | None

    @property
    def subject(self) -> Design:
        return self.recommended or self.baseline


Findings = Recommendation | NoFit | CheckFindings | RedesignFindings | DesignFindings
