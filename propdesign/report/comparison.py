"""Two results side by side, and what changed between them."""

from collections.abc import Iterator

from propdesign.case.display import percent
from propdesign.case.resolved import flatten
from propdesign.report import tables, wording
from propdesign.report.inputs import setting
from propdesign.report.model import Block, Bullets, Document, Paragraph, Section, Table
from propdesign.result.records import Design, Result

_ROLES = {"optimise": "recommended", "check": "existing", "redesign": "existing", "design": "recommended"}


def comparison(first: Result, second: Result) -> Document:
    return Document(
        f"{first.name} against {second.name}", "Comparison", [Section("What changed", list(_blocks(first, second)))]
    )


def _blocks(first: Result, second: Result) -> Iterator[Block]:
    display, before, after = first.display, first.subject, second.subject
    criteria = {each.label: each for result in (first, second) for each in result.criteria.values()}
    both = first.model_copy(update={"series": first.series | second.series, "criteria": criteria, "objectives": {}})
    old, new = (dict(flatten(each.case)) for each in (first, second))
    inputs = [
        [
            setting(key, 0.0, display)[0],
            *(setting(key, each[key], display)[1] if key in each else "–" for each in (old, new)),
        ]
        for key in old | new
        if old.get(key) != new.get(key)
    ]
    changes = [
        f"{name} by {percent(now / was - 1)}"
        for name, was, now in (
            ("diameter", before.diameter_m, after.diameter_m),
            ("design pitch" if before.controllable or after.controllable else "pitch", before.pitch_m, after.pitch_m),
            ("blade area ratio", before.area_ratio, after.area_ratio),
            ("rpm", before.free_running.rpm, after.free_running.rpm),
            ("efficiency", before.free_running.efficiency, after.free_running.efficiency),
            ("the mean power of all shafts", before.mean_power_w, after.mean_power_w),
        )
        if was and abs(now / was - 1) >= 5e-4
    ]
    if before.blades != after.blades:
        changes.append(f"blades from {before.blades} to {after.blades}")
    if before.controllable != after.controllable:
        changes.append(f"to a {'controllable' if after.controllable else 'fixed'} pitch")
    outcome = (
        f"The second changes {wording.joined(changes)}."
        if changes
        else "The propeller and its performance are the same."
    )
    if before.verdict != after.verdict:
        verb = {"passes": "meets", "marginal": "is marginal on", "fails": "fails"}[after.verdict]
        outcome += f" It {verb} its enforced constraints, unlike the first."
    if brought := sorted(after.hazards - before.hazards):
        outcome += f" It brings {wording.joined([wording.HAZARDS[kind] for kind in brought])}."
    unfit = [
        name for name, each in (("first", first), ("second", second)) if each.beyond_the_series or not each.orderable
    ]
    yield Paragraph(
        f"No design fits the {' or the '.join(unfit)} case, so there are no two propellers to compare."
        if unfit
        else outcome,
        lead=True,
    )
    yield (
        Table("The inputs that differ", ["Key", "First", "Second"], inputs, (0, 1, 2))
        if inputs
        else Paragraph("The inputs are the same.")
    )
    designs = {
        f"{title} ({_ROLES[each.command]})": _by_label(each) for title, each in (("First", first), ("Second", second))
    }
    if not unfit:
        yield tables.side_by_side("The two propellers", designs, both, display)
        yield tables.margins_side_by_side("Their margins, each against the limits of its own case", designs, both)
    for heading, these, those in (("New warnings", second, first), ("Warnings that are gone", first, second)):
        if only := [text for text in these.warnings if text not in those.warnings]:
            yield Bullets(only, heading)
    if first.versions != second.versions:
        yield Paragraph("The two were computed with different versions of propdesign or its libraries.")


def _by_label(result: Result) -> Design:
    """Its propeller with the margins keyed by label, so that two lines of Burrill's do not share a row."""
    margins = {result.criteria[name].label: each for name, each in result.subject.constraints.items()}
    return result.subject.model_copy(update={"constraints": margins})
