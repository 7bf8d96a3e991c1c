"""The first paragraph: the verdict that the result stores, the cavitation, and every check that is not met."""

from collections.abc import Iterator

from propdesign.case.display import percent
from propdesign.report import wording
from propdesign.report.cavitation_story import story
from propdesign.report.model import Paragraph
from propdesign.result.records import Margin, Result
from propdesign.vessels import VESSELS


def headline(opening: str, result: Result) -> Paragraph:
    """`opening` is the job's own answer."""
    if result.beyond_the_series:
        return Paragraph(opening, lead=True)
    cavitation = story(result.subject)
    if result.options:  # it follows a cure, and is not of the cured propeller
        cavitation = f"As it is now, {wording.lower_first(cavitation)}"
    return Paragraph(" ".join([opening, cavitation, *_unenforced_misses(result)]), lead=True, gist=opening)


def outcome(result: Result) -> str:
    """Completes "the propeller ..."."""
    design = result.subject
    if design.verdict == "fails":
        marginal = [name for name in design.missed if name not in design.broken]
        besides = f", and is marginal on {labels(marginal, result)}" if marginal else ""
        return f"fails {labels(list(design.broken), result)}{_narrowly(design.broken, result)}{besides}"
    if design.verdict == "marginal":
        return (
            f"is marginal: it misses {labels(list(design.missed), result)}{_narrowly(design.missed, result)}. That is "
            "short of good practice for "
            f"{VESSELS[result.case['vessel']].title}, but within what practice accepts"
        )
    if any(margin.enforced for margin in design.constraints.values()):
        return "meets every enforced constraint"
    return "was evaluated, but the case enforces no constraint"


def labels(names: list[str], result: Result) -> str:
    return wording.joined([result.criteria[name].label for name in names])


def _narrowly(missed: dict[str, Margin], result: Result) -> str:
    misses = [(-(each.margin or 0), result.criteria[name].scatter) for name, each in missed.items()]
    if any(miss > scatter for miss, scatter in misses):
        return ""
    miss, scatter = max(misses)
    return f", by only {percent(-miss)[1:]}, which is within the method's own scatter of about {100 * scatter:g} %"


def _unenforced_misses(result: Result) -> Iterator[str]:
    design = result.subject
    if names := [name for name, each in design.constraints.items() if not (each.passes or each.enforced)]:
        yield f"Of the checks that are not enforced, it misses {labels(names, result)}."
