"""From an evaluated population to a record of each design."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from propdesign.arrays import Floats
from propdesign.case.schema import Case
from propdesign.cavitation.carmichael import back_cavitation_percent
from propdesign.cavitation.thrust_breakdown import in_range, loss_factors
from propdesign.cavitation.wetted import KINDS
from propdesign.constraints.base import Constraint
from propdesign.constraints.inception import speed_ratio
from propdesign.constraints.registry import Criteria
from propdesign.evaluation.evaluate import Evaluation
from propdesign.evaluation.performance import Performance
from propdesign.evaluation.sizing import required_thickness
from propdesign.open_water.designs import Designs
from propdesign.open_water.series.registry import all_series
from propdesign.result.blade_records import Erosion, Inception, Onset, Place
from propdesign.result.records import CavitationLoss, Design, Margin, OperatingPoint, Reference
from propdesign.search.implied import IMPLIED, WITHIN_THE_DATA
from propdesign.search.objectives import Objective, mean_power
from propdesign.search.problem import BINDING_MARGIN, UNJUDGED, Points, Problem, margins_of
from propdesign.search.reference import ReferenceDesign
from propdesign.search.shortlist import bounds_reached
from propdesign.structure.mass import mass_and_inertia


def describe(
    case: Case,
    evaluation: Evaluation,
    criteria: Criteria,
    objectives: Sequence[Objective] = (),
    *,
    matched: bool = False,
) -> list[Design]:
    """`matched` says that the designs were meant to take the design point's load at its rpm."""
    ship, designs = evaluation[0].ship, evaluation[0].designs.as_built
    mass, inertia = mass_and_inertia(designs.geometry, designs.diameter, ship.material.density)
    root, by_rule = designs.root_thickness, required_thickness(ship, designs, lambda: evaluation)[:, 0]
    power, year = mean_power(evaluation), case.operation
    energy = (
        3600 * (year.hours if year else np.nan) * power / (ship.engine.transmission_efficiency if ship.engine else 1)
    )
    fuel = energy * ((year and year.fuel_consumption) or np.nan)
    points = [_operating_points(point) for point in evaluation]
    margins = {each.name: _margins(each, evaluation, enforced=True) for each in criteria.kept}
    for name, easier in criteria.tolerated.items():
        margins[name] = list(map(_tolerated, margins[name], _margins(easier, evaluation, enforced=True)))
    margins |= {each.name: _margins(each, evaluation, enforced=False) for each in criteria.advisory}
    implied = {
        each.name: _margins(each, evaluation, enforced=True)
        for each in (IMPLIED if matched else WITHIN_THE_DATA)
        if margins_of(evaluation, [each], implied=False).min() < 0  # only those that fail are recorded
    }
    measures = {goal.name: goal.shown(evaluation) for goal in objectives}
    return [
        Design(
            series=designs.model.name,
            blades=designs.blades[row],
            diameter_m=designs.diameter[row],
            pitch_ratio=designs.pitch_ratio[row],
            pitch_m=designs.pitch_ratio[row] * designs.diameter[row],
            area_ratio=designs.area_ratio[row],
            gear_ratio=designs.gear_ratio[row] if ship.engine else None,
            controllable=designs.controllable,
            rake_deg=None if designs.rake is None else round(np.degrees(designs.rake), 9),
            cup_m=designs.cup or None,
            kept_radius=None if designs.kept is None else designs.kept[row],
            root_thickness_m=root[row],
            rule_thickness_m=by_rule[row],
            mass_kg=mass[row],
            inertia_kg_m2=inertia[row],
            mean_power_w=power[row],
            yearly_energy_j=_finite(energy[row]),
            yearly_fuel_kg=_finite(fuel[row]),
            efficiency_condition=ship.free_running,
            conditions=[condition[row] for condition in points],
            constraints={name: each[row] for name, each in implied.items() if not each[row].passes}
            | {name: each[row] for name, each in margins.items()},
            objectives={name: values[row] for name, values in measures.items()},
            binding=[each.label for each in criteria.kept if _binds(margins[each.name][row])],
        )
        for row in range(len(designs))
    ]


