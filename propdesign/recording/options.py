"""Records of a redesign's diagnosis, calibration and cures."""

import math

from propdesign.case.display import Display, percent
from propdesign.case.resolved import as_written
from propdesign.case.schema import Case
from propdesign.case.units import LENGTH, POWER, SPEED
from propdesign.constraints.registry import Criteria
from propdesign.cures.calibration import Fit
from propdesign.cures.least_change import Cure
from propdesign.result.records import Design, Option
from propdesign.result.redesign_records import Calibration, Diagnosis, TrialRun
from propdesign.search.implied import IMPLIED

# What a cure takes, the cheapest first: another setting, work on the casting or gearbox, a new propeller, a changed
# ship, or its speed.
_TIERS = {
    "free_rpm": -1,
    "repitch": 0,
    "crop": 0,
    "gear_ratio": 1,
    "pitch": 2,
    "sections": 2,
    "area": 2,
    "blades": 2,
    "combined": 2,
    "diameter": 2,
    "rpm": 3,
}
_TIERS |= {"immersion": 4, "shafts": 4, "speed": 5}
_KEEPS_THE_CASTING = "free_rpm", "repitch", "crop", "gear_ratio", "immersion", "speed"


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


def option(cure: Cure, design: Design, baseline: Design) -> Option:
    before, after = baseline.free_running, design.free_running
    return Option(
        kind=cure.kind,
        text=_text(cure, design, cure.case.display),
        cures=not design.broken,
        size=cure.size,
        casting_kept=cure.kind in _KEEPS_THE_CASTING,
        efficiency_change=after.efficiency / before.efficiency - 1 if before.efficiency else 0.0,
        power_change=design.mean_power_w / baseline.mean_power_w - 1,
        rpm_change=after.rpm / before.rpm - 1,
        design=design,
        case=as_written(cure.case),
    )


def ranked(options: list[Option]) -> list[Option]:
    """Cures by what they take, and within that by efficiency or bollard pull; then the others, the nearest first."""

    def rank(each: Option) -> tuple[float, float]:
        if each.cures:
            point = each.design.free_running
            return _TIERS[each.kind], -(each.efficiency_change if point.speed_m_s else point.pull_n or 0)
        return len(_TIERS), -min(margin.margin or 0 for margin in each.design.broken.values())

    # A new propeller that is only the repitched one again is no other cure.
    repitched = [each.design.pitch_m for each in options if each.kind == "repitch" and each.cures]
    again = [
        each
        for each in options
        if each.kind in ("pitch", "rpm")
        and any(math.isclose(each.design.pitch_m, pitch, rel_tol=1e-4) for pitch in repitched)
    ]
    return sorted((each for each in options if each not in again), key=rank)


def _text(cure: Cure, design: Design, display: Display) -> str:
    case: Case = cure.case
    pitch, diameter = (display.text(length, LENGTH) for length in (design.pitch_m, design.diameter_m))
    by, point = percent(cure.size), design.conditions[0]
    gear = f" and a gear ratio of {design.gear_ratio:.3f}" if design.gear_ratio else ""
    depth = display.text(case.conditions[0].shaft_depth or case.shaft_depth or 0, LENGTH)
    smaller_engines = f" and engines of {display.text(case.engine.power, POWER, 3)}" if case.engine else ""
    designed = [f"{radius:g} R" for section in case.sections if section.coordinates for radius in section.radius]
    redesigned = f", and the redesigned ones at {', '.join(designed)}" if designed else ""
    free = (each for each, given in zip(design.conditions, case.conditions, strict=True) if given.rpm is None)
    free_rpm = " and ".join(f'{each.rpm:.1f} rpm in "{each.name}"' for each in free)
    and_pitch, with_pitch = ("", "") if design.controllable else (f" and pitch {pitch}", f", with a pitch of {pitch}")
    also_pitch = "" if design.controllable else f", pitch {pitch}"
    return {
        "repitch": f"Repitch it to {pitch} ({by})",
        "pitch": f"A new propeller of pitch {pitch} ({by})",
        "crop": f"Crop it to a diameter of {diameter} ({by})",
        "gear_ratio": f"Change the gear ratio to {design.gear_ratio or 1:.3f} ({by})",
        "sections": f"New blades with NACA 66 sections{redesigned}",
        "area": f"New blades with an area ratio of {design.area_ratio:.3f} ({by})",
        "rpm": f"Run at {point.rpm:.1f} rpm, with a new propeller of pitch {pitch} ({by}){gear}",
        "diameter": f"A new propeller of diameter {diameter} ({by}){and_pitch}",
        "combined": f"A new propeller of diameter {diameter}{also_pitch} and area ratio {design.area_ratio:.3f}",
        "blades": f"A new propeller of {design.blades} blades, area ratio {design.area_ratio:.3f}{and_pitch}",
        "immersion": f"Sink the shaft to {depth} ({by})",
        "shafts": f"Share the load among {case.installation.shafts} shafts{smaller_engines}{with_pitch}",
        "speed": _slower(design, display),
        "free_rpm": f"Leave the rpm free, at {free_rpm}",
    }[cure.kind]


def _slower(design: Design, display: Display) -> str:
    """A controllable propeller may slow down at the same rpm, so its power is given instead."""
    point = design.conditions[0]
    speed = f"{display.text(point.speed_m_s, SPEED)} and " if point.speed_m_s else ""
    others = ", and in every other condition in proportion" if len(design.conditions) > 1 else ""
    if design.controllable:
        return f"Ease down to {speed}{display.text(point.delivered_power_w, POWER, 3)} per shaft{others}"
    return f"Slow down to {speed}{point.rpm:.1f} rpm{others}"
