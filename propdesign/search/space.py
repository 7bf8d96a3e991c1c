"""The designs that a search may choose from: the case's ranges, cut to what each series has tested."""

import math
from dataclasses import dataclass, replace

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.case.propeller_tables import SearchInput
from propdesign.case.schema import Case
from propdesign.errors import choose_from
from propdesign.evaluation.loads import GivenRpm
from propdesign.evaluation.operate import Match
from propdesign.evaluation.ship import Ship
from propdesign.evaluation.ship_setup import ship_of
from propdesign.open_water.designs import Designs
from propdesign.open_water.series.base import Series
from propdesign.open_water.series.registry import all_series
from propdesign.ranges import Range
from propdesign.trade import OUTDRIVES, SMALL_OUTDRIVE

VARIABLES = ("diameter", "pitch_ratio", "area_ratio")
MAX_FAMILIES = 120
_TESTED_APART = (
    "The series were tested apart, in other tanks and at other scales, so a difference between them of a few per cent "
    "in efficiency may not be real."
)
_WIDEST_PATTERN = 0.4  # beyond the ordinary area ratio
_SMALLEST_FOR_A_LEG = 0.9
_LARGEST_GROUP = 1200  # keeps the arrays of the erosion proxies small


@dataclass(frozen=True)
class Family:
    """One set of discrete choices, with the ranges of the continuous variables."""

    series: Series
    blades: int
    gear_ratio: float
    diameter: Range
    pitch_ratio: Range
    area_ratio: Range


class Space:
    """A design is a family's index and a point `x` of the unit cube over the free variables."""

    def __init__(self, case: Case, ship: Ship) -> None:
        self.warnings: list[str] = []
        self.families = self._families(case, search_of(case))
        ranges = np.array([[getattr(family, name) for name in VARIABLES] for family in self.families])
        self._low, self._high = ranges[..., 0], ranges[..., 1]
        ranged = [name for name in VARIABLES if not all(getattr(family, name).fixed for family in self.families)]
        self.controllable, self._rake = search_of(case).controllable, search_of(case).rake
        self._cup, self._on_a_boat = search_of(case).cup or 0.0, bool(case.trade)
        if self.controllable:  # the evaluator sets the pitch
            check_pitch_can_be_set(case)
            ranged = [name for name in ranged if name != "pitch_ratio"]
        self.matched_variable = None if self.controllable else _matched_variable(case, ship, ranged)
        # With nothing free, a variable of zero width stands in, so that the same search picks among the families.
        self.free = [name for name in ranged if name != self.matched_variable] or ["area_ratio"]

    def by_series(self, family: Ints) -> list[Ints]:
        """The rows of a population, in groups that can be evaluated together."""
        names = [each.series.name for each in self.families]
        series = np.array([names.index(name) for name in names])[family]
        groups = [np.flatnonzero(series == each) for each in dict.fromkeys(series.tolist())]
        return [part for rows in groups for part in np.array_split(rows, math.ceil(len(rows) / _LARGEST_GROUP))]

    def designs(self, family: Ints, x: Floats) -> tuple[Designs, Match | None]:
        """The designs at `x`, all of one series, and the variable that is left to solve."""
        low, high = self._low[family], self._high[family]
        share = np.zeros_like(low)
        share[:, [VARIABLES.index(name) for name in self.free]] = x
        values = np.where(high > low, low * (1 - share) + high * share, low)
        blades, gear_ratio = np.array([(each.blades, each.gear_ratio) for each in self.families])[family].T
        diameter, pitch_ratio, area_ratio = values.T
        series = self.families[family[0]].series
        designs = series.designs(blades, diameter, pitch_ratio, area_ratio, gear_ratio, controllable=self.controllable)
        designs = replace(designs, rake=self._rake, cup=self._cup, on_a_boat=self._on_a_boat)
        if not self.matched_variable:
            return designs, None
        column = VARIABLES.index(self.matched_variable)
        return designs, Match(self.matched_variable, low[:, column], high[:, column])

    def _families(self, case: Case, search: SearchInput) -> list[Family]:
        families, refusals = [], []
        gear_ratios = case.engine.gear_ratio if case.engine else (1.0,)
        for name in search.series:
            series = series_named(case, name, "search.series")
            for blades in search.blades:
                found = self._family(case, search, series, blades)
                if isinstance(found, Family):
                    families += [replace(found, gear_ratio=ratio) for ratio in gear_ratios]
                else:
                    refusals.append(found)
        if not families:
            raise case.error(refusals[0][0], "; ".join(cause for _, cause in refusals), "keep to the tested range.")
        if {"blades", "area_ratio", "pitch_ratio"} & search.model_fields_set:
            self.warnings += [f"Left out of the search: {cause}." for _, cause in refusals]
        if len(families) > MAX_FAMILIES:
            cause = f"series, blade counts and gear ratios make {len(families)} combinations"
            raise case.error("search", cause, f"a search may have {MAX_FAMILIES}; shorten the lists.")
        if len({family.series.name for family in families}) > 1:
            self.warnings.append(_TESTED_APART)
        return families

    def _family(self, case: Case, search: SearchInput, series: Series, blades: int) -> Family | tuple[str, str]:
        """The family, or the key and cause that rule it out."""
        if blades not in series.tested:
            counts = ", ".join(map(str, series.tested))
            return "search.blades", f"the {series.title} has {counts} blades, not {blades}"
        ranges, narrowed, trade = {}, [], case.trade
        for name in ("pitch_ratio", "area_ratio"):
            tested = getattr(series.tested[blades].for_a_boat if trade else series.tested[blades], name)
            asked = getattr(search, name) or tested
            ranges[name] = Range(max(asked.low, tested.low), min(asked.high, tested.high))
            span = f"{tested.low:g} only" if tested.fixed else f"{tested.low:g} to {tested.high:g}"
            cause = f"with {blades} blades the {series.title} was tested at {name} {span}"
            if ranges[name].low > ranges[name].high:
                return f"search.{name}", cause
            if ranges[name] != asked:
                narrowed.append(f"The search was narrowed: {cause}.")
        self.warnings += narrowed
        if trade and search.area_ratio is None:  # other blades are not sold
            areas = ranges["area_ratio"]
            ends = np.clip(trade.area_ratio(blades) + np.array([0, _WIDEST_PATTERN]), *areas)
            ranges["area_ratio"] = Range(*ends.round(9).tolist())
        return Family(series, blades, 1.0, _diameters(case, search), **ranges)


