"""The first page, to be read at a glance: the verdict, the propeller, its margins, its risks and the front."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from propdesign.case.display import percent
from propdesign.report import tables, wording
from propdesign.report.decision import WHAT_WOULD_FIT, next_best
from propdesign.report.key_figures import key_figures
from propdesign.report.model import Banner, Bar, Bars, Block, Bullets, FrontChart, Paragraph, Picture, Portrait, Section
from propdesign.report.owner import OPEN_RISKS
from propdesign.report.solid_model import solid_model
from propdesign.result.records import Margin, Result

_FULL_BAR = 0.5  # the margin that fills one side
_AT_THE_LIMIT = 0.0005  # which reads as 0.0 %
_USUAL_BARS = 6
_LONGEST_GIST, _ROOM_FOR_RISKS, _ONE_LINE = 240, 750, 110  # characters


def first_page(result: Result, answer: Section, front: FrontChart | None) -> tuple[list[Block], Section]:
    """Its blocks, and what they leave of the answer."""
    if answer.title in ("Verdict", "No design fits"):  # which the banner now says
        answer = replace(answer, title="Findings")
    lead, *warnings = [block for block in answer.blocks if isinstance(block, Paragraph) and block.lead]
    lists = {block.heading: block for block in answer.blocks if isinstance(block, Bullets)}
    risks = lists.get(OPEN_RISKS)
    first_risks, more_risks = _what_fits(risks.items if risks else [])
    blocks: list[Block] = [_banner(result, lead, has_warnings=bool(warnings)), *warnings]
    if WHAT_WOULD_FIT in lists:
        blocks.append(lists[WHAT_WOULD_FIT])
    if result.orderable and not result.beyond_the_series:
        blocks.append(Portrait(_whose(result), key_figures(result), _picture(result)))
    if not result.beyond_the_series and (bars := list(_bars(result))):
        caption = (
            f"The share of each limit that is unused. The line is the limit, and a full bar is {100 * _FULL_BAR:g} %."
        )
        blocks.append(Bars("Margins of the nearest design" if result.nearest else "Margins", bars, caption))
    if first_risks:
        rest = [f'"{answer.title}", below, lists {len(more_risks)} more.'] if more_risks else []
        blocks.append(Bullets([*first_risks, *rest], OPEN_RISKS))
    if front:
        blocks += [front, *(next_best(result, result.display) if result.command == "optimise" else ())]
    left = [block for block in answer.blocks if block not in (lead, risks, *blocks)]
    return blocks, replace(answer, blocks=[*left, *([Bullets(more_risks, "More open risks")] if more_risks else [])])


def _banner(result: Result, lead: Paragraph, *, has_warnings: bool) -> Banner:
    """A long verdict that names no gist of its own is cut after its first sentence."""
    gist = lead.gist or lead.text
    if len(gist) > _LONGEST_GIST:
        gist = re.split(r"(?<=\.) (?=[A-Z])", gist, maxsplit=1)[0]
    tone: str = result.verdict
    word = "No design fits" if result.nearest else result.verdict.capitalize()
    if has_warnings and tone == "passes":
        tone, word = "marginal", "Passes, with a warning"
    return Banner(tone, word, gist, lead.text.removeprefix(gist).strip())


def _whose(result: Result) -> str:
    whose = "The recommended propeller" if result.recommended else "The existing propeller"
    if result.blade_design:
        whose = "The new blade" if result.is_of_a_new_blade else "The start"
    has_several = len(result.subject.conditions) > 1 and not result.boat
    return f'{whose}, in "{result.subject.free_running.name}"' if has_several else whose


def _picture(result: Result) -> Picture:
    design, diagrams = result.subject, result.diagrams.blade
    blade = (
        "Assumed geometry, not this propeller's own blade." if result.geometry.assumed else wording.blade_origin(result)
    )
    nozzle = " The nozzle is not drawn." if design.conditions[0].nozzle_thrust_n is not None else ""
    where = f' in "{diagrams.condition}"' if len(design.conditions) > 1 else ""
    wake = ", in a typical wake" if "wake.typical" in result.defaults and diagrams.advance_ratio else ""
    solid = solid_model(result)
    cavity = (
        f"The sheet cavity on the back{where}{wake}, up to {diagrams.radii[-1]:g} R, where the model ends. Its length "
        "and mean thickness are computed, and its shape is schematic."
        if solid.positions
        else f"No sheet cavity forms on the back up to {diagrams.radii[-1]:g} R{wake}."
    )
    return Picture(f"{blade} It is drawn {result.handedness}-handed, on a schematic hub.{nozzle}", cavity, solid)


def _bars(result: Result) -> Iterator[Bar]:
    """Those that are enforced. A ship has the other checks too: all that it misses, and then the tightest."""
    judged = [(name, each) for name, each in result.subject.constraints.items() if each.margin is not None]
    enforced = [(name, each) for name, each in judged if each.enforced]
    others = sorted(((name, each) for name, each in judged if not each.enforced), key=lambda pair: pair[1].margin or 0)
    count = 0 if result.boat else max(_USUAL_BARS - len(enforced), sum(not each.passes for _, each in others))
    for name, each in [*enforced, *others[:count]]:
        margin = each.margin or 0
        reach = round(max(-1.0, min(margin / _FULL_BAR, 1.0)), 3)
        verdict = str(tables.verdict(each)) if each.enforced else "not enforced"
        if each.enforced and 0 <= margin < _AT_THE_LIMIT:
            verdict += ", at the limit"
        yield Bar(result.criteria[name].label, reach, percent(margin), verdict, _tone(each))


def _tone(margin: Margin) -> str:
    if not margin.enforced:
        return "advisory"
    return "passes" if margin.passes else "marginal" if margin.marginal else "fails"


def _what_fits(risks: Sequence[str]) -> tuple[Sequence[str], Sequence[str]]:
    """The first risks, which are the gravest, and the others."""
    count = len(risks)
    while count > 1 and sum(map(len, risks[:count])) > _ROOM_FOR_RISKS:
        count -= 1
    return (risks, []) if sum(map(len, risks[count:])) <= _ONE_LINE else (risks[:count], risks[count:])
