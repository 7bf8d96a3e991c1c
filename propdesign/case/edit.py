"""Variants of a case: what if the ship were slower, deeper, or had another shaft?"""

from collections.abc import Callable, Container
from typing import Any

from propdesign.case import inferred
from propdesign.case.condition_table import HULL_FACTORS, ConditionInput
from propdesign.case.schema import Case


def with_table(case: Case, table: str, **values: Any) -> Case:
    """With some keys of one table changed."""
    return case.model_copy(update={table: getattr(case, table).model_copy(update=values)})


def with_conditions(case: Case, change: Callable[[ConditionInput], dict[str, Any]]) -> Case:
    """With the keys that `change` gives for each condition."""
    conditions = tuple(condition.model_copy(update=change(condition)) for condition in case.conditions)
    return case.model_copy(update={"conditions": conditions})


def _scaled(condition: ConditionInput, **factors: float) -> dict[str, Any]:
    return {key: getattr(condition, key) * factor for key, factor in factors.items() if getattr(condition, key)}


def slowed(case: Case, share: float, *, controllable: bool) -> Case:
    """At a share of its speeds. A force goes with the square of speed, and a power with its cube.

    A given rpm goes with speed, unless a controllable pitch can hold it.
    """
    factors = {"speed": share, "rpm": 1.0 if controllable else share, "thrust": share**2, "resistance": share**2}
    factors |= dict.fromkeys(("effective_power", "delivered_power", "engine_load"), share**3)
    return with_conditions(case, lambda condition: _scaled(condition, **factors))


def without_rpm(case: Case, numbers: Container[int]) -> Case:
    """With the rpm left free in the conditions at these places."""
    conditions = tuple(
        condition.model_copy(update={"rpm": None}) if number in numbers else condition
        for number, condition in enumerate(case.conditions)
    )
    return case.model_copy(update={"conditions": conditions})


def on_shafts(case: Case, shafts: int) -> Case:
    """With the same total load on another number of shafts."""
    share = case.installation.shafts / shafts
    shared = with_conditions(case, lambda condition: _scaled(condition, thrust=share, delivered_power=share))
    if case.engine:
        curve = case.engine.limit_power and tuple(share * power for power in case.engine.limit_power)
        shared = with_table(shared, "engine", power=share * case.engine.power, limit_power=curve)
    return with_table(shared, "installation", shafts=shafts)


def deepened(case: Case, extra: float) -> Case:
    """With the shaft so much deeper in every condition."""
    case = with_conditions(case, lambda each: {"shaft_depth": each.shaft_depth + extra} if each.shaft_depth else {})
    depth = case.shaft_depth
    return with_table(case, "installation", shaft_depth=depth + extra) if depth else case


def with_propeller(case: Case, *, gear_ratio: float, **values: Any) -> Case:
    """With these keys of `[propeller]`. What was inferred from the old case is stated, so that it holds."""
    if case.installation.shaft_depth is None and case.shaft_depth:
        case = with_table(case, "installation", shaft_depth=case.shaft_depth)
    values |= (
        {"series": case.propeller.series} if case.trade and case.propeller and not case.propeller.blade_file else {}
    )
    gear = gear_ratio if case.engine else None
    case = with_table(case, "propeller", pitch=None, size=None, reference=None, gear_ratio=gear, **values)
    if case.vessel or inferred.vessel(case) == case.practice:
        return case
    if not inferred.is_behind_a_hull(case):  # a vessel that is named would bring its own wake
        case = with_conditions(case, lambda each: {key: getattr(each, key) for key in HULL_FACTORS})
    return case.model_copy(update={"vessel": case.practice.name})
