"""The answer, in plain words. It follows the report's first page, and is all that the terminal shows."""

from collections.abc import Iterator

from propdesign.case.display import Display, percent, significant
from propdesign.report import blade_design, cures, machinery, pitch_settings, tables, wording
from propdesign.report.cavitation_story import story
from propdesign.report.headline import headline, outcome
from propdesign.report.inputs import what_was_read
from propdesign.report.model import Block, Bullets, Paragraph, Section
from propdesign.report.owner import OPEN_RISKS, for_the_owner
from propdesign.report.price import price_of_erosion_limits, price_of_the_choice
from propdesign.result.records import Design, Result

WHAT_WOULD_FIT = "What would fit (each change alone, the least drastic first)"
_FAST = 15.0  # m/s
_AS_IT_SHOULD_GO = (
    "An rpm that was seen could not be explained, and was set aside. All that follows is of the boat as it should go "
    "if all is sound and as stated, and not as it goes now."
)


def decision(result: Result, display: Display, *, brief: bool = False) -> Section:
    """`brief` is for a terminal, where the shortlist stands in for the margins."""
    return (
        for_the_owner(result, result.boat, display) if result.boat else for_the_engineer(result, display, brief=brief)
    )


def for_the_engineer(result: Result, display: Display, *, brief: bool = False) -> Section:
    if result.blade_design:
        title, blocks = "The blade for this wake", blade_design.opening(result, result.blade_design, display)
    elif result.recommended:
        title, blocks = "Recommendation", _recommendation(result, display, brief)
    elif result.baseline:
        title, blocks = "Diagnosis and cures", cures.opening(result, display)
    elif result.nearest:
        title, blocks = "No design fits", _no_fit(result, display)
    else:
        title, blocks = "Verdict", _verdict(result, display)
    opening, *rest = blocks
    beside = [risk.text for risk in result.risks if risk.kind == "implausible_input"]
    if result.boat and result.boat.rpm_is_in_doubt:
        opening, rest = Paragraph(_AS_IT_SHOULD_GO, lead=True), [opening, *rest]
    of_the_design = [] if result.beyond_the_series else [risk.text for risk in result.risks]
    every = [*blade_design.doubts(result), *of_the_design, *_advisory_failures(result, display), *result.warnings]
    risks = [
        *(text for text in dict.fromkeys(every) if text not in beside),
        *([] if brief else _standing_risks(result)),
    ]
    lists = {
        OPEN_RISKS: risks,
        "What was read": what_was_read(result),
    }
    return Section(
        title,
        [
            opening,
            *(Paragraph(text, lead=True) for text in beside),
            *rest,
            *(Bullets(items, heading) for heading, items in lists.items() if items),
        ],
    )


def _standing_risks(result: Result) -> Iterator[str]:
    for chances in list(result.robustness.values())[:1] if not result.baseline else ():
        yield f"Over the case's uncertainty, its chance of meeting every constraint is {100 * chances['all']:.0f} %."
    if "wake.typical" in result.defaults and not (result.beyond_the_series or result.blade_design):
        yield "No wake was given, so the erosion proxies and inception rest on a typical one."
    yield "These are early-stage estimates, with no class approval. The hull's response and noise were not looked at."


def next_best(result: Result, display: Display) -> Iterator[Block]:
    if result.next_best:
        name, goal = next(iter(result.objectives.items()))
        lead = result.next_best.objectives[name] - result.subject.objectives[name]
        is_ahead = lead > 0 if goal.maximise else lead < 0
        why_not = ' "Why this one" says why it was passed over.' if is_ahead and not result.stock else ""
        yield Paragraph(
            f"The next best, with another blade count: {wording.briefly(result.next_best, display)}.{why_not}"
        )
    else:
        for title, design in list(wording.shortlisted(result).items())[1:2]:
            yield Paragraph(f"The next best ({title.lower()}): {wording.briefly(design, display)}.")


