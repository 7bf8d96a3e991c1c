"""Warnings: wherever a reported design or the case leaves the range in which a model holds."""

from collections.abc import Iterator

import numpy as np

from propdesign.boats.calibration import Calibrated
from propdesign.case.display import Display
from propdesign.case.inferred import is_behind_a_hull
from propdesign.case.machinery_tables import is_aluminium
from propdesign.case.schema import Case
from propdesign.case.units import LENGTH, SPEED
from propdesign.constraints.registry import Criteria
from propdesign.evaluation.condition import OperatingCondition
from propdesign.evaluation.evaluate import Evaluation
from propdesign.evaluation.loads import GivenResistance
from propdesign.evaluation.operate import open_water_of
from propdesign.evaluation.ship import Ship
from propdesign.open_water.designs import Designs
from propdesign.open_water.own_blade import OwnBlade
from propdesign.open_water.scale_effect import HUB_LOSS, REYNOLDS_RANGE
from propdesign.recording.geometry import assumed_geometry
from propdesign.recording.lattice_range import outside_the_lattice
from propdesign.result.records import Design
from propdesign.search.implied import IMPLIED
from propdesign.water import TABLE_TEMPERATURES

_LEAST_SLIP = 0.03  # our own
_HEAVY_CAVITATION_PERCENT = 15.0
_LEAST_REYNOLDS, _MODEL_DIAMETER = 2e5, 0.1  # the first is the least that the ITTC allows in a test; the second, ours
_AS_FIXED_PITCH = (
    f"At each setting this is taken as a fixed-pitch propeller of that pitch, less {100 * HUB_LOSS:g} % of efficiency "
    "for its hub. A real blade is turned as a whole, so away from its design pitch the further loss, and face "
    "cavitation, are understated."
)


def about_case(case: Case, ship: Ship) -> Iterator[str]:
    if case.water.temperature < TABLE_TEMPERATURES[0]:
        yield f"The water table starts at {TABLE_TEMPERATURES[0]:g} °C, and its values there were used."
    for condition in ship.conditions:
        yield from condition.hull.cautions if condition.hull else ()
        if (
            condition.speed == 0
            or (condition.hull and condition.hull.factors)
            or (case.trade and is_behind_a_hull(case))
        ):
            continue
        yield from _assumed_factors(case, condition)
    if case.engine and min(case.engine.gear_ratio) < 1:
        yield "A gear ratio under 1 turns the shaft faster than the engine. For a 3:1 reduction, write 3."
    if case.trials and not case.trade:
        yield "The [[trial]] runs are used by `redesign` only."
    if any(is_aluminium(case.typed(key)) for key in ("material", "material.name", "propeller.material")):
        yield "The rule has no aluminium, so thickness, stress and mass are those of bronze. Rpm and speed still hold."
    if case.sections:
        yield "The case's own sections enter the erosion proxies and inception only; the rest is the blade's as it was."


def about_a_boat(calibrated: Calibrated) -> Iterator[str]:
    given = calibrated.given
    if given.trade is None:
        return
    if any(each.is_tied_up for each in given.trials):
        yield "A run with the boat tied up was not used, since cavitation and air then govern the rpm."
    if any(each not in given.observations and not each.is_tied_up for each in given.trials):
        yield "A [[trial]] calibrates the boat only if its propeller is known, with a fixed pitch: see [propeller]."
    timed = [each for each, _ in calibrated.runs if each.speed and each.rps]
    if not calibrated.diagnoses and any(each.slip < _LEAST_SLIP for each in timed):
        yield (
            "A run shows next to no slip. A well-cupped propeller may do that, but so does a tachometer that reads "
            "low or a speedometer that reads high: check both before you order."
        )


def _assumed_factors(case: Case, condition: OperatingCondition) -> Iterator[str]:
    needs_deduction = condition.hull or isinstance(condition.load, GivenResistance)
    likely = {"wake_fraction": "0.05 to 0.4"} | ({"thrust_deduction": "0.05 to 0.25"} if needs_deduction else {})
    for (key, span), given, usual in zip(
        likely.items(), condition.given_factors, condition.usual_factors, strict=False
    ):
        if given is None:
            remark = (
                f"That is typical of {case.practice.title}"
                if is_behind_a_hull(case)
                else f"Behind a hull it is rather {span}"
            )
            yield f'"{condition.name}" has no {key}, so {usual:g} was used. {remark}.'


