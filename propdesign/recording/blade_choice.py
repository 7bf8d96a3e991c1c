"""Which of the designed blades make the front, which is recommended, and how far its gains can be trusted.

The model's errors here are our own round figures: what a change of lattice or of wake moves a comparison by.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from propdesign.arrays import Floats
from propdesign.result.design_records import BladeChange, BladeRating, Ratings
from propdesign.result.records import Design
from propdesign.search.dominance import non_dominated
from propdesign.search.objectives import Objective
from propdesign.shaping.search import SAME_POWER, weight_of

_LESS_POWER, _LESS_CAVITATION = 0.002, 0.02  # the least gains that count as better
_NO_WORSE = 1.01
_ERRORS = {
    "mean_power_w": 0.02,
    "efficiency": 0.02,
    "cavity_volume_m3": 0.1,
    "hull_pressure_pa": 0.1,
    "erosion_index": 0.1,
}
_NEGLIGIBLE = {"cavity_volume_m3": 1e-7, "hull_pressure_pa": 1e-6, "erosion_index": 1e-5}  # the first is over D^3
_WEIGHTS = [weight_of(name) for name in ("cavity_volume", "hull_pressure", "erosion")]  # in that same order
_SKEW_OF_THE_RULE = 50
_RULES = {
    "calmest": "Of the blades that need no more power than the start, it has the least cavitation and hull pressure, "
    "taken together over the case's wake, a milder and a deeper one.",
    "thriftiest": "It needs the least power of the blades that cavitate no more than the start.",
    "passing": "It needs the least power of the blades that meet the constraints, which the start does not.",
}


def costs_of(designs: Sequence[Design], objectives: Sequence[Objective]) -> Floats:
    return np.array(
        [[each.objectives[goal.name] * (-1 if goal.maximise else 1) for goal in objectives] for each in designs]
    )


def front_rows(designs: Sequence[Design], start: Design, objectives: Sequence[Objective]) -> list[int]:
    """Those that pass, and that neither another nor a sound start beats. The one of least power is first."""
    rows = [row for row, each in enumerate(designs) if not each.broken]
    if not rows:
        return []
    costs = costs_of([*(designs[row] for row in rows), *([] if start.missed else [start])], objectives)
    return [
        rows[place] for place in sorted(non_dominated(costs), key=lambda place: costs[place, 0]) if place < len(rows)
    ]


def recommended_row(front: Sequence[Design], start: Design, objectives: Sequence[Objective]) -> tuple[int | None, str]:
    """And the rule that chose it. None if the start cannot be bettered."""
    if not front:
        return None, ""
    lead, own = costs_of(front, objectives)[:, 0], costs_of([start], objectives)[0, 0]
    more_power, ratios = (lead - own) / abs(own), np.array([_cavitation_ratios(each, start) for each in front])
    best_class = np.array([len(each.missed) for each in front]) == min(len(each.missed) for each in front)
    no_worse = best_class & (ratios[:, 0] <= _NO_WORSE).all(axis=1) if len(objectives) > 1 else best_class
    on_the_finer = np.array([_more_power_on_the_finer_lattice(each, start, objectives[0]) for each in front])
    same_power = (more_power <= SAME_POWER) & (on_the_finer < _LESS_POWER)
    merit = np.where(no_worse & same_power, np.average(ratios.mean(axis=1), 1, _WEIGHTS), np.inf)
    if len(objectives) > 1 and merit.min() <= 1 - _LESS_CAVITATION:
        return int(merit.argmin()), _RULES["calmest"]
    if (thrifty := np.flatnonzero(no_worse & (more_power <= -_LESS_POWER))).size:
        return int(thrifty[0]), _RULES["thriftiest"]
    first = int(best_class.argmax())
    is_sounder = start.broken or len(front[first].missed) < len(start.missed)
    return (first, _RULES["passing"]) if is_sounder else (None, "")


def _ratings(design: Design) -> Ratings:
    assert design.ratings
    return design.ratings


def _more_power_on_the_finer_lattice(design: Design, start: Design, lead: Objective) -> float:
    new, old = (_ratings(each).finer_lattice for each in (design, start))
    return 1 - new.efficiency / old.efficiency if lead.maximise else new.mean_power_w / old.mean_power_w - 1


def _negligible(quantity: str, design: Design) -> float:
    return _NEGLIGIBLE.get(quantity, 0) * (design.diameter_m**3 if quantity == "cavity_volume_m3" else 1)


def _cavitation_ratios(design: Design, start: Design) -> list[list[float]]:
    """A row for each wake, the case's first."""

    def ratio(wake: str, quantity: str) -> float:
        new, old = (getattr(getattr(_ratings(each), wake), quantity) for each in (design, start))
        return (new + _negligible(quantity, start)) / (old + _negligible(quantity, start))

    return [[ratio(wake, each) for each in _NEGLIGIBLE] for wake in ("reported", "milder_wake", "deeper_wake")]


def changes(design: Design, start: Design) -> list[BladeChange]:
    def change(way: str, quantity: str) -> float | None:
        new, old = (getattr(getattr(_ratings(each), way), quantity) for each in (design, start))
        return new / old - 1 if old > _negligible(quantity, start) else None

    found = []
    for quantity in BladeRating.model_fields:
        by_way = {way: change(way, quantity) for way in Ratings.model_fields}
        reported, finer = by_way["reported"] or 0, by_way["finer_lattice"] or 0
        error = max(_ERRORS[quantity], 2 * abs(finer - reported))
        found.append(BladeChange(quantity=quantity, within_error=abs(reported) < error, **by_way))
    return found


def to_confirm(design: Design, start: Design, *, wake_is_measured: bool) -> Iterator[str]:
    """Each completes "must confirm ..."."""
    yield "the mean pitch, by an open-water test or the maker's own method, since the lattice's thrust may be 6 % out"
    yield "the cavitation and the hull pressure, in a tunnel" + (
        "" if wake_is_measured else " and in the ship's real wake"
    )
    skew = np.ptp(design.radial_table.skew_deg) if design.radial_table else 0
    if skew > _SKEW_OF_THE_RULE:
        yield (
            f"the strength, by finite elements and going astern too, since above {_SKEW_OF_THE_RULE}° of skew the "
            "rule's formula does not hold (`skew` under [design] can hold it below that)"
        )
    else:
        yield "the strength and its approval by the class society"
    if design.mass_kg > 1.05 * start.mass_kg:
        more = 100 * (design.mass_kg / start.mass_kg - 1)
        yield f"the shaft's bearings and torsional vibration, for {more:.0f} % more mass"
    yield "the room to rudder and hull, since skew moves the tips aft"
