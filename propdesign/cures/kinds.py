"""The kinds of cure, each as a path of ever larger change from the existing propeller."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from propdesign.arrays import Floats
from propdesign.case import edit
from propdesign.case.schema import Case
from propdesign.evaluation.evaluate import evaluate
from propdesign.evaluation.rematch import regeared, repitched
from propdesign.evaluation.ship import Ship
from propdesign.evaluation.ship_setup import ship_of
from propdesign.open_water.designs import Designs
from propdesign.search.advice import FREE_RPM, LARGEST_DIAMETER_PER_DEPTH, MOST_SHAFTS, at_given_rpm

_OF_PITCH = "repitch", "pitch", "rpm"  # which a controllable propeller does for itself
_MOST_DIAMETER = 0.25
_MOST_GEAR_CHANGE = 0.6


@dataclass(frozen=True)
class CurePath:
    """A size is the relative change of the kind's own quantity, or for a discrete kind the step in it."""

    kind: str
    sizes: tuple[float, ...]  # how far it may go each way; or, if discrete, the steps to try, the least first
    designs: Callable[[Floats], Designs]
    case: Callable[[float], Case] | None = None  # if the ship changes too
    discrete: bool = False


def paths(case: Case, ship: Ship, old: Designs, with_sections: Case) -> list[CurePath]:
    return [
        path for path in _all_paths(case, ship, old, with_sections) if not (old.controllable and path.kind in _OF_PITCH)
    ]


def _all_paths(case: Case, ship: Ship, old: Designs, with_sections: Case) -> Iterator[CurePath]:
    tested = old.model.tested[int(old.blades[0])]
    limits, diameter, depth = case.redesign, old.diameter[0], ship.conditions[0].shaft_depth
    rps = evaluate(ship, old)[0].rps[0]

    def same(sizes: Floats) -> Designs:
        return old.repeated(len(sizes))

    def scaled(name: str, sizes: Floats) -> Designs:
        return replace(same(sizes), **{name: getattr(old, name) * (1 + sizes)})

    finest, coarsest = np.clip(np.array(tested.pitch_ratio) / old.pitch_ratio[0] - 1, [-1, 0], [0, np.inf])
    repitch = max(finest, -limits.max_repitch), min(coarsest, limits.max_repitch)
    yield CurePath("repitch", repitch, lambda sizes: scaled("pitch_ratio", sizes))
    if not tested.area_ratio.fixed:
        crop = limits.max_crop if old.controllable else min(limits.max_crop, coarsest / (1 + coarsest))
        yield CurePath("crop", (-crop,), lambda sizes: _cropped(old, 1 + sizes))
    if case.engine:
        offered = sorted((ratio / old.gear_ratio[0] - 1 for ratio in case.engine.gear_ratio), key=abs)
        steps = tuple(filter(None, offered)) if len(offered) > 1 else ()
        yield CurePath(
            "gear_ratio",
            steps or (-_MOST_GEAR_CHANGE / 2, _MOST_GEAR_CHANGE),
            lambda sizes: scaled("gear_ratio", sizes),
            discrete=bool(steps),
        )
        yield CurePath("pitch", (finest, coarsest), lambda sizes: scaled("pitch_ratio", sizes))
    yield CurePath("sections", (0.0,), same, lambda _: with_sections, discrete=True)
    if not tested.area_ratio.fixed:
        widest = max(tested.area_ratio.high / old.area_ratio[0] - 1, 0)
        yield CurePath("area", (widest,), lambda sizes: scaled("area_ratio", sizes))
    yield CurePath("rpm", (finest, coarsest), lambda sizes: regeared(ship, scaled("pitch_ratio", sizes)))
    room = LARGEST_DIAMETER_PER_DEPTH * min(condition.shaft_depth for condition in ship.conditions) / diameter - 1
    yield CurePath(
        "diameter",
        (float(np.clip(room, 0, _MOST_DIAMETER)),),
        lambda sizes: repitched(ship, scaled("diameter", sizes), rps),
    )
    counts = sorted((count - old.blades[0] for count in old.model.tested if count not in (2, old.blades[0])), key=abs)
    yield CurePath(
        "blades", tuple(counts), lambda steps: repitched(ship, _recounted(same(steps), steps), rps), discrete=True
    )
    yield CurePath("immersion", (1.0,), same, lambda size: edit.deepened(case, size * depth))

    def on_more(step: float) -> Case:
        return edit.on_shafts(case, ship.shafts + int(step))

    more = tuple(range(1, MOST_SHAFTS - ship.shafts + 1))
    yield CurePath(
        "shafts", more, lambda steps: repitched(ship_of(on_more(steps[0])), old, rps), on_more, discrete=True
    )
    yield CurePath("speed", (-0.5,), same, lambda size: edit.slowed(case, 1 + size, controllable=old.controllable))
    if old.controllable:
        given = at_given_rpm(ship)
        freed = tuple(range(1, len(given) + 1))
        yield CurePath(FREE_RPM, freed, same, lambda count: edit.without_rpm(case, given[: int(count)]), discrete=True)


def _cropped(old: Designs, kept: Floats) -> Designs:
    """Cut at these shares of the radius. The pitch stays; the stump is evaluated as a propeller of the series."""
    radii = np.linspace(old.geometry.hub_ratio, 1, 400)
    chord = old.geometry.chord(radii)[0]
    inside = np.r_[0, np.cumsum(chord[1:] + chord[:-1])]
    area_ratio = old.area_ratio * np.interp(kept, radii, inside / inside[-1]) / kept**2
    stumps = old.repeated(len(kept))
    return replace(stumps, diameter=old.diameter * kept, pitch_ratio=old.pitch_ratio / kept, area_ratio=area_ratio)


def _recounted(designs: Designs, steps: Floats) -> Designs:
    """With the area ratio kept, as far as the series has tested it for that count."""
    recounted = replace(designs, blades=designs.blades + steps.astype(int))
    return replace(recounted, area_ratio=np.clip(designs.area_ratio, *recounted.tested_range("area_ratio")))
