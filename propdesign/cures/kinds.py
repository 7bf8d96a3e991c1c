"""The kinds of cure, each as a path of ever larger change from the existing propeller."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import product

import numpy as np

from propdesign.arrays import Floats
from propdesign.case import edit
from propdesign.case.schema import Case
from propdesign.case.units import LENGTH, SPEED
from propdesign.constraints.base import Constraint
from propdesign.cures.rounding import Ruler, Rulers
from propdesign.evaluation.evaluate import evaluate
from propdesign.evaluation.rematch import regeared, repitched
from propdesign.evaluation.ship import Ship
from propdesign.evaluation.ship_setup import ship_of
from propdesign.geometry.rework import cropped_area_ratio, cropped_pitch_ratio
from propdesign.open_water.designs import Designs
from propdesign.search.advice import FREE_RPM, LARGEST_DIAMETER_PER_DEPTH, MOST_SHAFTS, at_given_rpm
from propdesign.search.space import VARIABLES
from propdesign.trade import INCH, OUTDRIVES, Trade, outdrive_diameter

KEEPS_THE_CASTING = FREE_RPM, "repitch", "crop", "gear_ratio", "immersion", "speed"
ON_PAPER = "immersion", "shafts"  # changes for a ship that is not built yet
_OF_PITCH = "repitch", "pitch", "rpm"  # which a controllable propeller does for itself
_OF_FIT = {"tip_clearance", "tip_immersion", "tip_speed"}  # which a smaller propeller mends
_NOT_FOR = {"folding": {"repitch", "crop"}, "feathering": {"pitch", "crop"}}
_MOST_TWIST = 0.25  # of the pitch: our own bound on the trade's 2 in, for a very fine propeller
_MOST_DIAMETER, _MOST_SHRINKING = 0.25, 0.35
_MOST_GEAR_CHANGE = 0.6
_BEYOND_THE_LEAST = 0.3  # how much further a combined change may go
_SHIP_STEP = 0.06  # a round step in speed or depth is up to this share of it
_IN_PER_CENT = Ruler(1.0, (0.05, 0.01, 0.01))


@dataclass(frozen=True)
class CurePath:
    """A size is the relative change of the kind's own quantity, or for a discrete kind the step in it."""

    kind: str
    sizes: tuple[float, ...]  # how far it may go each way; or, if discrete, the steps to try, the least first
    designs: Callable[[Floats], Designs]
    ruler: Ruler | None  # of its own quantity; None if it is discrete
    case: Callable[[float], Case] | None = None  # if the ship changes too

    @property
    def discrete(self) -> bool:
        return self.ruler is None


def paths(
    case: Case,
    ship: Ship,
    old: Designs,
    with_sections: Case,
    constraints: Sequence[Constraint],
    missed: Collection[str],
) -> list[CurePath]:
    """`missed` names the constraints that the old propeller does not meet."""
    smaller = partial(_shrunk, ship, old, constraints) if _OF_FIT & set(missed) else None
    every = (
        *_on_the_casting(case, old),
        *_with_a_new_propeller(case, ship, old, with_sections, smaller),
        *_of_the_ship(case, ship, old),
    )
    return [path for path in every if path.kind not in _ruled_out(case, old)]


def _ruled_out(case: Case, old: Designs) -> set[str]:
    """What cannot be done to this propeller or drive, or what no shop would advise a boat's owner."""
    kinds = set(_OF_PITCH if old.controllable else ())
    if case.trade:
        kinds |= set(ON_PAPER) | (set() if case.redesign.sections or case.redesign.section_radii else {"sections"})
    if case.installation.drive != "shaft":
        kinds |= {"gear_ratio", "rpm"}
    if case.installation.drive in OUTDRIVES:  # a new one costs less than the work
        kinds |= {"crop"} | (set() if "max_repitch" in case.redesign.model_fields_set else {"repitch"})
    return kinds | _NOT_FOR.get((case.propeller and case.propeller.kind) or "", set())


def _most_repitch(case: Case, old: Designs) -> float:
    """As a share of the pitch."""
    if "max_repitch" in case.redesign.model_fields_set:
        return case.redesign.max_repitch
    if case.propeller and case.propeller.kind == "feathering":
        return np.inf
    if case.trade is None:
        return case.redesign.max_repitch
    inches = 1 if "steel" in case.material.name else 2
    return min(inches * INCH / float(old.pitch[0]), _MOST_TWIST) + 1e-9


