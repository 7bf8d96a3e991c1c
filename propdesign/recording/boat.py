"""The owner's figures: the boat across the throttle, the sizes either side, and the drag under sail."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from propdesign.boats.calibration import Calibrated
from propdesign.boats.observations import Observation
from propdesign.boats.throttle import across_the_throttle, with_its_speed_free
from propdesign.case.schema import Case
from propdesign.constraints.registry import Criteria
from propdesign.evaluation.evaluate import Evaluation, evaluate
from propdesign.evaluation.full_throttle import at_full_throttle, flat_out
from propdesign.evaluation.performance import Performance
from propdesign.evaluation.ship import Ship
from propdesign.open_water.designs import Designs
from propdesign.open_water.sail_drag import SAILING_SPEED, sail_drag
from propdesign.recording.designs import describe, variant_of
from propdesign.recording.engine_match import match_verdicts
from propdesign.result.boat_records import USABLE_BATTERY, Boat, Role, Running, SailDrag, SizeOnBoat
from propdesign.result.records import EngineMatch, Option, shop_cures
from propdesign.result.redesign_records import Calibration, TrialRun
from propdesign.trade import INCH, SMALLEST_STOCK, is_stamped

_METRIC_STEP = 0.025
_ALIKE_IN_AREA = 0.05
_BEYOND_THE_TESTED = 0.85, 1.1  # of the ends of the pitch ratio, within which a size beside is still shown

_NO_OTHER_SIZE = "speed", "reshape"


def has_an_owners_answer(case: Case, designs: Designs) -> bool:
    """A tow and a controllable pitch are an engineer's questions."""
    return bool(case.trade) and not designs.controllable and not any(each.pulls for each in case.conditions)


def boat_of(
    calibrated: Calibrated,
    evaluation: Evaluation,
    criteria: Criteria,
    options: Sequence[Option],
    engine: EngineMatch | None,
) -> Boat:
    """`evaluation` is that of the result's design."""
    case, given = calibrated.case, evaluation[0].condition
    assert case.trade
    ship = with_its_speed_free(case.practice.name, evaluation[0])
    own = evaluate(ship, evaluation[0].designs, trial=True)
    point, hull = own[0], ship.conditions[0].hull
    sizes = list(_sizes("this", case, own, criteria))
    throttle = []
    if hull and not given.overdetermined:
        slowest = calibrated.slowest if hull is given.hull else hull.valid_speeds[0]
        throttle = [each for each in _running(case, across_the_throttle(point)) if each.speed_m_s >= slowest]
    wanted = engine.matching_pitch_m if engine and engine.verdict != "matched" and not options else None
    if not given.overdetermined and len(beside := _either_side(point.designs, case.display.imperial, wanted)):
        sizes = sorted(
            [*sizes, *_sizes("beside", case, evaluate(ship, beside), criteria)], key=lambda size: size.pitch_m
        )
    others: list[tuple[Role, Designs]] = [("tried", each) for each in _tried(calibrated, point.designs)]
    others += [
        ("cure", variant_of(point.designs, each.design))
        for each in shop_cures(options)
        if each.kind not in _NO_OTHER_SIZE
    ]
    for role, other in others:
        for size in _sizes(role, case, evaluate(ship, other), criteria):
            sizes = [*(each for each in sizes if each.role != "beside" or not _alike(each, size)), size]
    top = at_full_throttle(point).condition
    return Boat(
        ordinary_area_ratio=case.trade.area_ratio(int(point.designs.blades[0])),
        curve=_curve(calibrated, hull is given.hull) if hull else None,
        speed_error=calibrated.speed_error or (hull.speed_error if hull else None),
        at_full_throttle=bool(ship.engine and top.load == flat_out(top, ship.engine).load),
        band_rpm=case.engine.full_throttle_rpm if case.engine else None,
        rpm_is_measured=case.rpm_is_measured,
        rpm_is_in_doubt=case.rpm_is_in_doubt,
        known_as=_known_as(point.designs, calibrated.given),
        sizes=[_as_seen(each, calibrated) if each.role == "tried" else each for each in sizes],
        throttle=throttle,
        sail_drag=_sail_drag(evaluation[0]) if case.practice.name == "sailing-yacht" else None,
    )


def _known_as(design: Designs, given: Case) -> Literal["fitted", "tried"] | None:
    for each in given.propellers:
        diameter, pitch_ratio = each.diameter_and_pitch_ratio
        if (
            each.blades == design.blades[0]
            and np.allclose([diameter, pitch_ratio or 0], [design.diameter[0], design.pitch_ratio[0]], rtol=1e-3)
            and abs((each.area_ratio or 0) - design.area_ratio[0]) < _ALIKE_IN_AREA
        ):
            return "fitted" if each is given.propeller else "tried"
    return None


def _curve(calibrated: Calibrated, is_the_cases: bool) -> Literal["estimated", "given", "calibrated", "typical"]:
    hull = calibrated.case.conditions[0].hull or calibrated.case.hull
    if not (hull and is_the_cases):
        return "typical"
    return "calibrated" if calibrated.runs else "given" if hull.curve else "estimated"