def describe_points(problem: Problem, points: Points, criteria: Criteria) -> list[Design]:
    """The designs at points of a search, with the bounds that they lie on."""
    records: dict[int, Design] = {}
    for rows in problem.space.by_series(points.family):
        evaluation, _ = problem.evaluate(points.family[rows], points.x[rows])
        matched = bool(problem.space.matched_variable)
        for place, design in enumerate(
            describe(problem.case, evaluation, criteria, problem.objectives, matched=matched)
        ):
            bounds = bounds_reached(problem.space.families[points.family[rows[place]]], evaluation, place)
            records[rows[place]] = design.model_copy(update={"binding": design.binding + bounds})
    return [records[row] for row in range(len(points))]


def describe_reference(case: Case, reference: ReferenceDesign | None, criteria: Criteria) -> Reference | None:
    if reference is None:
        return None
    return Reference(origin=reference.origin, design=describe(case, reference.evaluation, criteria)[0])


def variant_of(existing: Designs, design: Design) -> Designs:
    """A recorded cure of this propeller, as the evaluator takes it."""
    if not existing.own_blade:
        return population_of(design)
    values = design.diameter_m, design.pitch_ratio, design.area_ratio, design.gear_ratio or 1.0, design.kept_radius
    diameter, pitch_ratio, area_ratio, gear_ratio, kept = np.array(values)[:, None]
    sizes = {"diameter": diameter, "pitch_ratio": pitch_ratio, "area_ratio": area_ratio, "gear_ratio": gear_ratio}
    return replace(existing, kept=kept, **sizes).with_root_thickness(design.root_thickness_m or 0)


def population_of(*designs: Design) -> Designs:
    """Recorded designs of one series and kind, as the evaluator takes them."""
    rows = [
        (each.blades, each.diameter_m, each.pitch_ratio, each.area_ratio, each.gear_ratio or 1.0) for each in designs
    ]
    first = designs[0]
    population = all_series()[first.series].designs(*zip(*rows, strict=True), controllable=first.controllable)
    raked = replace(
        population, rake=None if first.rake_deg is None else np.radians(first.rake_deg), cup=first.cup_m or 0.0
    )
    return raked.with_root_thickness(np.array([each.root_thickness_m for each in designs]))


def _tolerated(good: Margin, accepted: Margin) -> Margin:
    return good.model_copy(update={"marginal": accepted.passes and not good.passes, "accepted_limit": accepted.limit})


def _binds(margin: Margin) -> bool:
    return margin.margin is not None and 0 <= margin.margin < BINDING_MARGIN


