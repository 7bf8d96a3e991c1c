"""What a blade design found, in plain words."""

from collections.abc import Callable, Iterator

from propdesign.case.display import Display, percent, significant
from propdesign.case.units import MASS, POWER
from propdesign.report import machinery, tables, wording
from propdesign.report.headline import headline, labels, outcome
from propdesign.report.model import Block, Bullets, Paragraph, Table
from propdesign.result.design_records import BladeChange, BladeDesign, BladeRating
from propdesign.result.records import Design, Result

NAMES = {
    "mean_power_w": "the power",
    "efficiency": "the efficiency",
    "cavity_volume_m3": "the greatest cavity volume",
    "hull_pressure_pa": "the hull pressure",
    "erosion_index": "the erosion index",
}
WAYS = {
    "reported": "Change",
    "finer_lattice": "On a finer lattice",
    "milder_wake": "Wake 30 % milder",
    "deeper_wake": "Wake 15 % deeper",
}
_UNCHANGED = 0.002


def opening(result: Result, found: BladeDesign, display: Display) -> Iterator[Block]:
    design, start = result.subject, result.baseline
    assert start
    if not found.bettered:
        yield from _nothing_better(result, found, display)
        return
    marginal = f" It {outcome(result)}." if design.missed else ""
    mended = f" It meets {labels(names, result)}, which the start misses." if (names := _mended(design, start)) else ""
    yield headline(f"Take the new blade: against the start, {_gains(result, found)}.{mended}{marginal}", result)
    yield Paragraph(
        f"It is a {wording.propeller(design, result, display)}, with {result.geometry.skew_deg:.0f}° of skew and NACA "
        f"66 sections, and its table is blade.csv; blade.toml is this case with it. "
        f"{wording.performance(design, display)}"
    )
    yield from machinery.pitch_and_engine(result, display)
    yield Paragraph(
        f"The start is {found.start}. Both are rated by the same vortex lattice, and not by a series' curves or a "
        f"model test. Why this one: {wording.lower_first(result.rule or '')}"
    )
    yield _changes(result, found, display)
    yield Paragraph(" ".join(_costs(result, found, display)))
    yield Bullets([f"{wording.sentence_case(each)}." for each in found.to_confirm], "A maker or a tunnel must confirm")


def _nothing_better(result: Result, found: BladeDesign, display: Display) -> Iterator[Block]:
    if result.feasible:
        text = (
            "The start cannot be bettered: no blade within the bounds gains enough to tell without needing more power."
        )
        others = f" Keep it, or see the front for what {'more power' if result.designs else 'a wider bound'} would buy."
        text += others if result.designs else " Keep it."
    else:
        text = (
            f"No blade within the bounds meets the constraints. The start {outcome(result)}, and the nearest new blade "
            f"fails {result.cause}. Widen the bounds under [design]; or run `redesign`, which may change the diameter "
            "and the rpm too."
        )
    yield headline(text, result)
    yield Paragraph(
        f"The start is {found.start}, as the vortex lattice rates it: a "
        f"{wording.propeller(result.subject, result, display)}. {wording.performance(result.subject, display)}"
    )
    if (enforced := tables.margins(result.subject, result, display, only_enforced=True)).rows:
        yield enforced


def _mended(design: Design, start: Design) -> list[str]:
    return [name for name in start.missed if name not in design.missed]


def _shown(result: Result, found: BladeDesign) -> list[BladeChange]:
    """Power or efficiency, whichever leads; and what the start has of the rest."""
    unsaid = "efficiency" if "power" in result.objectives else "mean_power_w"
    return [each for each in found.changes if each.quantity != unsaid and each.reported is not None]


