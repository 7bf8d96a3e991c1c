"""Records of a redesign's diagnosis, calibration and cures."""

import math
from collections.abc import Sequence
from typing import Any

from propdesign.analysis.robustness import ENOUGH
from propdesign.case.display import Display, significant
from propdesign.case.resolved import as_written
from propdesign.case.schema import Case
from propdesign.case.units import LENGTH, POWER, SPEED
from propdesign.constraints.engine_match import NEAR_THE_AIM, EngineMatchLimit
from propdesign.constraints.practice import bands
from propdesign.constraints.registry import Criteria
from propdesign.constraints.tip_clearance import TipClearance
from propdesign.cures.advised import Advised
from propdesign.cures.calibration import Fit
from propdesign.cures.kinds import KEEPS_THE_CASTING, ON_PAPER
from propdesign.cures.least_change import Cure
from propdesign.evaluation.evaluate import evaluate
from propdesign.recording.designs import describe
from propdesign.recording.side_effects import is_larger, needs_another_rpm, to_check, worsened
from propdesign.result.records import Design, Option
from propdesign.result.redesign_records import Calibration, Diagnosis, TrialRun
from propdesign.search.implied import IMPLIED
from propdesign.trade import is_stamped

# What a cure takes, the cheapest first: another setting, work on the casting, a gearbox, a new propeller, both of
# those, the ship's speed, or another ship.
_TIERS = (
    ("free_rpm",),
    ("repitch", "crop"),
    ("gear_ratio",),
    ("pitch", "sections", "reshape", "area", "blades", "diameter", "combined"),
    ("rpm",),
    ("speed",),
    ON_PAPER,
)
_NEW_STOCK = "pitch", "area", "blades", "diameter", "combined"
_OF_THE_SHIP = *ON_PAPER, "speed"
_BEARS_ON_THE_FAULT = 0.25  # the share of the shortfall that a kind must make up, to be listed though it cannot cure


def diagnosis(baseline: Design, criteria: Criteria) -> list[Diagnosis]:
    """Of the enforced constraints, the worst first."""
    causes = {each.name: each.cause or f"{each.label} is not met." for each in (*criteria.enforced, *IMPLIED)}
    found = (
        Diagnosis(
            constraint=name, margin=each.margin, condition=each.condition, cause=None if each.passes else causes[name]
        )
        for name, each in baseline.constraints.items()
        if each.enforced and each.margin is not None
    )
    return sorted(found, key=lambda each: each.margin)


def calibration(fit: Fit) -> Calibration:
    runs = [
        TrialRun(
            speed_m_s=run.speed,
            rpm=60 * run.rps,
            delivered_power_w=run.power,
            thrust_n=fit.thrusts[number],
            rpm_residual=fit.rpm_residuals[number],
            power_residual=fit.power_residuals[number] if run.power else None,
        )
        for number, run in enumerate(fit.runs)
    ]
    return Calibration(
        condition=fit.condition,
        given_wake_fraction=fit.given_wake_fraction,
        wake_fraction=fit.wake_fraction,
        load_factor=fit.load_factor,
        runs=runs,
    )


def options(
    found: list[Advised], case: Case, baseline: Design, criteria: Criteria, besides: Sequence[Option] = ()
) -> list[Option]:
    """Cures by what they take, and within that by merit; then the others that bear on the fault, the nearest first.

    A change that is too small to make, or holds in too few samples, counts as a cure only for want of a better.
    """
    has_sound = any(each.sound and each.cure.kind not in _OF_THE_SHIP for each in found)
    every = [
        _option(each, case, baseline, criteria, cures=each.sound or (each.cure.passes and not has_sound))
        for each in found
    ]
    every += besides

    room_is_known = any(each.name == TipClearance.name for each in criteria.enforced)

    def rank(each: Option) -> tuple[float, ...]:
        design, point = each.design, each.design.free_running
        tier = next(number for number, kinds in enumerate(_TIERS) if each.kind in kinds)
        new_hazard = bool(design.hazards - baseline.hazards)
        doubts = (is_larger(design, baseline) and not room_is_known) + needs_another_rpm(design, baseline)
        merit = each.efficiency_change if point.speed_m_s else point.pull_n or 0
        if case.trade:  # a stock propeller is cheap, so it ranks with a crop, and before a gearbox or a marginal cure
            costly, tier = each.kind in ("gear_ratio", "rpm"), each.kind != "repitch"
            return each.kind == "speed", bool(design.missed), costly, tier, doubts + _off_the_aim(design, case), -merit
        return tier, bool(design.missed), new_hazard, doubts, -merit

    cures = sorted((each for each in every if each.cures), key=rank)
    others = [each for each in every if not each.cures and _bears_on_the_fault(each, baseline)]
    return _without_repeats([*cures, *sorted(others, key=lambda each: _shortfall(each.design))])