def _finite(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None


def _operating_points(point: Performance) -> list[OperatingPoint]:
    percent = back_cavitation_percent(point.sigma_07r, point.tau_c)
    erosion, inception = _erosion(point), _inception(point)
    rpm_factor, power_factor = loss_factors(point.designs.area_ratio, point.designs.blades, point.static_loading)
    known_loss, pull, engine = in_range(point.designs), point.pull, point.ship.engine
    engine_rpm, engine_power, shaft = 60 * point.engine_rps, point.engine_power, point.blade_rate_forces
    return [
        OperatingPoint(
            name=point.condition.name,
            speed_m_s=point.speed[row],
            advance_speed_m_s=point.advance_speed[row],
            wake_fraction=point.wake_fraction[row],
            thrust_deduction=point.thrust_deduction[row],
            relative_rotative_efficiency=point.relative_rotative_efficiency[row],
            rpm=60 * point.rps[row],
            pitch_ratio=point.designs.pitch_ratio[row],
            advance_ratio=point.advance_ratio[row],
            kt=point.kt[row],
            kq=point.kq[row],
            efficiency=point.efficiency[row],
            thrust_n=point.thrust[row],
            torque_nm=point.torque[row],
            delivered_power_w=point.delivered_power[row],
            nozzle_thrust_n=point.nozzle_thrust[row] or None,
            pull_n=pull[row] if point.condition.pulls else None,
            engine_rpm=engine_rpm[row] if engine else None,
            engine_power_w=engine_power[row] if engine else None,
            sigma_07r=point.sigma_07r[row],
            tau_c=point.tau_c[row],
            back_cavitation_percent=_finite(percent[row]),
            supercavitating=bool(np.isnan(percent[row])),
            cavitation_loss=CavitationLoss(rpm_factor=rpm_factor[row], power_factor=power_factor[row])
            if known_loss[row]
            else None,
            erosion=erosion[row],
            inception=inception[row],
            hull_pressure_pa=point.hull_pressure[row],
            blade_rate_thrust_n=None if shaft is None else shaft[0][row],
            blade_rate_torque_nm=None if shaft is None else shaft[1][row],
        )
        for row in range(len(percent))
    ]


def _erosion(point: Performance) -> list[Erosion]:
    worst = vars(point.revolution.erosion) | {"cavity_volume_m3": point.cavity_volume}
    places = [Place(**place) if length else None for place, length in _greatest(point, point.revolution.sheet.length)]
    return [
        Erosion(**dict(zip(worst, values, strict=True)), longest_at=place)
        for place, *values in zip(places, *map(np.ndarray.tolist, worst.values()), strict=True)
    ]


def _greatest(point: Performance, values: Floats) -> list[tuple[dict[str, float], float]]:
    """For each design, the place on the disc at which `values` are greatest, and that value."""
    loading, flat = point.revolution.loading, values.reshape(len(values), -1)
    radius, angle = np.unravel_index(flat.argmax(axis=1), values.shape[1:])
    found = loading.radii[radius], np.degrees(loading.angles[angle]).round(6), flat.max(axis=1)
    return [({"radius": at, "angle_deg": turned}, value) for at, turned, value in np.transpose(found).tolist()]


def _inception(point: Performance) -> list[Inception]:
    revolution = point.revolution
    sigma, suction, (radius, angle, kind) = revolution.nearest_inception(list(range(len(KINDS))))
    speed = revolution.loading.speed[np.arange(len(sigma)), radius, angle] * point.tip_speed
    tip_vortex = point.tip_vortex_over_sigma
    cavitation_speed = speed * speed_ratio(sigma, suction)
    by_kind = (_greatest(point, revolution.suction[..., place] / revolution.sigma) for place in range(len(KINDS)))
    present = [
        {
            name: Onset(**at, suction_over_sigma=ratio)
            for name, (at, ratio) in zip(KINDS, worst, strict=True)
            if ratio > 1
        }
        for worst in zip(*by_kind, strict=True)
    ]
    return [
        Inception(
            sigma_plus_cp_min=sigma[row] - suction[row],
            kind=KINDS[kind[row]],
            cavitation_speed_m_s=cavitation_speed[row],
            local_speed_m_s=speed[row],
            radius=revolution.loading.radii[radius[row]],
            angle_deg=round(np.degrees(revolution.loading.angles[angle[row]]), 6),
            kinds_present=list(present[row]),
            worst=present[row],
            tip_vortex_over_sigma=tip_vortex[row],
        )
        for row in range(len(sigma))
    ]


def _margins(constraint: Constraint, evaluation: Evaluation, *, enforced: bool) -> list[Margin]:
    count = len(evaluation[0].designs)
    verdicts = [constraint.assess(point) for point in evaluation]

    def by_condition(field: str) -> Floats:
        found = (getattr(verdict, field) for verdict in verdicts)
        return np.array([np.broadcast_to(np.nan if each is None else each, count) for each in found], dtype=float)

    values, limits, least_areas = by_condition("value"), by_condition("limit"), by_condition("least_area_ratio")
    judged = np.array([verdict.margin is not None for verdict in verdicts])[:, None]
    margins = np.where(judged, np.nan_to_num(by_condition("margin"), nan=-UNJUDGED), np.inf)
    worst = (margins if judged.any() else -values).argmin(axis=0)
    at_worst = np.array([values, limits, margins])[:, worst, np.arange(count)].tolist()
    rows = zip(worst.tolist(), *at_worst, least_areas.max(axis=0).tolist(), strict=True)
    return [
        Margin(
            value=_finite(value),
            limit=_finite(limit),
            margin=_finite(margin),
            enforced=enforced,
            condition=evaluation[place].condition.name,
            least_area_ratio=_finite(least_area),
            notes=[text for applies, text in verdicts[place].notes if applies[row]],
        )
        for row, (place, value, limit, margin, least_area) in enumerate(rows)
    ]
