"""When no design fits: the least change of each kind after which one does, found by searching the changed case."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from propdesign.case import edit
from propdesign.case.display import Display
from propdesign.case.schema import Case
from propdesign.case.units import LENGTH, SPEED, Kind, to_si
from propdesign.constraints.base import Constraint
from propdesign.constraints.burrill import Burrill
from propdesign.errors import InputError
from propdesign.evaluation.ship import Ship
from propdesign.open_water.series.registry import all_series
from propdesign.ranges import Range
from propdesign.search.front import Progress
from propdesign.search.problem import Points, Problem
from propdesign.search.refine import best_design, least_violating
from propdesign.search.space import search_of

_COARSE_STEPS = 4
LARGEST_DIAMETER_PER_DEPTH = 1.8  # keeps the tips under water
MOST_SHAFTS = 4
FREE_RPM, BURRILL_LINE = "free_rpm", "burrill_line"


@dataclass(frozen=True)
class Remedy:
    """A changed problem, and the best design that fits it."""

    kind: str
    text: str
    problem: Problem
    design: Points


@dataclass(frozen=True)
class _Ladder:
    """Changes of one kind, the least first."""

    kind: str
    steps: Sequence[float]
    change: Callable[[float], Case]
    text: Callable[[float], str]
    constraints: Sequence[Constraint] | None = None  # if they change too


def remedies(problem: Problem, display: Display, progress: Progress) -> list[Remedy]:
    ladders = list(_ladders(problem, display))
    found = []
    for number, ladder in enumerate(ladders):
        progress("Looking for what would fit", number / len(ladders))
        found.append(_climb(problem, ladder))
    return [remedy for remedy in found if remedy]


def _ladders(problem: Problem, display: Display) -> Iterator[_Ladder]:
    """The least drastic first."""
    yield from _another_propeller(problem, display)
    yield from _other_machinery(problem)
    yield from _another_ship(problem, display)


def _another_propeller(problem: Problem, display: Display) -> Iterator[_Ladder]:
    case, search = problem.case, search_of(problem.case)
    tested = {count for each in problem.space.families for count in each.series.tested if count > 2}
    others = sorted(tested - set(search.blades), key=lambda count: min(abs(count - each) for each in search.blades))

    def widened(more: float) -> Case:
        counts = tuple(sorted({*search.blades, *others[: int(more)]}))
        return edit.with_table(case, "search", blades=counts, pitch_ratio=None, area_ratio=None)

    def widened_to(more: float) -> str:
        count = f"{others[int(more) - 1]} blades, and " if more else ""
        return f"with {count}any pitch and blade area that the series has tested"

    yield _Ladder("wider_search", range(len(others) + 1), widened, widened_to)
    for name in all_series():
        if name not in search.series:
            other = edit.with_table(case, "search", series=(name,), pitch_ratio=None, area_ratio=None)
            yield _Ladder("other_series", [0], partial(_always, other), partial(_always, f'with series = "{name}"'))
    low, high = search.diameters
    yield _Ladder(
        "smaller_diameter",
        round_steps(low, low / 2, LENGTH, display),
        lambda diameter: edit.with_table(case, "search", diameter=Range(diameter, high), max_diameter=None),
        lambda diameter: f"with the diameter allowed down to {display.given(diameter, LENGTH)}",
    )
    burrill = next((each for each in problem.constraints if isinstance(each, Burrill)), None)
    if burrill and burrill.line not in ("10%", "20%", "30%", "thrust-drop"):
        eased = [Burrill.model_validate({"line": "10%"}) if each is burrill else each for each in problem.constraints]
        accepting = case.model_copy(update={"constraints": (case.constraints or {}) | {"burrill": {"line": "10%"}}})
        text = 'if 10 % of back cavitation will do, as on many boats (burrill = { line = "10%" } in [constraints])'
        yield _Ladder(BURRILL_LINE, [0], lambda _: accepting, lambda _: text, eased)
    largest = min(2 * high, LARGEST_DIAMETER_PER_DEPTH * min(each.shaft_depth for each in problem.ship.conditions))
    yield _Ladder(
        "larger_diameter",
        round_steps(high, max(high, largest), LENGTH, display),
        lambda diameter: edit.with_table(case, "search", diameter=Range(low, diameter), max_diameter=None),
        lambda diameter: f"from a diameter of {display.given(diameter, LENGTH)}",
    )


def _other_machinery(problem: Problem) -> Iterator[_Ladder]:
    case = problem.case
    if case.engine:
        fastest = min(case.engine.gear_ratio)
        ratios = tuple(dict.fromkeys(float(f"{fastest * 1.2**step:.2g}") for step in range(-5, 11)))
        yield _Ladder(
            "gear_ratio",
            [0],
            lambda _: edit.with_table(case, "engine", gear_ratio=ratios),
            lambda _: "with another gear ratio",
        )
    yield _freeing_the_rpm(problem)


def _another_ship(problem: Problem, display: Display) -> Iterator[_Ladder]:
    case, controllable, conditions = problem.case, problem.space.controllable, problem.ship.conditions
    depth, speed = conditions[0].shaft_depth, conditions[0].speed
    slowed = partial(edit.slowed, case, controllable=controllable)
    if speed:
        others = ", with every other condition slowed in proportion" if len(conditions) > 1 else ""
        assumed = "" if conditions[0].hull else ", if resistance falls with the square of speed"
        yield _Ladder(
            "lower_speed",
            round_steps(speed, speed / 2, SPEED, display),
            lambda slower: slowed(slower / speed),
            lambda slower: f"at {display.given(slower, SPEED)}{others}{assumed}",
        )
    else:
        lowered = "pitch" if controllable else "rpm"
        yield _Ladder(
            "lower_load",
            range(95, 10, -5),
            lambda percent: slowed((percent / 100) ** (1 / 3)),
            lambda percent: f"at {percent:g} % of the power, with {lowered} and speeds lowered to suit",
        )
    yield _Ladder(
        "deeper_shaft",
        round_steps(depth, 2 * depth, LENGTH, display.for_depth),
        lambda deeper: edit.deepened(case, deeper - depth),
        lambda deeper: f"with the shaft {display.for_depth.given(deeper, LENGTH)} deep",
    )
    yield _Ladder(
        "more_shafts",
        range(problem.ship.shafts + 1, MOST_SHAFTS + 1),
        lambda shafts: edit.on_shafts(case, int(shafts)),
        lambda shafts: f"on {('two', 'three', 'four')[int(shafts) - 2]} shafts sharing the load",
    )


def _freeing_the_rpm(problem: Problem) -> _Ladder:
    """In one more condition at each step."""
    given = at_given_rpm(problem.ship)

    def text(count: float) -> str:
        names = " and ".join(f'"{problem.ship.conditions[number].name}"' for number in given[: int(count)])
        return f"at another rpm in {names}" if problem.space.controllable else "at another rpm"

    steps = range(1, len(given) + 1)
    return _Ladder(FREE_RPM, steps, lambda count: edit.without_rpm(problem.case, given[: int(count)]), text)


def at_given_rpm(ship: Ship) -> list[int]:
    """The places of the conditions that give a load and an rpm. The slowest comes first: it needs the finest pitch."""
    given = [number for number, condition in enumerate(ship.conditions) if condition.overdetermined]
    return sorted(given, key=lambda number: math.inf if (speed := ship.conditions[number].speed) is None else speed)


def _always(value: Any, step: float) -> Any:
    return value


def round_steps(start: float, end: float, kind: Kind, display: Display) -> list[float]:
    """The round values from just past `start` to `end`, in steps of 0.5 to 5 % of it, in the reader's units."""
    first, last = display.value(start, kind), display.value(end, kind)
    step = math.copysign(10 ** math.floor(math.log10(first / 20)), last - first)
    multiples = range(math.floor(first / step + 1e-6) + 1, math.floor(last / step + 1e-6) + 1)
    return [to_si(multiple * step, display.unit(kind), kind) for multiple in multiples]


def _climb(problem: Problem, ladder: _Ladder) -> Remedy | None:
    """Strides up the ladder to a step that fits, then bisects back."""
    steps, fails, constraints = ladder.steps, -1, ladder.constraints or problem.constraints
    for fits in sorted({math.ceil(len(steps) * k / _COARSE_STEPS) - 1 for k in range(1, _COARSE_STEPS + 1)} - {-1}):
        if found := fitting(constraints, ladder.change(steps[fits])):
            break
        fails = fits
    else:
        return None
    while fits - fails > 1:
        middle = (fits + fails) // 2
        if better := fitting(constraints, ladder.change(steps[middle])):
            fits, found = middle, better
        else:
            fails = middle
    changed, known = found
    return Remedy(ladder.kind, ladder.text(steps[fits]), changed, best_design(changed, known))


def fitting(constraints: Sequence[Constraint], case: Case) -> tuple[Problem, Points] | None:
    """The case's problem and some of its designs, if one of them fits."""
    try:
        changed = Problem(case, constraints)
    except InputError:
        return None
    known = changed.grid
    if known.violation.min() > 0:
        known += least_violating(changed, known)
    return (changed, known) if known.violation.min() == 0 else None
