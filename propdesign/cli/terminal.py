"""What the commands show on a terminal."""

import os
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

from rich import box
from rich.console import Console, RenderableType
from rich.progress import BarColumn, TextColumn, TimeElapsedColumn
from rich.progress import Progress as Bar
from rich.table import Table
from rich.text import Text

from propdesign.errors import Fault, InputError
from propdesign.report import model

if TYPE_CHECKING:
    from propdesign.report.delivery import Delivery

Progress = Callable[[str, float], None]


def printable(text: str) -> str:
    """Without the control characters by which a file's text could command the terminal."""
    return re.sub("[\x00-\x09\x0b-\x1f\x7f-\x9f]", "?", text)


@contextmanager
def progress_bar(first_stage: str = "Reading the case") -> Iterator[Progress]:
    """Shown on stderr, and only if that is a terminal."""
    columns = TextColumn("{task.description:<28}"), BarColumn(), TimeElapsedColumn()
    with Bar(*columns, console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()) as bar:
        task = bar.add_task(first_stage, total=1.05)
        yield lambda stage, share: bar.update(task, description=stage, completed=share)


def say(text: str) -> None:
    """A reader that has gone, as `head` does, changes neither the files nor the exit status."""
    try:
        print(text, flush=True)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python would try again as it exits
        if not isinstance(error, BrokenPipeError):
            raise InputError("stdout", Fault("", f"cannot be written ({error.strerror})", "free space.")) from None


def warn(notices: Sequence[str]) -> None:
    for notice in notices:
        print(f"Warning: {printable(notice)}", file=sys.stderr)


def show(title: str, section: model.Section) -> None:
    console = Console(markup=False, highlight=False, emoji=False, width=None if sys.stdout.isatty() else 110)
    with console.capture() as shown:
        console.print(_text(f"{title}: {section.title.lower()}", "bold underline"))
        for block in section.blocks:
            console.print()
            console.print(_rendered(block))
    say(shown.get())


def list_files(delivery: "Delivery") -> None:
    if delivery.paths:
        folder = min((path.parent for path in delivery.paths), key=lambda parent: len(parent.parts))
        names = dict.fromkeys(path.name if path.parent == folder else f"{path.parent.name}/" for path in delivery.paths)
        say(printable(f"Wrote into {folder}: {', '.join(names)}"))
    else:
        say("Wrote nothing: this result has no propeller to make.")
    warn(delivery.notices)


def _text(text: str, style: str = "") -> Text:
    return Text(printable(text), style)


def _rendered(block: model.Block) -> RenderableType:
    if isinstance(block, model.Table):
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
        for column, title in enumerate(block.header):
            table.add_column(_text(title), justify="left" if column in block.text_columns else "right", overflow="fold")
        for row in block.rows:
            table.add_row(*map(_cell, row))
        return table
    if isinstance(block, model.Bullets):
        lines = (f"{rank}. {item}" if block.ranked else f"- {item}" for rank, item in enumerate(block.items, 1))
        return Text("\n").join([_text(f"{block.heading}:", "bold"), *map(_text, lines)])
    assert isinstance(block, model.Paragraph)
    return _text(block.text, style="bold" if block.lead else "")


def _cell(cell: str | model.Verdict) -> Text:
    if isinstance(cell, model.Verdict) and cell.enforced:
        return _text(cell.text, style="green" if cell.passes else "bold red")
    return _text(str(cell))
