"""What a cure makes worse, and what must be checked before it is made. The thresholds of mention are our own."""

from collections.abc import Iterator

from propdesign.case.schema import Case
from propdesign.constraints.blade_loading import BladeLoading
from propdesign.constraints.registry import Criteria
from propdesign.recording.risks import is_under_rule
from propdesign.result.records import Design

_NEW_KINDS = {"sheet": "a sheet cavity", "bubble": "bubble cavitation", "face": "face cavitation"}
_LONG = "a long sheet cavity"
_TO_CHECK = {
    "repitch": "that the repairer can twist these blades so far",
    "crop": "the balance, and the new tips' shape",
    "gear_ratio": "that the shaft and coupling take the new torque",
    "sections": "the new blade with its designer, since the sections are judged in two dimensions only",
    "reshape": "the blade with its maker and in a tunnel, since old and new were compared by the vortex lattice alone",
    "blades": "the new blade rate against the vibration of shaft and hull",
}


def worsened(design: Design, old: Design, criteria: Criteria) -> list[str]:
    """Each completes "it brings ..."."""
    labels = {each.name: each.label for each in criteria.all}
    newly_missed = [
        f"{'a marginal' if margin.enforced else 'a miss on'} {labels[name]}"
        for name, margin in design.constraints.items()
        if name in labels and name != "inception" and not margin.passes and old.constraints.get(name, margin).passes
    ]
    if any(each.name == BladeLoading.name for each in criteria.enforced):
        return _for_an_owner(design, old, [each for each in newly_missed if each.startswith("a marginal")])
    return [*_cavitation(design, old), *_performance(design, old), *newly_missed]


def _for_an_owner(design: Design, old: Design, newly_marginal: list[str]) -> list[str]:
    """A boat's efficiency falls as it is driven harder, which is no loss; and its propeller's mass is no matter."""
    had_a_sheet = any(point.erosion.cavity_length for point in old.conditions)
    new_kinds = {_LONG, *(words for kind, words in _NEW_KINDS.items() if kind != "sheet" or not had_a_sheet)}
    cavitation = [each for each in _cavitation(design, old) if each in new_kinds]
    before, after = (each.constraints[BladeLoading.name].margin or 0 for each in (old, design))
    if not cavitation and after < before - BladeLoading.scatter:
        cavitation = ["more cavitation"]
    more_thrust = design.free_running.thrust_n > 1.001 * old.free_running.thrust_n
    unsaid = ("mass", "efficiency") if more_thrust else ("mass",)
    return [*cavitation, *(each for each in _performance(design, old) if not each.endswith(unsaid)), *newly_marginal]


def _cavitation(design: Design, old: Design) -> Iterator[str]:
    for kind, words in _NEW_KINDS.items():
        before, after = (_severity(each, kind) for each in (old, design))
        if after and not before:
            yield words
        elif kind != "sheet" and after > 1.05 * before:
            yield f"worse {words}"

    def worst(name: str) -> list[float]:
        return [max(getattr(point.erosion, name) for point in each.conditions) for each in (old, design)]

    before, after = worst("cavity_length")
    if "long_cavity" in design.hazards - old.hazards:
        yield _LONG
    elif after > before + 0.05:
        yield "a longer sheet cavity"
    before, after = worst("index")
    if after > 1.1 * before + 1e-4:
        yield "a higher erosion index"
    before, after = (max(point.back_cavitation_percent or 0 for point in each.conditions) for each in (old, design))
    if after > before + 1:
        yield f"more back cavitation ({after:.1f} % from {before:.1f} %)"


def _severity(design: Design, kind: str) -> float:
    """Zero where there is none of that kind."""
    point = design.worst_for(kind)
    return point.inception.worst[kind].suction_over_sigma if point else 0.0


def _performance(design: Design, old: Design) -> Iterator[str]:
    before, after = old.free_running, design.free_running
    changes = {
        "less efficiency": (before.efficiency, after.efficiency, -0.005),
        "less speed": (before.speed_m_s, after.speed_m_s, -0.005),
        "less pull": (_pull(old), _pull(design), -0.005),
        "more mass": (old.mass_kg, design.mass_kg, 0.05),
    }
    for words, (was, now, notable) in changes.items():
        if was > 0 and (now / was - 1) / notable > 1:
            yield f"{100 * abs(now / was - 1):.2g} % {words}"


def _pull(design: Design) -> float:
    return max(point.pull_n or 0 for point in design.conditions)


def to_check(kind: str, design: Design, old: Design, case: Case) -> list[str]:
    """Each completes "check ..."."""
    is_reset = kind == "repitch" and case.propeller and case.propeller.kind == "feathering"
    checks = [_TO_CHECK[kind]] if kind in _TO_CHECK and not is_reset else []
    if kind == "rpm" and case.engine:
        checks.append(_TO_CHECK["gear_ratio"])
    if is_under_rule(design) and not case.trade:
        checks.append("the root's real thickness, since the rule then asks for more")
    if is_larger(design, old):
        checks.append("the tips' clearance to hull, rudder and base line")
    if design.inertia_kg_m2 > (2 if case.trade else 1.1) * old.inertia_kg_m2:
        checks.append("the shaft's bearings and torsional vibration, for the heavier propeller")
    if needs_another_rpm(design, old) and kind != "speed":
        checks.append("that the engine gives this power at the new rpm")
    return checks


def is_larger(design: Design, old: Design) -> bool:
    return design.diameter_m > 1.001 * old.diameter_m


def needs_another_rpm(design: Design, old: Design) -> bool:
    """Of an engine about which the case says nothing."""
    return design.gear_ratio is None and abs(design.conditions[0].rpm / old.conditions[0].rpm - 1) > 0.015
