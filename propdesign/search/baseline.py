"""The existing propeller of a case, as a population of one."""

from dataclasses import replace

from propdesign.case.schema import Case
from propdesign.evaluation.duty import Duty
from propdesign.evaluation.ship import Ship, ship_of
from propdesign.hydro.series.base import Designs
from propdesign.hydro.series.measured import measured_series
from propdesign.search.space import series_named

# How far beyond anything that its series has tested a given propeller may lie, and still be evaluated with a warning.
_EXTRAPOLATION = 0.25


def baseline_of(case: Case) -> Designs:
    propeller = case.propeller
    if propeller is None:
        mend = "add [propeller] with blades, diameter, pitch_ratio and area_ratio; or run `optimise` to find one."
        raise case.error("propeller", "missing; this command needs the existing propeller", mend)
    series = series_named(case, propeller.series, "propeller.series")
    if propeller.blades not in series.tested and not propeller.table:
        mend = f"it has {', '.join(map(str, series.tested))} blades."
        raise case.error("propeller.blades", f"the {series.title} has no propeller of {propeller.blades} blades", mend)
    diameter, pitch_ratio = propeller.diameter_and_pitch_ratio
    gear_ratio = propeller.gear_ratio or (case.engine.gear_ratio[0] if case.engine else 1.0)
    design = Designs.of(series, propeller.blades, diameter, pitch_ratio, propeller.area_ratio, gear_ratio)
    if table := propeller.table:
        return replace(design, series=measured_series(design, table.j, table.kt, table.kq))
    for name, value in (("pitch_ratio", pitch_ratio), ("area_ratio", propeller.area_ratio)):
        ends = [end for tested in series.tested.values() for end in getattr(tested, name)]
        if not (1 - _EXTRAPOLATION) * min(ends) <= value <= (1 + _EXTRAPOLATION) * max(ends):
            cause = f"{value:.3g} is far outside the {series.title} ({min(ends):g} to {max(ends):g})"
            raise case.error(f"propeller.{name}", cause, "check the value and its units, or name another series.")
    return design


def existing_ship(case: Case) -> Ship:
    """The ship as the existing propeller is evaluated in it: its own table is taken as it stands, unless asked."""
    ship = ship_of(case)
    ship = replace(ship, duties=tuple(as_measured(ship, duty, baseline_of(case)) for duty in ship.duties))
    if not (case.propeller and case.propeller.table):
        return ship
    if ship.scale_correction == "reynolds":
        raise case.error("model.scale_correction", '"reynolds" is for the B-series only', "use ittc78 or none.")
    return ship if "scale_correction" in case.model.model_fields_set else replace(ship, scale_correction="none")


def as_measured(ship: Ship, duty: Duty, propeller: Designs) -> Duty:
    """An engine held down to a measured rpm gave no more than its limit curve there, whatever its throttle."""
    if not (ship.engine and duty.engine_power and duty.rps):
        return duty
    return replace(
        duty, engine_power=min(duty.engine_power, float(ship.engine.available(duty.rps * propeller.gear_ratio)[0]))
    )
