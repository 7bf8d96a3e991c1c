"""The existing propeller of a case, as a population of one."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from propdesign.case.fields import with_defaults
from propdesign.case.files.blade.blade_file import BladeFile
from propdesign.case.files.open_water import OpenWaterCurves
from propdesign.case.propeller_tables import PropellerInput
from propdesign.case.schema import Case
from propdesign.case.units import LENGTH
from propdesign.constraints.base import Constraint
from propdesign.evaluation.condition import OperatingCondition
from propdesign.evaluation.evaluate import as_cast
from propdesign.evaluation.loads import EngineLoad
from propdesign.evaluation.ship import Ship
from propdesign.open_water.designs import Designs
from propdesign.open_water.measured import MeasuredCurves
from propdesign.open_water.own_blade import OwnBlade
from propdesign.ranges import Range
from propdesign.search.problem import ship_within
from propdesign.search.space import check_pitch_can_be_set, series_named

# How far beyond anything that its series has tested a given propeller may lie, and still be evaluated with a warning.
_EXTRAPOLATION = 0.25
_ROOT_SHARES = Range(0.4, 3.0)  # of the series' thickness, outside which a given one is taken for a slip


def baseline_of(case: Case) -> Designs:
    propeller = case.propeller
    if propeller is None:
        mend = "add [propeller] with blades, diameter, pitch_ratio and area_ratio; or run `optimise` to find one."
        raise case.error("propeller", "missing; this command needs the existing propeller", mend)
    return population_from(case, propeller, "propeller")


def population_from(case: Case, propeller: PropellerInput, key: str) -> Designs:
    """`key` is where the table stands in the case."""
    gear_ratio = propeller.gear_ratio or (case.engine.gear_ratio[0] if case.engine else 1.0)
    if propeller.controllable:
        check_pitch_can_be_set(case)
    if propeller.blade_file:
        design = _of_its_own_blade(propeller, propeller.blade_file, gear_ratio)
    else:
        design = _of_a_series(case, propeller, key, gear_ratio)
    design = replace(design, on_a_boat=bool(case.trade))
    return _with_given_root(case, design, propeller.root_thickness) if propeller.root_thickness else design


def _of_its_own_blade(propeller: PropellerInput, file: BladeFile, gear_ratio: float) -> Designs:
    model, rework = _own_blade(file, propeller.table, propeller.controllable), propeller.rework
    diameter = propeller.diameter_and_pitch_ratio[0] / (rework.radius if rework else 1)
    return model.designs(diameter, gear_ratio, **(rework.model_dump() if rework else {}))


@lru_cache(maxsize=4)
def _own_blade(file: BladeFile, curves: OpenWaterCurves | None, controllable: bool) -> OwnBlade:
    """Kept, so that the variants of a case share its lattices."""
    blade, measured = file.table, None
    if curves:
        area_ratio = float(blade.blades.area_ratio[0])
        measured = MeasuredCurves(blade.count, blade.nominal_pitch, area_ratio, curves.j, curves.kt, curves.kq)
    return OwnBlade(blade, measured, controllable=controllable)


def _of_a_series(case: Case, propeller: PropellerInput, key: str, gear_ratio: float) -> Designs:
    assert propeller.area_ratio  # the schema demands it, or fills it in
    series = series_named(case, propeller.series, f"{key}.series")
    if propeller.blades not in series.tested and not propeller.table:
        mend = f"it has {', '.join(map(str, series.tested))} blades."
        raise case.error(f"{key}.blades", f"the {series.title} has no propeller of {propeller.blades} blades", mend)
    diameter, pitch_ratio = propeller.diameter_and_pitch_ratio
    design = series.designs(
        propeller.blades,
        diameter,
        pitch_ratio or 1.0,
        propeller.area_ratio,
        gear_ratio,
        controllable=propeller.controllable,
    )
    design = replace(design, rake=propeller.rake, cup=propeller.cup or 0.0)
    if propeller.controllable:
        design = replace(design, design_pitch_ratio=design.pitch_ratio if pitch_ratio else None)
    pitch_ratio = float(design.pitch_ratio[0])
    if table := propeller.table:
        model = MeasuredCurves(propeller.blades, pitch_ratio, propeller.area_ratio, table.j, table.kt, table.kq)
        assumed = f"the blade of the {series.title} propeller of the same diameter, pitch and area"
        return replace(design, model=model, shape=lambda designs: replace(series.geometry(designs), assumed=assumed))
    for name, value in (("pitch_ratio", pitch_ratio), ("area_ratio", propeller.area_ratio)):
        ends = [end for tested in series.tested.values() for end in getattr(tested, name)]
        if not (1 - _EXTRAPOLATION) * min(ends) <= value <= (1 + _EXTRAPOLATION) * max(ends):
            cause = f"{value:.3g} is far outside the {series.title} ({min(ends):g} to {max(ends):g})"
            raise case.error(f"{key}.{name}", cause, "check the value and its units, or name another series.")
    return design


def _with_given_root(case: Case, design: Designs, thickness: float) -> Designs:
    of_the_series = float(design.root_thickness[0])
    if not _ROOT_SHARES.low * of_the_series <= thickness <= _ROOT_SHARES.high * of_the_series:
        whose = "file's" if design.own_blade else "series'"
        cause = f"this is far from the {case.display.fine.text(of_the_series, LENGTH)} of the {whose} blade"
        mend = f"check the value and its unit; it is taken at {design.root_radius[0]:g} R."
        raise case.error("propeller.root_thickness", cause, mend)
    return design.with_root_thickness(thickness)


def existing(case: Case, constraints: Sequence[Constraint]) -> tuple[Ship, Designs]:
    """The existing propeller with its thickness settled, and the ship in which it is evaluated."""
    ship = _existing_ship(case, constraints)
    return ship, as_cast(ship, baseline_of(case))


def _existing_ship(case: Case, constraints: Sequence[Constraint]) -> Ship:
    ship, propeller = ship_within(at_its_own_scale(case), constraints), baseline_of(case)
    return replace(ship, conditions=tuple(as_measured(ship, condition, propeller) for condition in ship.conditions))


def at_its_own_scale(case: Case) -> Case:
    """A propeller's own table is taken as it stands, unless the case asks for a correction."""
    if case.propeller and case.propeller.table:
        return _without_the_series(case, corrected=False)
    return for_the_lattice(case) if case.propeller and case.propeller.blade_file else case


def for_the_lattice(case: Case) -> Case:
    """Its viscosity is that of a model, and needs no correction on a propeller that is not much larger."""
    return _without_the_series(case, corrected=not case.is_small)


def _without_the_series(case: Case, *, corrected: bool) -> Case:
    if case.model.scale_correction == "reynolds":
        raise case.error("model.scale_correction", '"reynolds" is for the B-series only', "use ittc78 or none.")
    model = with_defaults(case.model, scale_correction="ittc78" if corrected else "none")
    return case.model_copy(update={"model": model})


def as_measured(ship: Ship, condition: OperatingCondition, propeller: Designs) -> OperatingCondition:
    """An engine held down to a measured rpm gave no more than its limit curve there, whatever its throttle."""
    load, rps = condition.load, condition.also_rps
    if propeller.controllable or not (ship.engine and isinstance(load, EngineLoad) and rps):
        return condition
    available = float(ship.engine.available(rps * propeller.gear_ratio)[0])
    return replace(condition, load=replace(load, at_the_engine=min(load.at_the_engine, available)))
