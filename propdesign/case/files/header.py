"""Finds a table among a sheet's rows: its titles, which may take several lines, and the rows of data under them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import zip_longest

from propdesign.case.files.cells import is_datum
from propdesign.case.files.rows import COMMENT, Sheet
from propdesign.case.files.selection import Selection
from propdesign.case.files.titles import Title, Vocabulary, read_title
from propdesign.case.files.workbook import Row
from propdesign.case.synonyms import squashed
from propdesign.case.units import Kind
from propdesign.errors import Refusal, quoted

_MOST_ROWS_ABOVE = 100
_MOST_HEADER_LINES = 3
_MOST_COLUMNS = 200
NONE = "none"  # as a title in `columns`: the table has no such column


@dataclass(frozen=True)
class Header:
    titles: list[Title]
    body: list[Row]
    by_spaces: bool

    def lacks(self, vocabulary: Vocabulary) -> list[tuple[str, ...]]:
        found = {title.quantity.key for title in self.titles if title.quantity and title.sure and not title.instead}
        return [keys for keys in vocabulary.needed if not found & set(keys)]

    @property
    def fills_its_rows(self) -> bool:
        """Whether it has as many titles as the first row has cells, where that is the only sign that they line up."""
        return not self.by_spaces or len(self.titles) == len(self.body[0][1])


def best_header(sheet: Sheet, vocabulary: Vocabulary, selection: Selection) -> Header | None:
    """The first that has every column needed; failing that, the one that comes nearest."""
    nearest, nearest_merit = None, (0, 0, 0)
    for header in _headers(sheet, vocabulary, selection):
        lacking = len(header.lacks(vocabulary))
        if not lacking and header.fills_its_rows:
            return header
        known = sum(bool(title.quantity or title.instead) for title in header.titles)
        merit = header.fills_its_rows, len(vocabulary.needed) - lacking, known
        if known and merit > nearest_merit:
            nearest, nearest_merit = header, merit
    return nearest


def titled(titles: list[Title], wanted: str) -> list[Title]:
    """The columns that a case means by a title, with or without its unit; or by a number, counted from 1."""
    for matches in (
        lambda title: title.text == wanted,
        lambda title: squashed(title.text) == squashed(wanted),
        lambda title: "".join(title.words) == squashed(wanted),
        lambda title: str(title.place + 1) == wanted,
    ):
        if found := list(filter(matches, titles)):
            return found
    return []


def handle(title: Title, titles: list[Title]) -> str:
    """By which a case can name this column."""
    return title.text if title.text and len(titled(titles, title.text)) == 1 else str(title.place + 1)


def unit_mend(kind: Kind) -> str:
    return f"end the title with its unit in brackets, one of: {', '.join(kind.usual_units)}."


class NoSuchTable(Refusal):
    """The file lacks the columns of the kind of table that was asked for."""


def missing_column(header: Header | None, vocabulary: Vocabulary, selection: Selection) -> NoSuchTable:
    """Why a header will not do."""
    titles = header.titles if header else []
    if header and not header.fills_its_rows:
        cause = f"{len(titles)} titles stand over {len(header.body[0][1])} numbers, so they cannot be told apart"
        return NoSuchTable(cause, "part the columns by commas, or by two spaces or more.", "header")
    for key, wanted in selection.columns.items():
        if wanted.lower() != NONE and titles and len(titled(titles, wanted)) != 1:
            listed = ", ".join(quoted(handle(title, titles)) for title in titles)
            return NoSuchTable(
                f"no one column is titled {quoted(wanted)}", f"for the {key}, name one of {listed}.", "header"
            )
    keys, *_ = header.lacks(vocabulary) if header else vocabulary.needed
    labels = " or ".join(each.label for each in vocabulary.quantities if each.key in keys)
    cause, mend = f"no column was found for the {labels}", f"head the table with titles such as: {vocabulary.example}"
    alike = [(title, title.quantity) for title in titles if title.quantity and title.quantity.key in keys]
    cause += "".join(f"; {quoted(title.text)} is {title.instead}" for title, _ in alike[:4] if title.instead)
    for title, quantity in alike:
        if not title.instead:
            remedy = selection.mend("columns", {quantity.key: handle(title, titles)})
            if quantity.kind and not title.unit:
                remedy = unit_mend(quantity.kind)
            return NoSuchTable(cause, f"if {quoted(title.text)} is it, {remedy}", "header")
    return NoSuchTable(cause, mend, "header")


def _headers(sheet: Sheet, vocabulary: Vocabulary, selection: Selection) -> Iterator[Header]:
    """Each row of words over a row of data: alone, and then joined to the lines above it."""
    for layout in sheet.layouts():
        rows = layout.rows
        for start, (_, first) in enumerate(rows[:_MOST_ROWS_ABOVE]):
            above = [cells for _, cells in rows[max(start - _MOST_HEADER_LINES, 0) : start]]
            if (
                not above
                or len(first) < 2
                or not any(map(is_datum, first))
                or all(map(is_datum, filter(None, above[-1])))
            ):
                continue
            body = [row for row in rows[start:] if not re.match(COMMENT, row[1][0])]
            # A comment may stand between the titles and the data, or be the titles.
            uncommented = [cells for cells in above if not re.match(COMMENT, cells[0])]
            for lines in [above, uncommented] if uncommented != above else [above]:
                for count in range(1, len(lines) + 1) if body else ():
                    joined = lines[-count:]
                    if len(joined[0]) > 1 and not (layout.by_spaces and len(set(map(len, joined))) > 1):
                        texts = [" ".join(filter(None, parts)) for parts in zip_longest(*joined, fillvalue="")]
                        yield Header(_titles(texts[:_MOST_COLUMNS], vocabulary, selection), body, layout.by_spaces)


def _titles(texts: list[str], vocabulary: Vocabulary, selection: Selection) -> list[Title]:
    """A column that the case names is what the case says, and has no rivals."""
    titles = [read_title(text.lstrip("# "), place, vocabulary) for place, text in enumerate(texts)]
    for key, wanted in selection.columns.items():
        rivals = next((keys for keys in vocabulary.needed if key in keys), (key,))
        titles = [
            replace(title, quantity=None) if title.quantity and title.quantity.key in rivals else title
            for title in titles
        ]
        if len(named := titled(titles, wanted)) == 1:
            quantity = next(each for each in vocabulary.quantities if each.key == key)
            titles[named[0].place] = replace(named[0], quantity=quantity, sure=True, instead="")
    return titles
