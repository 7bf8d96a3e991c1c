"""From a case to the `Ship` that the evaluator takes."""

from dataclasses import replace

import numpy as np

from propdesign.case import inferred
from propdesign.case.condition_table import HULL_FACTORS, ConditionInput
from propdesign.case.hull_table import HullInput
from propdesign.case.machinery_tables import EngineInput
from propdesign.case.schema import Case
from propdesign.errors import Refusal
from propdesign.evaluation.blade_setup import own_sections_of, wake_of
from propdesign.evaluation.condition import IN_OPEN_WATER, OperatingCondition
from propdesign.evaluation.hull_setup import hull_of
from propdesign.evaluation.loads import (
    EngineLoad,
    GivenPower,
    GivenResistance,
    GivenRpm,
    GivenThrust,
    HullResistance,
    Load,
)
from propdesign.evaluation.ship import Ship
from propdesign.hull.resistance import Hull
from propdesign.machinery.engine import FUELS, MOTOR_EFFICIENCY, Engine, generic_limit
from propdesign.structure.materials import MATERIALS, Material
from propdesign.vessels import BOLLARD_DEDUCTION
from propdesign.water import TABLE_TEMPERATURES, Water
from propdesign.water import water as ittc_water

# A case that states its `schema_version` keeps the allowable stresses with which that format was released.
_FORMAT_1_STRESSES = {
    "manganese-bronze": 39e6,
    "nickel-manganese-bronze": 39e6,
    "nickel-aluminium-bronze": 56e6,
    "manganese-aluminium-bronze": 46e6,
}


def ship_of(case: Case) -> Ship:
    overrides = case.water.model_dump(exclude={"kind", "temperature"}, exclude_none=True)
    tabulated = max(case.water.temperature, TABLE_TEMPERATURES.low)  # the result warns of colder water
    water = replace(ittc_water(tabulated, case.water.kind), **overrides)
    hull = _hull(case, case.hull, water, "hull")
    conditions = tuple(
        _condition(case, condition, number, _hull(case, condition.hull, water, f"condition[{number}].hull") or hull)
        for number, condition in enumerate(case.conditions, 1)
    )
    return Ship(
        water=water,
        shafts=case.installation.shafts,
        shaft_to_hull=case.installation.shaft_to_hull,
        aperture=case.installation.aperture,
        scale_correction=case.model.scale_correction,
        conditions=conditions,
        engine=_engine(case, case.engine) if case.engine else None,
        material=_material(case),
        wake=wake_of(case),
        own_sections=own_sections_of(case),
        usual_clearance=case.practice.good.tip_clearance,
        trade=case.trade,
    )


def _hull(case: Case, given: HullInput | None, water: Water, key: str) -> Hull | None:
    try:
        return hull_of(case, given, water) if given else None
    except Refusal as refusal:
        own = " A condition with its own draught needs its own displacement too." if key != "hull" else ""
        raise case.error(key, refusal.cause, refusal.mend + own) from None


def _material(case: Case) -> Material:
    given, alloy = case.material, MATERIALS[case.material.name]
    pinned = _FORMAT_1_STRESSES.get(given.name) if "schema_version" in case.model_fields_set else None
    return replace(alloy, density=given.density or alloy.density, own_allowable_stress=given.allowable_stress or pinned)


def _engine(case: Case, given: EngineInput) -> Engine:
    highest = given.rpm * (1 + given.light_running_margin)
    if given.limit_rpm and given.limit_power:  # below its first point, constant torque
        rpm, power = np.r_[0, given.limit_rpm], np.r_[0, given.limit_power]
        highest = max(highest, rpm[-1])
    else:
        rpm_shares, power_shares = generic_limit(given.kind)
        rpm, power = given.rpm * rpm_shares, given.power * power_shares
    return Engine(
        rated_power=given.power,
        rated_rps=given.rpm / 60,
        max_rps=(given.max_rpm or highest) / 60,
        limit_rps=rpm / 60,
        limit_power=power,
        transmission_efficiency=given.transmission_efficiency,
        light_running_margin=given.light_running_margin,
        electric=given.kind == "electric",
        droop=0.03 if given.kind in ("diesel", "turbocharged") else 0.005,
        thirst=_thirst(case, given),
    )


def _thirst(case: Case, given: EngineInput) -> float:
    if given.kind == "electric":
        return 1 / (given.motor_efficiency or MOTOR_EFFICIENCY)
    usual, density = FUELS[given.fuel]
    return (given.fuel_consumption or (case.operation and case.operation.fuel_consumption) or usual) / density


def _condition(case: Case, given: ConditionInput, number: int, hull: Hull | None) -> OperatingCondition:
    shaft_depth, load = given.shaft_depth or case.shaft_depth, _load(case, given, number == 1, bool(hull))
    assert shaft_depth  # the schema demands one of the two
    wake, deduction, rotative = (getattr(given, key) if key in given.model_fields_set else None for key in HULL_FACTORS)
    shares = [1.0 if each.time_share is None else each.time_share for each in case.conditions]
    return OperatingCondition(
        name=given.name or ("design" if number == 1 else f"condition {number}"),
        shaft_depth=shaft_depth,
        time_share=shares[number - 1] / sum(shares),
        given_factors=(wake, deduction, rotative),
        load=load,
        speed=given.speed,
        also_rps=given.rpm / 60 if given.rpm and not isinstance(load, GivenRpm) else None,
        hull=hull,
        pulls=given.pulls,
        usual_factors=_usual_factors(case, given),
        resistance_factor=1 + (given.sea_margin or 0),
    )


def _usual_factors(case: Case, given: ConditionInput) -> tuple[float, float, float]:
    """The vessel's, or its drive's. A propeller's own table of torque needs no allowance."""
    if not inferred.is_behind_a_hull(case):
        return IN_OPEN_WATER
    vessel, trade = case.practice, case.trade
    wake, deduction = (trade and trade.wake_and_deduction) or (vessel.wake_fraction, vessel.thrust_deduction)
    rotative = trade.rotative_efficiency if trade and not (case.propeller and case.propeller.table) else 1.0
    return wake, BOLLARD_DEDUCTION if given.speed == 0 else deduction, rotative


def _load(case: Case, given: ConditionInput, is_design_point: bool, has_hull: bool) -> Load:
    """The schema has seen to it that one of these holds."""
    if given.thrust:
        return GivenThrust(given.thrust)
    if given.resistance:
        return GivenResistance(given.resistance)
    if given.effective_power and given.speed:
        return GivenResistance(given.effective_power / given.speed)
    if given.delivered_power:
        return GivenPower(given.delivered_power)
    if given.engine_load and case.engine:
        reserve = case.engine.sea_margin if is_design_point else 0
        return EngineLoad(given.engine_load * case.engine.power / (1 + reserve), case.engine.transmission_efficiency)
    if has_hull and given.speed and not given.pulls:
        return HullResistance()
    assert given.rpm
    return GivenRpm(given.rpm / 60)