def _off_the_aim(design: Design, case: Case) -> bool:
    """Whether a boat's engine would run well away from where it is meant to, though within its band."""
    band, rpm = bands(case), design.constraints[EngineMatchLimit.name].value
    is_listed = EngineMatchLimit.name in (case.constraints or {})
    return bool(band and rpm and not is_listed and abs(rpm / band.aim - 1) > 1.5 * NEAR_THE_AIM)


def _shortfall(design: Design) -> float:
    return max((-(each.margin or 0) for each in design.missed.values()), default=0.0)


def _bears_on_the_fault(option: Option, baseline: Design) -> bool:
    nearer = _shortfall(option.design) <= (1 - _BEARS_ON_THE_FAULT) * _shortfall(baseline)
    return (nearer and option.kind not in _OF_THE_SHIP) or option.kind == "reshape"  # which was asked for


def _without_repeats(ranked: list[Option]) -> list[Option]:
    """A propeller that an earlier option gives already is no other cure."""
    kept: list[Option] = []
    for option in ranked:
        same_dimensions = option.kind in (*_OF_THE_SHIP, "free_rpm", "sections", "reshape")
        if same_dimensions or not any(_alike(option, each) for each in kept):
            kept.append(option)
    return kept


def _alike(one: Option, other: Option) -> bool:
    names = "blades", "diameter_m", "pitch_m", "area_ratio", "gear_ratio"
    values = ([getattr(each.design, name) or 1 for name in names] for each in (one, other))
    return all(math.isclose(*pair, rel_tol=1e-3) for pair in zip(*values, strict=True))


def _option(found: Advised, case: Case, baseline: Design, criteria: Criteria, *, cures: bool) -> Option:
    def described(cure: Cure) -> Design:
        return describe(cure.case, evaluate(cure.ship, cure.design), criteria)[0]

    cure, design = found.cure, described(found.cure)
    option = option_of(
        cure.kind,
        _action(cure, design, baseline, case.display),
        (worsened(design, baseline, criteria), to_check(cure.kind, design, baseline, case)),
        design,
        baseline,
        case=as_written(cure.case),
        cures=cures,
        size=cure.size,
        chance=found.chance,
    )
    remark = " It has no margin to spare for the making tolerance." if cure.passes and not found.makeable else ""
    least = described(found.least) if found.least else None
    return option.model_copy(update={"text": option.text + remark, "least": least})


def option_of(
    kind: str,
    action: str,
    remarks: tuple[list[str], list[str]],
    design: Design,
    baseline: Design,
    *,
    case: dict[str, Any],
    cures: bool,
    size: float,
    chance: float | None,
) -> Option:
    """`remarks` are what it makes worse, and what to check."""
    before, after = baseline.free_running, design.free_running
    said = (
        f"{opening} {'; '.join(items)}."
        for opening, items in zip(("It brings", "Check"), remarks, strict=True)
        if items
    )
    return Option(
        kind=kind,
        text=" ".join([f"{action}.", *said]),
        action=action,
        worsens=remarks[0],
        to_check=remarks[1],
        on_paper=kind in ON_PAPER,
        chance=chance,
        unsure=chance is not None and chance < ENOUGH,
        cures=cures,
        size=size,
        casting_kept=kind in KEEPS_THE_CASTING,
        efficiency_change=after.efficiency / before.efficiency - 1 if before.efficiency else 0.0,
        power_change=design.mean_power_w / baseline.mean_power_w - 1,
        rpm_change=after.rpm / before.rpm - 1,
        design=design,
        case=case,
    )