def _either_side(design: Designs, imperial: bool, wanted: float | None) -> Designs:
    """The two round pitches below, the two above, and the one nearest to `wanted`. A model has none, and nor has a
    measured table."""
    diameter, pitch = float(design.diameter[0]), float(design.pitch[0])
    step = INCH if imperial or is_stamped(diameter, pitch) else _METRIC_STEP
    below, above = math.ceil(round(pitch / step, 6)) - 1, math.floor(round(pitch / step, 6)) + 1
    steps = {below - 1, below, above, above + 1}
    if wanted and not below <= wanted / step <= above:
        steps.add(round(wanted / step))
    pitches = step * np.array(sorted(steps))
    pitch_ratio, (low, high) = pitches / design.diameter, design.tested_range("pitch_ratio")
    is_sold = (low < high) & (design.diameter >= SMALLEST_STOCK)
    within = (pitch_ratio >= _BEYOND_THE_TESTED[0] * low) & (pitch_ratio <= _BEYOND_THE_TESTED[1] * high) & is_sold
    return replace(design.repeated(int(within.sum())), pitch_ratio=pitch_ratio[within])


def _tried(calibrated: Calibrated, design: Designs) -> list[Designs]:
    """The other propellers with which runs were made, each once."""

    def key(each: Designs) -> tuple[float, ...]:
        return tuple(np.round([each.blades[0], each.diameter[0], each.pitch_ratio[0], each.gear_ratio[0]], 6))

    others = {key(seen.propeller): seen.propeller for seen in calibrated.seen}
    return [each for found, each in others.items() if found != key(design)]


def _as_seen(size: SizeOnBoat, calibrated: Calibrated) -> SizeOnBoat:
    """The fit is a compromise between the runs, but the owner knows what this one did."""
    for seen in calibrated.seen:
        lengths = seen.propeller.diameter[0], seen.propeller.pitch[0]
        rpm = 60 * (seen.rps or 0) * seen.gear_ratio
        is_its_top = seen.full_throttle or rpm > 1.01 * size.running.rpm
        if rpm and is_its_top and np.allclose(lengths, [size.diameter_m, size.pitch_m]):
            figures = {"rpm": rpm, "speed_m_s": seen.speed or size.running.speed_m_s}
            return size.model_copy(update={"running": size.running.model_copy(update=figures), "as_seen": True})
    return size


def _alike(one: SizeOnBoat, other: SizeOnBoat) -> bool:
    names = "blades", "diameter_m", "pitch_m", "area_ratio", "gear_ratio"
    return all(math.isclose(getattr(one, name) or 1, getattr(other, name) or 1, rel_tol=1e-6) for name in names)


def _sizes(role: Role, case: Case, evaluation: Evaluation, criteria: Criteria) -> Iterator[SizeOnBoat]:
    point = evaluation[0]
    matches = match_verdicts(point, criteria) if point.ship.engine else [None] * len(point.designs)
    designs = describe(case, evaluation, replace(criteria, guards=(), advisory=()))
    for design, running, match in zip(designs, _running(case, at_full_throttle(point)), matches, strict=True):
        if design.conditions[0].thrust_n > 0 or role == "this":
            yield SizeOnBoat(
                role=role,
                blades=design.blades,
                area_ratio=design.area_ratio,
                gear_ratio=design.gear_ratio,
                diameter_m=design.diameter_m,
                pitch_m=design.pitch_m,
                running=running,
                verdict=design.verdict,
                match=match,
                missed=list(design.missed),
            )


def _running(case: Case, point: Performance) -> Iterator[Running]:
    engine, capacity = point.ship.engine, case.engine and case.engine.battery_capacity
    powers = np.maximum(point.engine_power, 0)
    consumptions = point.ship.shafts * engine.consumption(powers, point.engine_rps) if engine else powers
    for speed, rps, power, drawn in zip(point.speed, point.engine_rps, powers, consumptions, strict=True):
        from_battery = drawn if engine and engine.electric else None
        yield Running(
            rpm=60 * rps,
            speed_m_s=speed,
            power_w=power,
            fuel_m3_s=drawn if engine and not engine.electric else None,
            battery_power_w=from_battery,
            range_m=USABLE_BATTERY * capacity / from_battery * speed if capacity and from_battery else None,
        )


def _sail_drag(point: Performance) -> SailDrag:
    hull, density = point.condition.hull, point.ship.water.density
    known = hull is not None and hull.valid_speeds[0] <= SAILING_SPEED <= hull.valid_speeds[1]
    return SailDrag(
        fixed_n=point.ship.shafts * sail_drag(point.designs, density)[0],
        edge_on_n=point.ship.shafts * sail_drag(point.designs, density, edge_on=True)[0],
        hull_n=hull.resistance(np.full(1, SAILING_SPEED))[0] if hull and known else None,
    )


def calibration_of(calibrated: Calibrated) -> list[Calibration]:
    """A speed or an rpm that was not seen is the fit's."""
    runs = [
        TrialRun(
            speed_m_s=seen.speed or point.speed[0],
            rpm=60 * (seen.rps or point.rps[0]),
            delivered_power_w=(power := _power_seen(point.ship, seen)) or point.delivered_power[0],
            thrust_n=point.thrust[0],
            rpm_residual=point.rps[0] / seen.rps - 1 if seen.rps else 0.0,
            power_residual=point.delivered_power[0] / power - 1 if power else None,
            speed_residual=point.speed[0] / seen.speed - 1 if seen.speed else None,
        )
        for seen, point in calibrated.runs
    ]
    return [
        Calibration(
            condition=point.condition.name,
            given_wake_fraction=calibrated.given_wake_fraction,
            wake_fraction=point.wake_fraction[0],
            load_factor=calibrated.load_factor,
            runs=runs,
        )
        for _, point in calibrated.runs[:1]
    ]


def _power_seen(ship: Ship, seen: Observation) -> float | None:
    """Delivered. An engine on its governor gives less than its curve."""
    engine, rps = ship.engine, (seen.rps or 0) * seen.gear_ratio
    if seen.power or seen.on_governor or not (engine and seen.full_throttle and rps):
        return seen.power
    return engine.transmission_efficiency * float(engine.available(np.full(1, rps))[0])
