"""The commands that work on stored results: `report` and `compare`."""

from enum import StrEnum
from typing import Annotated

import typer

import propdesign
from propdesign.cli import terminal
from propdesign.cli.options import Formats, Out, ResultFile


class Hand(StrEnum):
    RIGHT = "right"
    LEFT = "left"


def report(
    result: ResultFile,
    out: Out = None,
    formats: Formats = None,
    hand: Annotated[Hand | None, typer.Option("--hand", help="Of the drawing and the STL.")] = None,
) -> None:
    """Write a stored result's report again, with no search: by default in every format, beside it."""
    from propdesign.report.outputs import write_reports

    stored = propdesign.load_result(result).model_copy(update={"handedness": hand.value} if hand else {})
    terminal.list_files(
        write_reports(stored, out or (result if result.is_dir() else result.parent), formats or ["all"])
    )


def compare(first: ResultFile, second: ResultFile, out: Out = None) -> None:
    """Set two results side by side, and say what changed. With --out, write comparison.html too."""
    from propdesign.report.comparison import comparison
    from propdesign.report.delivery import deliver
    from propdesign.report.html import to_html
    from propdesign.result.stored import blaming_edits

    results = propdesign.load_result(first), propdesign.load_result(second)
    with blaming_edits(*results):
        document = comparison(*results)
    delivery = deliver(out, {"comparison.html": to_html(document).encode()}) if out else None
    terminal.show(document.title, document.sections[0])
    if delivery:
        terminal.list_files(delivery)