def _action(cure: Cure, design: Design, old: Design, display: Display) -> str:
    case: Case = cure.case
    display = display.using("in", LENGTH) if case.trade and is_stamped(design.diameter_m, design.pitch_m) else display
    pitch, diameter = (display.size(length) for length in (design.pitch_m, design.diameter_m))
    area, gear = f"area ratio {design.area_ratio:.2f}", f"{design.gear_ratio or 1:.3g}"
    depth = display.for_depth.size(case.conditions[0].shaft_depth or case.shaft_depth or 0)
    smaller_engines = f" and engines of {display.text(case.engine.power, POWER)}" if case.engine else ""
    designed = [f"{radius:g} R" for section in case.sections if section.coordinates for radius in section.radius]
    redesigned = f", and the redesigned ones at {', '.join(designed)}" if designed else ""
    free = (each for each, given in zip(design.conditions, case.conditions, strict=True) if given.rpm is None)
    free_rpm = " and ".join(f'{significant(each.rpm)} rpm in "{each.name}"' for each in free)
    if case.trade and cure.kind in _NEW_STOCK and not design.controllable:
        blades = f"{design.blades}-bladed " if design.blades != old.blades else ""
        of_area = f", of {area}" if not math.isclose(design.area_ratio, old.area_ratio) else ""
        return f"Fit a new {blades}{_number(diameter)} x {pitch} propeller{of_area}"
    also_pitch, with_pitch = ("", "") if design.controllable else (f", pitch {pitch}", f", with a pitch of {pitch}")
    new_size = f"Fit a new propeller of diameter {diameter}{also_pitch} and {area}"
    new_rpm = f"a gear ratio of {gear}" if design.gear_ratio else f"run at {significant(design.conditions[0].rpm)} rpm"
    repitch = "Reset its pitch" if case.propeller and case.propeller.kind == "feathering" else "Repitch it"
    return {
        "repitch": f"{repitch} from {_number(display.size(old.pitch_m))} to {pitch}",
        "pitch": f"Fit a new propeller of pitch {pitch}",
        "crop": f"Crop it from a diameter of {_number(display.size(old.diameter_m))} to {diameter}",
        "gear_ratio": f"Change the gear ratio from {old.gear_ratio or 1:.3g} to {gear}",
        "sections": f"Fit new blades with NACA 66 sections{redesigned}",
        "area": f"Fit a new propeller of {area}, at the same diameter and pitch",
        "rpm": f"Fit a new propeller of pitch {pitch}, and {new_rpm}",
        "diameter": new_size,
        "combined": new_size,
        "blades": f"Fit a new propeller of {design.blades} blades{also_pitch} and {area}",
        "immersion": f"Sink the shaft to {depth}",
        "shafts": f"Share the load among {case.installation.shafts} shafts{smaller_engines}{with_pitch}",
        "speed": _slower(design, display),
        "free_rpm": f"Leave the rpm free, at {free_rpm}",
    }[cure.kind]


def _number(with_unit: str) -> str:
    return with_unit.partition(" ")[0]


def _slower(design: Design, display: Display) -> str:
    """A controllable propeller may slow down at the same rpm, so its power is given instead."""
    point = design.conditions[0]
    speed = f"{display.text(point.speed_m_s, SPEED)} and " if point.speed_m_s else ""
    others = ", and in every other condition in proportion" if len(design.conditions) > 1 else ""
    if design.controllable:
        return f"Ease down to {speed}{display.text(point.delivered_power_w, POWER, 3)} per shaft{others}"
    return f"Slow down to {speed}{significant(point.rpm)} rpm{others}"