def _diameters(case: Case, search: SearchInput) -> Range:
    """The propellers that are made for one outdrive differ little in diameter. A small one may need its leeway."""
    if case.installation.drive not in OUTDRIVES or {"diameter", "max_diameter"} & search.model_fields_set:
        return search.diameters
    usual = search.diameters.high
    return Range(usual * (_SMALLEST_FOR_A_LEG if case.trade is SMALL_OUTDRIVE else 1), usual)


def search_of(case: Case) -> SearchInput:
    if case.search is None:
        mend = (
            'add [search] with max_diameter, or diameter = ["low", "high"]; or run `check` for an existing propeller.'
        )
        raise case.error("search", "missing; a search needs at least a range of diameters", mend)
    return case.search


def series_named(case: Case, name: str, key: str) -> Series:
    """The series that a case names under `key`, if it suits the case's scale correction."""
    if name not in all_series():
        raise case.error(key, f'"{name}" is not a known series', choose_from(name, all_series()))
    series, correction = all_series()[name], case.model.scale_correction
    if correction not in series.scale_corrections:
        mend = f"use {' or '.join(series.scale_corrections)}."
        raise case.error("model.scale_correction", f'"{correction}" does not apply to the {series.title}', mend)
    return series


def check_pitch_can_be_set(case: Case) -> None:
    """A controllable pitch is set by a load."""
    for number, condition in enumerate(ship_of(case).conditions, 1):
        if isinstance(condition.load, GivenRpm):
            mend = "add a load: resistance, thrust, delivered_power or engine_load."
            raise case.error(f"condition[{number}]", "an rpm alone does not say what pitch to set", mend)


def _matched_variable(case: Case, ship: Ship, ranged: list[str]) -> str | None:
    """With both load and rpm given, pitch is solved, or else diameter: the search is never handed an equality."""
    design_point, *others = ship.conditions
    for number, condition in enumerate(others, 2):
        if condition.overdetermined:
            cause = "both rpm and load are given, but the pitch is set by the first condition"
            raise case.error(
                f"condition[{number}].rpm",
                cause,
                "drop the rpm or the load here; or, under [search], write controllable = true",
            )
    if not (design_point.by_power or design_point.by_thrust):
        mend = "add resistance, effective_power, thrust, delivered_power or engine_load."
        raise case.error("condition[1]", "a search needs a load at the design point, not rpm alone", mend)
    variable = next((name for name in ("pitch_ratio", "diameter") if name in ranged), None)
    if not design_point.overdetermined:
        return variable if design_point.governed and case.engine and case.engine.match_pitch else None
    if variable is None:
        cause = "rpm, load, diameter and pitch are all fixed, which is one too many"
        raise case.error("condition[1].rpm", cause, "drop the rpm, or give pitch_ratio or diameter a range.")
    return variable
