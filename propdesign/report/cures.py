"""What a redesign found, in plain words."""

from collections.abc import Callable, Iterator

from propdesign.case.display import Display, percent, significant
from propdesign.case.units import SPEED
from propdesign.report import machinery, tables, wording
from propdesign.report.headline import headline, outcome
from propdesign.report.model import Block, Bullets, Paragraph, Table
from propdesign.result.records import Option, Result
from propdesign.result.redesign_records import Calibration


def opening(result: Result, display: Display) -> Iterator[Block]:
    baseline, cures = result.subject, [each for each in result.options if each.cures]
    for_this_ship = [each for each in cures if not each.on_paper]
    yield headline(f"{_fault(result)} {_remedy(result, for_this_ship, display)}", result)
    yield Paragraph(f"It is a {wording.propeller(baseline, result, display)}. {wording.performance(baseline, display)}")
    for fit in result.calibration:
        yield Paragraph(_calibrated(fit))
    if not result.beyond_the_series:
        yield from machinery.pitch_and_engine(result, display)
    if baseline.missed:
        causes = [
            f'{result.criteria[each.constraint].label}, {percent(each.margin)} in "{each.condition}". {each.cause}'
            for each in result.diagnosis
            if each.cause
        ]
        yield Bullets(causes, "Diagnosis")
    if (enforced := tables.margins(baseline, result, display, only_enforced=True)).rows:
        yield enforced
    if for_this_ship:
        yield Bullets([each.text for each in for_this_ship], "The cures, cheapest first", ranked=True)
        yield _effects(for_this_ship, result, display)
    if on_paper := [each.text for each in cures if each.on_paper]:
        yield Bullets(on_paper, "For a ship still on paper")
    if others := [f"{_action(each)}: {_still(each, result)}." for each in result.options if not each.cures]:
        yield Bullets(others, "What helps, but is no cure alone")
    if baseline.broken and not any(each.kind != "speed" for each in for_this_ship):
        yield Paragraph("Several changes at once may do better: add [search], and run `optimise` for a new propeller.")


def _fault(result: Result) -> str:
    text, match = f"The existing propeller {outcome(result)}.", result.engine
    if match is None or "engine_match" not in result.subject.broken:
        return text
    if match.verdict == "over-pitched":
        symptom = f"the engine reaches {significant(match.full_throttle_rpm)} of its {match.rated_rpm:g} rpm"
    elif (share := match.full_throttle_power_w / match.rated_power_w) < 0.99:
        symptom = f"the engine can give only {100 * share:.0f} % of its power"
    else:
        symptom = f"the engine runs up to {significant(match.full_throttle_rpm)} rpm, rated {match.rated_rpm:g}"
    alone = list(result.subject.missed) == ["engine_match"]
    return f"{'The existing propeller fails: it' if alone else f'{text} It'} is {match.verdict}, and {symptom}."


def _remedy(result: Result, cures: list[Option], display: Display) -> str:
    if result.subject.verdict == "passes":
        return _gain(result, display)
    if not cures:
        return "No single change to the propeller or the way it is run " + (
            "cures it." if result.verdict == "fails" else "reaches good practice."
        )
    first = cures[0]
    kinds = [each for each in first.worsens if "cavit" in each]
    brings = ", if there is room for it" if first.design.diameter_m > 1.001 * result.subject.diameter_m else ""
    brings += f", though that brings {wording.joined(kinds)}" if kinds else ""
    if first.chance is not None and first.unsure:
        brings += f"; no cure is sure, and this one holds in {100 * first.chance:.0f} % of the case's uncertainty"
    if result.verdict == "marginal":
        return f"It can stay in service. To meet good practice, {wording.lower_first(_action(first))}{brings}."
    return f"{_action(first)}{brings}."


def _action(option: Option) -> str:
    """The first release stored the text alone."""
    return option.action or option.text


def _gain(result: Result, display: Display) -> str:
    if result.subject.own_blade:
        return "`propdesign design` would look for a better shape of blade."
    best, now = result.best_efficiency, result.subject.free_running
    if best is None or not now.efficiency or (gain := best.free_running.efficiency / now.efficiency - 1) < 5e-4:
        return "No propeller of its series and blade count was found to do better."
    return f"It could gain {100 * gain:.1f} % in efficiency, with {wording.briefly(best, display)}."


def _still(option: Option, result: Result) -> str:
    if option.least:
        if option.chance is not None and option.unsure:
            return f"it passes as the case stands, but holds in only {100 * option.chance:.0f} % of its uncertainty"
        return "it only just passes, with no margin for the making tolerance"
    missed = option.design.broken or option.design.missed
    name, margin = min(missed.items(), key=lambda each: each[1].margin or 0)
    if name not in result.subject.constraints or result.subject.constraints[name].passes:
        return f"it would break another limit, {result.criteria[name].label}"
    return f"{result.criteria[name].label} is still at {percent(margin.margin or 0)}"


def _effects(cures: list[Option], result: Result, display: Display) -> Table:
    was = result.subject.free_running

    def speed(option: Option) -> str | None:
        now = option.design.free_running.speed_m_s
        return display.text(now, SPEED, 3) if now != was.speed_m_s else None

    columns: dict[str, Callable[[Option], str | None]] = {
        "Efficiency": lambda each: percent(round(each.efficiency_change, 3) + 0) if was.speed_m_s else None,
        "Power": lambda each: percent(round(each.power_change, 3) + 0),
        "Rpm": lambda each: percent(round(each.rpm_change, 3) + 0),
        "Speed": speed,
        "Pull": lambda each: tables.pull(each.design, display),
        "Holds in": lambda each: None if each.chance is None else f"{100 * each.chance:.0f} %",
        "Casting": lambda each: "kept" if each.casting_kept else "new",
    }
    titles = (f"{rank}. {wording.KIND_TITLES[each.kind]}" for rank, each in enumerate(cures, 1))
    lines = [["Cure", *titles], *tables.present(columns, cures)]
    header, *rows = zip(*lines, strict=True)
    return Table("What each cure does. Power is the mean of all shafts", header, rows)


def _calibrated(fit: Calibration) -> str:
    load = f" and {fit.load_factor:.3f} times the case's resistance" if fit.load_factor else ""
    return (
        f'The trial data give "{fit.condition}" a wake fraction of {fit.wake_fraction:.3f} (the case had '
        f"{fit.given_wake_fraction:.3f}){load}. All that follows is for the calibrated case."
    )