def combined_path(old: Designs, least: Designs, size: float) -> CurePath:
    """On a straight line from the old propeller through `least`, whose size of change is `size`."""

    def designs(sizes: Floats) -> Designs:
        moved = {
            name: getattr(old, name) + (getattr(least, name) - getattr(old, name)) * sizes / size for name in VARIABLES
        }
        for name in ("pitch_ratio", "area_ratio"):
            moved[name] = np.clip(moved[name], *old.tested_range(name))
        return replace(old.unsized.repeated(len(sizes)), **moved)

    return CurePath("combined", (size + _BEYOND_THE_LEAST,), designs, _IN_PER_CENT)


def _scaled(old: Designs, name: str) -> Callable[[Floats], Designs]:
    return lambda sizes: replace(old.repeated(len(sizes)), **{name: getattr(old, name) * (1 + sizes)})


def _pitch_changes(old: Designs) -> tuple[float, float]:
    """To the finest and the coarsest that the series has tested."""
    finest, coarsest = (end[0] / old.pitch_ratio[0] - 1 for end in old.tested_range("pitch_ratio"))
    return min(finest, 0.0), max(coarsest, 0.0)


def _has_a_gearbox(case: Case) -> bool:
    """A boat's direct drive can be given one, but a ship's cannot."""
    return case.engine is not None and (case.is_small or case.engine.gear_ratio != (1.0,))


def _on_the_casting(case: Case, old: Designs) -> Iterator[CurePath]:
    limits, rulers, (finest, coarsest) = case.redesign, Rulers.of(old, case), _pitch_changes(old)
    most = _most_repitch(case, old)
    repitch = max(finest, -most), min(coarsest, most)
    yield CurePath("repitch", repitch, _scaled(old, "pitch_ratio"), rulers.pitch)
    if not old.model.tested[int(old.blades[0])].area_ratio.fixed:
        crop = limits.max_crop if old.controllable else min(limits.max_crop, coarsest / (1 + coarsest))
        yield CurePath("crop", (-crop,), lambda sizes: _cropped(old, 1 + sizes), rulers.diameter)
    if case.engine and _has_a_gearbox(case):
        offered = sorted((ratio / old.gear_ratio[0] - 1 for ratio in case.engine.gear_ratio), key=abs)
        if len(offered) > 1:
            yield CurePath("gear_ratio", tuple(filter(None, offered)), _scaled(old, "gear_ratio"), None)
        else:
            reach = -_MOST_GEAR_CHANGE / 2, _MOST_GEAR_CHANGE
            yield CurePath("gear_ratio", reach, _scaled(old, "gear_ratio"), rulers.gear_ratio)


def _with_a_new_propeller(
    case: Case, ship: Ship, old: Designs, with_sections: Case, smaller: Callable[[Floats], Designs] | None
) -> Iterator[CurePath]:
    new, rulers, tested = old.unsized, Rulers.of(old, case), old.model.tested[int(old.blades[0])]
    rps, of_pitch = evaluate(ship, old)[0].rps[0], _scaled(new, "pitch_ratio")
    if case.engine:
        yield CurePath("pitch", _pitch_changes(old), of_pitch, rulers.pitch)
    yield CurePath("sections", (0.0,), lambda sizes: new.repeated(len(sizes)), None, lambda _: with_sections)
    if not tested.area_ratio.fixed:
        widest = max(tested.area_ratio.high / old.area_ratio[0] - 1, 0)
        wider = _scaled(new, "area_ratio")
        rematched = (lambda sizes: repitched(ship, wider(sizes), rps)) if case.trade else wider
        yield CurePath("area", (widest,), rematched, rulers.area_ratio)
    if case.engine is None or _has_a_gearbox(case):
        yield CurePath("rpm", _pitch_changes(old), lambda sizes: regeared(ship, of_pitch(sizes)), rulers.pitch)

    if smaller:
        yield CurePath("diameter", (-_MOST_SHRINKING,), smaller, rulers.diameter)
    else:
        room = LARGEST_DIAMETER_PER_DEPTH * min(each.shaft_depth for each in ship.conditions) / old.diameter[0] - 1
        if case.engine and case.installation.drive in OUTDRIVES:
            room = min(room, outdrive_diameter(case.engine.power) / old.diameter[0] - 1)
        reach, larger = float(np.clip(room, 0, _MOST_DIAMETER)), _scaled(new, "diameter")
        yield CurePath("diameter", (reach,), lambda sizes: repitched(ship, larger(sizes), rps), rulers.diameter)

    count = int(old.blades[0])
    fewest, furthest = (3, 1) if case.is_small else (min(count, 4), 2)  # as the trade would go
    counts = sorted(
        (each - count for each in old.model.tested if each >= fewest and 0 < abs(each - count) <= furthest), key=abs
    )
    yield CurePath(
        "blades", tuple(counts), lambda steps: repitched(ship, _recounted(new, steps, case.trade), rps), None
    )


