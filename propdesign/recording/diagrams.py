"""The curves and maps that the report's figures show."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from propdesign.arrays import Floats
from propdesign.cavitation.burrill import LINES, Line
from propdesign.constraints.blade_loading import BladeLoading
from propdesign.constraints.burrill import Burrill
from propdesign.constraints.registry import Criteria
from propdesign.evaluation.evaluate import Evaluation, design_rps, evaluate, sized
from propdesign.evaluation.operate import load_ratio, open_water_of, operate
from propdesign.evaluation.ship import Ship
from propdesign.open_water.designs import Designs
from propdesign.recording.blade_diagrams import blade_diagrams
from propdesign.recording.curves import curve, listed
from propdesign.result.curves import Curve
from propdesign.result.records import Diagrams, EfficiencyMap, OpenWaterSketch
from propdesign.roots import bracketed_root
from propdesign.search.problem import margins_of

_MAP_POINTS = 33
_BOATS_LEAST_SIGMA = 0.05


def diagrams_of(evaluation: Evaluation, criteria: Criteria, front: Sequence[OpenWaterSketch]) -> Diagrams:
    """For a population of one."""
    ship, design = evaluation[0].ship, evaluation[0].designs
    j, kt, kq, efficiency = _open_water(ship, design, evaluation[0].rps, 61)[:, 0]
    return Diagrams(
        efficiency_map=_efficiency_map(ship, design, criteria),
        burrill_limit=_limit_curve(criteria),
        burrill_lines=[_burrill_curve(name, line) for name, line in LINES["chart"].items() if name.endswith("%")],
        kt=curve("KT", j, kt),
        kq=curve("KQ", j, kq),
        efficiency=curve("efficiency", j, efficiency),
        blade=blade_diagrams(evaluation),
        front_curves=list(front),
    )


def sketches_of(ship: Ship, designs: Designs, rps: Floats) -> list[OpenWaterSketch]:
    tables = np.round(_open_water(ship, designs, rps, 17).T * [1, 1, 10, 1], 3).transpose(1, 2, 0).tolist()
    return [OpenWaterSketch(**dict(zip(OpenWaterSketch.model_fields, each, strict=True))) for each in tables]


def _open_water(ship: Ship, designs: Designs, rps: Floats, count: int) -> Floats:
    """J, KT, KQ and efficiency, by (quantity, design, point), over the range of each design's curves."""
    open_water = open_water_of(ship, designs)
    zero_thrust = bracketed_root(lambda j: -open_water.kt(j, rps), np.zeros(len(designs)), open_water.curves.last_j)
    low, high = open_water.curves.valid_j or (0 * zero_thrust, zero_thrust)
    j = low + np.outer(1 - np.linspace(1, 0, count) ** 1.5, np.minimum(high, zero_thrust) - low)
    kt, kq = (np.array([coefficient(row, rps) for row in j]) for coefficient in (open_water.kt, open_water.kq))
    return np.array([j, kt, kq, j * kt / (2 * np.pi * np.maximum(kq, 1e-6))]).transpose(0, 2, 1)


def _limit_curve(criteria: Criteria) -> Curve:
    """That of a boat's blade loading, if it is enforced in place of Burrill's."""
    enforced = {type(each): each for each in criteria.enforced}
    if isinstance(loading := enforced.get(BladeLoading), BladeLoading) and Burrill not in enforced:
        sigma = np.union1d(np.geomspace(_BOATS_LEAST_SIGMA, loading.curve.high, 40), loading.curve.low)
        return curve(loading.label, sigma, loading.at_full_power(sigma))
    burrill = next((each for each in criteria.all if isinstance(each, Burrill)), Burrill.model_validate({}))
    return _burrill_curve(burrill.label, burrill.curve)


def _burrill_curve(label: str, line: Line) -> Curve:
    sigma = np.geomspace(line.low, line.high, 40)
    return curve(label, sigma, line.limit(sigma))


def _efficiency_map(ship: Ship, design: Designs, criteria: Criteria) -> EfficiencyMap | None:
    tested = design.model.tested.get(int(design.blades[0]))
    if (
        design.controllable
        or design.own_blade
        or tested is None
        or tested.area_ratio.fixed
        or ship.conditions[ship.free_running].speed == 0
    ):
        return None
    area_ratio, pitch_ratio = (
        np.linspace(*tested.area_ratio, _MAP_POINTS),
        np.linspace(*tested.pitch_ratio, _MAP_POINTS),
    )
    areas, pitches = np.meshgrid(area_ratio, pitch_ratio)
    grid = replace(design.unsized.repeated(areas.size), area_ratio=areas.ravel(), pitch_ratio=pitches.ravel())
    grid = sized(ship, grid)
    evaluation = evaluate(ship, grid)
    margins = {
        each.name: listed(
            np.clip(margins_of(evaluation, [each], implied=False).min(axis=1), -10, 10).reshape(areas.shape)
        )
        for each in criteria.kept
    }
    point, load_over_given = evaluation[ship.free_running], None
    if (rps := design_rps(ship, grid)) is not None:
        ratio = load_ratio(operate(ship, ship.conditions[0], grid, rps))
        load_over_given = listed(ratio.reshape(areas.shape))
    return EfficiencyMap(
        area_ratio=listed(area_ratio),
        pitch_ratio=listed(pitch_ratio),
        efficiency=listed(point.efficiency.reshape(areas.shape)),
        margins=margins,
        load_over_given=load_over_given,
    )
