"""The engine match, the stock size and the year's energy, in words and tables."""

from collections.abc import Iterator

from propdesign.case import units
from propdesign.case.display import Display, significant
from propdesign.report import wording
from propdesign.report.model import Block, Paragraph, Table
from propdesign.report.pitch_settings import combinator_table
from propdesign.result.records import Design, EngineMatch, Result


def pitch_and_engine(result: Result, display: Display) -> Iterator[Block]:
    if result.subject.controllable:
        yield combinator_table(result, display)
        if result.engine:
            yield _engine_reserve(result.subject, result.engine)
    elif result.engine:
        yield _engine_verdict(result, display)


def _engine_reserve(design: Design, match: EngineMatch) -> Paragraph:
    """A controllable pitch always matches its engine, but the pitch of least power may lie on the engine's limit."""
    most = max(point.engine_power_w or 0 for point in design.conditions)
    text = f"The engine gives at most {100 * most / match.rated_power_w:.0f} % of its rated power."
    if on_the_limit := [f'"{name}"' for name in match.on_limit_curve]:
        text += f" In {wording.joined(on_the_limit)} it is on its limit for that rpm, which leaves no reserve."
    return Paragraph(text)


def _engine_verdict(result: Result, display: Display) -> Paragraph:
    match, design = result.engine, result.subject
    assert match
    reached = display.text(match.full_throttle_power_w, units.POWER)
    short = match.full_throttle_power_w < 0.995 * match.rated_power_w
    power = f"{reached} of its {display.given(match.rated_power_w, units.POWER)}" if short else "its rated power"
    rpm = f"{significant(match.full_throttle_rpm)} rpm (rated {match.rated_rpm:g})"
    reach = f"At full throttle the engine will reach {rpm} and give {power}."
    where = f' in "{design.conditions[0].name}"' if len(design.conditions) > 1 else ""
    if match.verdict == "matched":
        return Paragraph(f"It matches the engine{where}. {reach}")
    tows = design.conditions[0].pull_n is None and any(point.pull_n for point in design.conditions)
    if match.verdict == "under-pitched" and tows and not design.constraints["engine_match"].enforced:
        return Paragraph(f"It runs light{where}, as a fixed pitch that is to tow must. {reach}")

    harm = "labour" if match.verdict == "over-pitched" else "run up to its highest rpm short of full power"
    if match.verdict == "over-pitched" and result.case["engine"]["kind"] == "electric":
        harm = "fall short of its rated power"
    text = f"It is {match.verdict}{where}, and the engine will {harm}. {reach}"
    return Paragraph(text if result.baseline else f"{text} {_mend(result, match, display)}")  # a redesign has its cures


def _mend(result: Result, match: EngineMatch, display: Display) -> str:
    within = "that this blade can be given" if result.subject.own_blade else "of this series"
    mend = f"No pitch {within} would mend the match: change the diameter or the gear ratio."
    if match.matching_pitch_m:
        mend = f"A pitch of {display.text(match.matching_pitch_m, units.LENGTH)} would mend the match."
    if result.recommended and not result.subject.constraints["engine_match"].enforced:
        mend += " The search chose the pitch for its objectives; list engine_match under [constraints] to insist."
    return mend


def stock_size(result: Result, display: Display) -> Paragraph:
    stock = result.stock
    assert stock
    point, size = stock.conditions[0], wording.size(stock, Display(imperial=True, small=True))
    power, speed = display.text(point.delivered_power_w, units.POWER, 3), display.text(point.speed_m_s, units.SPEED, 3)
    rpm = f"{significant(point.engine_rpm)} engine rpm" if point.engine_rpm else f"{significant(point.rpm)} rpm"
    broken = wording.joined([result.criteria[name].label for name in stock.broken])
    outcome = f"fails {broken}" if broken else "is marginal" if stock.missed else "meets every enforced constraint"
    text = (
        f"The nearest stock size is {size}. Evaluated again, it takes {power} at {speed} and {rpm}, and it {outcome}."
    )
    if brought := sorted(stock.hazards - result.subject.hazards):
        text += f" Unlike the design, it has {wording.joined([wording.HAZARDS[kind] for kind in brought])}."
    match = stock.constraints["engine_match"]
    if not match.passes and result.subject.constraints["engine_match"].passes:
        text += f" It is somewhat {'over' if (match.value or 0) < (match.limit or 0) else 'under'}-pitched."
    return Paragraph(text)


def yearly(result: Result, display: Display) -> Table:
    designs, base = wording.shortlisted(result), result.subject
    if result.fixed_pitch and wording.same_work(result.fixed_pitch, base):
        designs["Best fixed pitch"] = result.fixed_pitch

    def line(label: str, key: str, kind: units.Kind) -> list[list[str]]:
        values = [getattr(design, key) for design in designs.values()]
        if None in values:
            return []
        more = [value - getattr(base, key) for value in values]
        differences = [
            f"{'+' if each > 0 else ''}{display.text(each, kind, 3)}" if abs(each) > 1e-6 * values[0] else "–"
            for each in more
        ]
        totals = [label, *(display.text(value, kind) for value in values)]
        return [totals, ["  against the recommended", *differences]] if len(designs) > 1 else [totals]

    rows = line("Mean power, all shafts", "mean_power_w", units.POWER)[:1]
    rows += line("Energy a year", "yearly_energy_j", units.ENERGY) + line("Fuel a year", "yearly_fuel_kg", units.MASS)
    where = "at the engines" if result.engine else "at the propellers"
    caption = f"A year of {result.case['operation']['hours']:g} hours; energy is taken {where}"
    return Table(caption, ["", *designs], rows)
