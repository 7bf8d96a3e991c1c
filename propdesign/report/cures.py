"""What a redesign found, in plain words."""

from collections.abc import Callable, Iterator

from propdesign.case.display import Display, percent
from propdesign.case.units import SPEED
from propdesign.report import machinery, tables, wording
from propdesign.report.model import Block, Bullets, Paragraph, Table
from propdesign.result.records import Option, Result
from propdesign.result.redesign_records import Calibration


def opening(result: Result, display: Display) -> Iterator[Block]:
    baseline, cures = result.subject, [each for each in result.options if each.cures]
    failed = wording.joined([result.criteria[name].label for name in baseline.broken])
    if not failed:
        yield Paragraph(f"The existing propeller meets every enforced constraint. {_gain(result, display)}", lead=True)
    elif cures:
        yield Paragraph(
            f"The existing propeller fails {failed}. The cheapest cure: {wording.lower_first(cures[0].text)}.",
            lead=True,
        )
    else:
        yield Paragraph(f"The existing propeller fails {failed}, and no single change cures it.", lead=True)
    yield Paragraph(f"It is a {wording.propeller(baseline, result, display)}. {wording.performance(baseline, display)}")
    for fit in result.calibration:
        yield Paragraph(_calibrated(fit))
    if not result.beyond_the_series:
        yield from machinery.pitch_and_engine(result, display)
    if failed:
        causes = [
            f'{result.criteria[each.constraint].label}, {percent(each.margin)} in "{each.condition}". {each.cause}'
            for each in result.diagnosis
            if each.cause
        ]
        yield Bullets(causes, "Diagnosis")
    if (enforced := tables.margins(baseline, result, display, only_enforced=True)).rows:
        yield enforced
    if cures:
        yield _ranked(cures, result, display)
    if others := [f"{each.text}: {_still(each, result)}." for each in result.options if not each.cures]:
        yield Bullets(others, "What cannot cure it alone, at its nearest")
    if failed and not any(each.kind not in ("immersion", "shafts", "speed") for each in cures):
        yield Paragraph("Several changes at once may do better: add [search], and run `optimise` for a new propeller.")


def _gain(result: Result, display: Display) -> str:
    best, now = result.best_efficiency, result.subject.free_running
    if best is None or not now.efficiency or (gain := best.free_running.efficiency / now.efficiency - 1) < 5e-4:
        return "No propeller of its series and blade count was found to do better."
    return f"It could gain {100 * gain:.1f} % in efficiency, with {wording.briefly(best, display)}."


def _still(option: Option, result: Result) -> str:
    name, margin = min(option.design.broken.items(), key=lambda each: each[1].margin or 0)
    return f"{result.criteria[name].label} is still at {percent(margin.margin or 0)}"


def _ranked(cures: list[Option], result: Result, display: Display) -> Table:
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
        "Casting": lambda each: "kept" if each.casting_kept else "new",
    }
    lines = [["Cure", *(f"{rank}. {each.text}" for rank, each in enumerate(cures, 1))], *tables.present(columns, cures)]
    header, *rows = zip(*lines, strict=True)
    return Table("The cures, cheapest first. Power is the mean of all shafts", header, rows)


def _calibrated(fit: Calibration) -> str:
    load = f" and {fit.load_factor:.3f} times the case's resistance" if fit.load_factor else ""
    return (
        f'The trial data give "{fit.condition}" a wake fraction of {fit.wake_fraction:.3f} (the case had '
        f"{fit.given_wake_fraction:.3f}){load}. All that follows is for the calibrated case."
    )