def about_design(design: Design, evaluation: Evaluation, criteria: Criteria, display: Display) -> Iterator[str]:
    """`evaluation` is that of `design`."""
    ship, population = evaluation[0].ship, evaluation[0].designs
    if isinstance(population.model, OwnBlade):
        yield from outside_the_lattice(population.model, evaluation)
    else:
        yield from _outside_series(design, population)
    for condition, point in zip(ship.conditions, design.conditions, strict=True):
        where = f'In "{condition.name}" the' if len(ship.conditions) > 1 else "The"
        if condition.shaft_depth < design.diameter_m / 2:
            depth = display.for_depth.given(condition.shaft_depth, LENGTH)
            yield (
                f"{where} blade tips break the surface: the shaft is {depth} deep, "
                f"the radius {display.for_depth.text(design.diameter_m / 2, LENGTH)}. The propeller will draw air, and "
                "its curves, which are for deep water, overstate its thrust and efficiency."
            )
        if condition.hull and point.speed_m_s and not condition.force_is_given:
            low, high = condition.hull.valid_speeds
            if not 0.999 * low <= point.speed_m_s <= 1.001 * high and not (condition.pulls and point.speed_m_s < low):
                speed, low_end, high_end = (display.text(each, SPEED, 3) for each in (point.speed_m_s, low, high))
                method = condition.hull.method
                yield f"{where} speed of {speed} is outside the range of {method}: {low_end} to {high_end}."
        if (loss := point.cavitation_loss) and loss.rpm_factor > 1.0005:
            yield (
                f"{where} thrust begins to break down. By Holtrop's factors the same thrust needs "
                f"{100 * (loss.rpm_factor - 1):.1f} % more rpm and {100 * (loss.power_factor - 1):.1f} % more power."
            )
        if ship.trade and "subcavitating" not in design.broken:  # the trade's limit speaks for a boat
            continue
        if point.back_cavitation_percent is None:
            yield (
                f"{where} duty is supercavitating (σ {point.sigma_07r:.3f}). Its curves leave cavitation out, "
                "so its efficiency, rpm and power do not hold."
            )
        elif point.back_cavitation_percent > _HEAVY_CAVITATION_PERCENT:
            yield (
                f"{where} back cavitation is {point.back_cavitation_percent:.0f} %. Above about "
                f"{_HEAVY_CAVITATION_PERCENT:g} % thrust may break down, which the figures here leave out."
            )
    first = design.conditions[0]
    j, rps = np.array([first.advance_ratio]), np.array([first.rpm / 60])
    reynolds = open_water_of(ship, population).reynolds_number(j, rps)[0]
    if ship.scale_correction == "reynolds" and not REYNOLDS_RANGE[0] <= reynolds <= REYNOLDS_RANGE[1]:
        yield f"The Reynolds number, {reynolds:.1e}, is outside the range of the correction (2e6 to 2e9)."
    if reynolds < _LEAST_REYNOLDS or design.diameter_m < _MODEL_DIAMETER:
        yield (
            f"At this size the blades' Reynolds number is {reynolds:.1e}, and the curves hold for 2e6. The flow may be "
            "laminar and separate, so expect less thrust and efficiency than is given here."
        )
    yield from design.notes({each.name: each.label for each in (*criteria.enforced, *IMPLIED)})


def _outside_series(design: Design, population: Designs) -> Iterator[str]:
    series = population.model
    tested = series.tested[design.blades]
    if design.controllable:
        yield _AS_FIXED_PITCH
    if assumed := assumed_geometry(population):
        yield f"For erosion, inception, stress, mass and the drawing, the geometry is assumed: {assumed}."
    if tested.needs_caution(design.area_ratio, design.pitch_ratio):
        yield tested.caution
    for name in ("pitch_ratio", "area_ratio"):
        (low, high), value = getattr(tested, name), getattr(design, name)
        if not low - 1e-9 <= value <= high + 1e-9:
            span = f"{low:g} only" if low == high else f"{low:g} to {high:g}"
            yield (
                f"The {name.replace('_', ' ')} of {value:.3f} is outside what the {series.title} tested with "
                f"{design.blades} blades ({span}). Efficiency, rpm and power are extrapolated."
            )