def _of_the_ship(case: Case, ship: Ship, old: Designs) -> Iterator[CurePath]:
    depth, speed, rps = ship.conditions[0].shaft_depth, ship.conditions[0].speed, evaluate(ship, old)[0].rps[0]

    def same(sizes: Floats) -> Designs:
        return old.repeated(len(sizes))

    def on_more(step: float) -> Case:
        return edit.on_shafts(case, ship.shafts + int(step))

    def slowed(size: float) -> Case:
        return edit.slowed(case, 1 + size, controllable=old.controllable)

    of_speed = Ruler.of(speed, SPEED, case.display, _SHIP_STEP) if speed else _IN_PER_CENT
    yield CurePath("speed", (-0.5,), same, of_speed, slowed)
    of_depth = Ruler.of(depth, LENGTH, case.display.for_depth, _SHIP_STEP)
    yield CurePath("immersion", (1.0,), same, of_depth, lambda size: edit.deepened(case, size * depth))
    more = tuple(range(1, MOST_SHAFTS - ship.shafts + 1))
    yield CurePath("shafts", more, lambda steps: repitched(ship_of(on_more(steps[0])), old.unsized, rps), None, on_more)
    if old.controllable:
        given = at_given_rpm(ship)
        freed = tuple(range(1, len(given) + 1))
        yield CurePath(FREE_RPM, freed, same, None, lambda count: edit.without_rpm(case, given[: int(count)]))


def _shrunk(ship: Ship, old: Designs, constraints: Sequence[Constraint], sizes: Floats) -> Designs:
    """With the pitch that keeps the rpm, and with more area ratio where the limits of cavitation then ask for it."""
    rps = evaluate(ship, old)[0].rps[0]
    smaller = repitched(ship, _scaled(old.unsized, "diameter")(sizes), rps)
    areas = [smaller.area_ratio]
    for point, constraint in product(evaluate(ship, smaller), constraints):
        if (least := constraint.assess(point).least_area_ratio) is not None:
            areas.append(least * (1 + 2 * constraint.scatter))
    widest = np.maximum(old.tested_range("area_ratio")[1], old.area_ratio)
    return repitched(ship, replace(smaller, area_ratio=np.minimum(np.nanmax(areas, axis=0), widest)), rps)


def _cropped(old: Designs, kept: Floats) -> Designs:
    """Cut at these shares of the radius. The pitch stays; a series' stump is evaluated as a propeller of the series."""
    area_ratio = cropped_area_ratio(old.geometry, kept)
    stumps = replace(old.repeated(len(kept)), diameter=old.diameter * kept, area_ratio=area_ratio)
    if old.kept is None:
        return replace(stumps, pitch_ratio=old.pitch_ratio / kept).with_root_thickness(old.root_thickness)
    design_pitch = cropped_pitch_ratio(old.as_built.geometry, kept) if old.controllable else None
    pitch_ratio = cropped_pitch_ratio(old.geometry, kept)
    return replace(stumps, pitch_ratio=pitch_ratio, design_pitch_ratio=design_pitch, kept=old.kept * kept)


def _recounted(old: Designs, steps: Floats, trade: Trade | None) -> Designs:
    """With the area ratio kept, as far as the series has tested it for that count. A boat's is the ordinary one."""
    recounted = replace(old.repeated(len(steps)), blades=old.blades + steps.astype(int))
    wanted = [trade.area_ratio(int(each)) for each in recounted.blades] if trade else old.area_ratio
    return replace(recounted, area_ratio=np.clip(wanted, *recounted.tested_range("area_ratio")))