def _gains(result: Result, found: BladeDesign) -> str:
    def phrase(change: BladeChange) -> str:
        size, name = change.reported or 0, NAMES[change.quantity]
        if abs(size) < _UNCHANGED:
            return f"{name} stays the same"
        if size < -0.995:
            return f"{name} falls to nothing"
        return f"{name} {'falls' if size < 0 else 'rises'} by {100 * abs(size):.{1 if abs(size) < 0.05 else 0}f} %"

    lead, *others = _shown(result, found)
    return wording.joined([phrase(each) for each in (*others, lead)])


def writers(display: Display) -> dict[str, Callable[[float], str]]:
    return {
        "mean_power_w": lambda value: display.text(value, POWER, 4),
        "efficiency": "{:.3f}".format,
        "cavity_volume_m3": wording.volume,
        "hull_pressure_pa": wording.hull_pressure,
        "erosion_index": lambda value: significant(round(value, 6), 2),
    }


def _changes(result: Result, found: BladeDesign, display: Display) -> Table:
    def row(change: BladeChange) -> list[str]:
        values = (getattr(rating_of(each, "reported"), change.quantity) for each in (result.baseline, result.subject))
        ways = (getattr(change, way) for way in WAYS)
        return [
            wording.sentence_case(NAMES[change.quantity].removeprefix("the ")),
            *map(writers(display)[change.quantity], values),
            *("–" if each is None else percent(round(each, 3) + 0) for each in ways),
        ]

    header = ["", "Start", "New blade", *WAYS.values()]
    return Table(
        "The change, and how it holds when both are rated again", header, list(map(row, _shown(result, found)))
    )


def rating_of(design: Design | None, way: str) -> BladeRating:
    assert design and design.ratings
    return getattr(design.ratings, way)


def _costs(result: Result, found: BladeDesign, display: Display) -> Iterator[str]:
    design, start = result.subject, result.baseline
    assert start
    skews = found.start_geometry.skew_deg or 0, result.geometry.skew_deg or 0
    rpms = start.conditions[0].rpm, design.conditions[0].rpm
    costs = {
        f"{skews[1]:.0f}° of skew in place of {skews[0]:.0f}°, which is harder to cast and to repair": skews[1]
        > skews[0] + 2,
        f"an area ratio of {design.area_ratio:.2f} in place of {start.area_ratio:.2f}": design.area_ratio
        > start.area_ratio + 0.01,
        f"a mass of {display.text(design.mass_kg, MASS, 3)} in place of {display.text(start.mass_kg, MASS, 3)}": (
            design.mass_kg > 1.02 * start.mass_kg
        ),
    }
    given_up = [text for text, applies in costs.items() if applies]
    yield f"Its price is {'; '.join(given_up)}." if given_up else "It needs no more skew, area or metal than the start."
    if abs(rpms[1] / rpms[0] - 1) > 0.005:
        yield (
            f"It is pitched for {significant(rpms[1])} rpm, as the case asks, where the start turns at "
            f"{significant(rpms[0])}; part of the change is due to that."
        )


def doubts(result: Result) -> Iterator[str]:
    """How far the gains of a new blade can be trusted."""
    found = result.blade_design
    if not (found and found.bettered):
        return
    shown = _shown(result, found)
    if small := [NAMES[each.quantity] for each in shown if each.within_error and abs(each.reported or 0) >= _UNCHANGED]:
        yield f"The change in {wording.joined(small)} is smaller than the model's error, so do not count on it."
    left = {each.quantity: 1 + (each.reported or 0) for each in shown}
    if left.get("hull_pressure_pa", 1) < 0.6 * left.get("cavity_volume_m3", 0):
        yield (
            "The hull pressure falls further than the cavity does, because skew lets the radii cancel at blade rate. A "
            "real wake will undo some of that."
        )
    for each in shown[1:]:
        kept = max(each.milder_wake or -1, each.deeper_wake or -1)
        if not each.within_error and (each.reported or 0) < 0 and kept > (each.reported or 0) / 2:
            yield f"Less than half of the gain in {NAMES[each.quantity]} remains if the wake is not as given."
    yield "The gains are the model's own: no measurement has checked its cavity, its hull pressure or a designed blade."