def _recommendation(result: Result, display: Display, brief: bool) -> Iterator[Block]:
    design, best = result.subject, result.best_efficiency
    by_stock = design is result.stock
    no_better = "It" if by_stock else "No design meets good practice, so this one"
    marginal = f" {no_better} {outcome(result)}." if design.missed else ""
    yield headline(f"Choose a {wording.propeller(design, result, display)}.{marginal}", result)
    yield Paragraph(wording.performance(design, display))
    yield from machinery.pitch_and_engine(result, display)
    if design.controllable:
        yield pitch_settings.against_fixed_pitch(result, display)
    if result.stock and not by_stock:
        yield machinery.stock_size(result, display)
    why = [f"Why this one: {wording.lower_first(result.rule)}"] if result.rule else []
    if by_stock and result.recommended:
        found = wording.briefly(result.recommended, display)
        why = [f"It is the stock size nearest to the design that the search chose: {found}.", result.rule or ""]
    else:
        why.append(price_of_the_choice(result, display))
    if not any(margin.enforced for margin in design.constraints.values()):
        why.append("The case enforces no constraint.")
    yield Paragraph(" ".join(why))
    if best and result.reference and result.reference.design.free_running.efficiency:
        yield Paragraph(price_of_erosion_limits(result, best, display))
    if not brief and (enforced := tables.margins(design, result, display, only_enforced=True)).rows:
        yield enforced
    yield from next_best(result, display)
    yield tables.shortlist(result, display)
    if result.prices:
        yield Bullets(wording.prices(result), "What the limits cost the best design")


def _no_fit(result: Result, display: Display) -> Iterator[Block]:
    design = result.subject
    yield Paragraph(result.cause or "", lead=True)
    if not result.beyond_the_series:
        yield Paragraph(
            f"The nearest is a {wording.propeller(design, result, display)}. Do not order it. {story(design)}"
        )
        yield Bullets([_shortfall(name, design, result, display) for name in design.broken], "What it breaks")
        if design.controllable:
            yield pitch_settings.combinator_table(result, display)
    if result.advice:
        advice = [
            f"{'Or' if number else 'A design fits'} {each.text}: {wording.briefly(each.design, display)}."
            for number, each in enumerate(result.advice)
        ]
        yield Bullets(advice, WHAT_WOULD_FIT)
    else:
        text = (
            "No single change of diameter, series, blade count, rpm, speed, shafts or depth made a design fit. Check "
            "the load and its units, combine several changes, or relax a limit."
        )
        if min(point.speed_m_s for point in design.conditions) > _FAST:
            text += " At this speed, consider a supercavitating or surface-piercing propeller, or a waterjet."
        yield Paragraph(text)


def _verdict(result: Result, display: Display) -> Iterator[Block]:
    design = result.subject
    doubted = result.verdict == "passes" and any(risk.kind == "implausible_input" for risk in result.risks)
    caveat = ", but see the warning below" if doubted else ""
    yield headline(f"The {wording.propeller(design, result, display)} {outcome(result)}{caveat}.", result)
    yield Paragraph(wording.performance(design, display))
    if result.beyond_the_series:
        return
    yield from machinery.pitch_and_engine(result, display)
    for point in design.conditions:
        if point.trial:
            yield Paragraph(
                f'"{point.name}" gives both rpm and load, and the criteria use them as given. For that load the '
                f"{design.predictor} predicts {significant(point.trial.predicted_rpm)} rpm "
                f"({percent(point.trial.rpm_deviation)}); at that rpm it predicts a load "
                f"{percent(point.trial.load_deviation)} from the one given."
            )
    yield tables.margins(design, result, display)


def _advisory_failures(result: Result, display: Display) -> Iterator[str]:
    # Nearly every ship's propeller is past inception somewhere in the turn; the evidence says where.
    # The engine match has its own paragraph, and a check shows every margin.
    for name, margin in result.subject.constraints.items() if result.recommended or result.baseline else ():
        if not (margin.passes or margin.enforced or name in ("inception", "engine_match")):
            yield f"Not enforced, and not met. {_shortfall(name, result.subject, result, display)}"


def _shortfall(name: str, design: Design, result: Result, display: Display) -> str:
    margin, criterion = design.constraints[name], result.criteria[name]
    value, limit = (wording.measured(each, criterion.unit, display) for each in (margin.value, margin.limit))
    found = f"{criterion.quantity or 'value'} {value}" + ("" if margin.limit is None else f" against {limit}")
    if margin.value is None:
        found = "beyond its range"
    where = f' in "{margin.condition}"' if len(design.conditions) > 1 else ""
    text = f"{criterion.label}: {found}{where}, a margin of {percent(margin.margin or 0)}."
    if margin.enforced and margin.accepted_limit is not None:
        text += f" Practice accepts {wording.measured(margin.accepted_limit, criterion.unit, display)}."
    if margin.least_area_ratio:
        text += f" It asks for a blade area ratio of {margin.least_area_ratio:.2f}."
    return text
