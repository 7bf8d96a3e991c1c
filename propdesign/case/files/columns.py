"""The one way in which a column of a user's table is found and read."""

from collections import Counter
from collections.abc import Callable, Container
from pathlib import Path

import numpy as np

from propdesign.arrays import Floats
from propdesign.case import units
from propdesign.case.files.cells import Numbers, decimal_mark, is_datum, is_number, read_numbers
from propdesign.case.files.header import Header, best_header, handle, missing_column, titled, unit_mend
from propdesign.case.files.rows import MAX_ROWS, Sheet, chosen_sheet
from propdesign.case.files.selection import Reading, Selection, UsedColumn
from propdesign.case.files.titles import Title, Vocabulary, names_a_series
from propdesign.case.files.workbook import Row
from propdesign.errors import Refusal, choose_from, quoted

# From a column's own numbers to the reader's: a linear map, and the unit or meaning that it took them in.
Convert = Callable[[Title, Floats], tuple[Floats, str]]
FindHeader = Callable[[Sheet, Vocabulary, Selection], Header | None]

_ALL = "all"  # in `rows`: they are one curve, whatever another column suggests
# Two columns agree if they differ by no more than their rounding and this share, which allows for 0.514 m/s to the
# knot; but never by more than the second share of their largest value.
_AGREEMENT, _MOST_ROUNDING = 0.002, 0.015


def read_columns(path: Path, vocabulary: Vocabulary, selection: Selection, find: FindHeader = best_header) -> "Columns":
    """Titles above the header, units below it, empty rows, notes under the table and other columns are passed over."""
    keys = [quantity.key for quantity in vocabulary.quantities]
    for key in selection.columns:
        if key not in keys:
            raise Refusal(f'{selection.prefix}columns names "{key}", which this table has not', choose_from(key, keys))

    def holds_table(sheet: Sheet) -> bool:
        header = find(sheet, vocabulary, selection)
        return bool(header and not header.lacks(vocabulary))

    sheet = chosen_sheet(path, selection, holds_table)
    header = find(sheet, vocabulary, selection)
    if header is None or header.lacks(vocabulary) or not header.fills_its_rows:
        raise missing_column(header, vocabulary, selection)
    return Columns(header, sheet.name, vocabulary, selection)


def in_si(title: Title, values: Floats) -> tuple[Floats, str]:
    """For a quantity that needs a unit. Letter case proves nothing in a title: under "resistance", kn is kN."""
    assert title.quantity and title.quantity.kind
    kind, key = title.quantity.kind, f"header, column {quoted(title.text)}"
    mend = unit_mend(kind)
    own_unit = title.name if title.name in ("knots", "ehp") else ""
    if not (written := title.unit or own_unit):
        raise Refusal("the title has no unit that is known", mend, key)
    unit = units.listed_spelling(written, kind) or written
    try:
        return units.to_si(values, unit, kind), "hp" if unit == "ehp" else unit
    except Refusal as refusal:
        raise Refusal(refusal.cause, mend, key) from None


class Columns:
    """A table whose header has been found. It keeps a record of the columns that are read from it."""

    def __init__(self, header: Header, sheet: str | None, vocabulary: Vocabulary, selection: Selection) -> None:
        self.titles, self.selection, self.cautions = header.titles, selection, list[str]()
        self._sheet, self._read = sheet, dict[Title, UsedColumn]()
        self._body = _data_rows(header)
        self._mark = decimal_mark(cell for _, cells in self._body for cell in cells)
        for rule in selection.rows:
            self._body = self._body if rule.lower() == _ALL else self._rows_where(rule)
        if _ALL not in map(str.lower, selection.rows):
            for title in self.titles:
                if not title.sure and names_a_series(title, vocabulary) and len(labels := self._series(title)) > 1:
                    cause = f"{quoted(title.text)} shows {len(labels)} curves in one table ({', '.join(labels[:6])})"
                    raise Refusal(cause, self._choose_rows(title))

    @property
    def rows(self) -> list[int]:
        """Their numbers in the file."""
        return [number for number, _ in self._body]

    def candidates(self, key: str) -> list[Title]:
        """The columns that could be read for a quantity."""
        sure = [each for each in self.titles if each.quantity and each.quantity.key == key and each.sure]
        return [each for each in sure if not each.instead and any(map(is_datum, self.cells(each)))] or sure[:1]

    def numbers(self, title: Title, unread: Container[int] = ()) -> Numbers:
        """In the `unread` rows a cell may hold anything, and counts as zero."""
        cells = ["0" if row in unread else cell for row, cell in zip(self.rows, self.cells(title), strict=True)]
        return read_numbers(cells, self.rows, title.text, self._mark)

    def read(self, key: str, convert: Convert, among: list[Title] | None = None) -> tuple[Floats, Title]:
        """A quantity's values. If several columns hold it they must agree, and the most exact is taken."""
        titles = among or self.candidates(key)
        if len(titles) > 1:
            titles = [self._most_exact(titles, convert)]
        [title] = titles
        values, unit = convert(title, self.numbers(title).values)
        self.record(title, unit)
        return values, title

    def record(self, title: Title, unit: str) -> None:
        """That this column was used, and in what unit or meaning."""
        assert title.quantity
        self._read[title] = UsedColumn(title.quantity.label, title.text, unit)

    def choice(self, titles: list[Title]) -> Refusal:
        """For columns of which only the user knows the right one."""
        first = titles[0]
        assert first.quantity
        cause = f"{' and '.join(quoted(title.text) for title in titles[:6])} could each be the {first.quantity.label}"
        mend = self.selection.mend("columns", {first.quantity.key: handle(first, self.titles)})
        return Refusal(f"{cause}, and they differ", f"name the one to read. For the first, {mend}", "header")

    def several_curves(self, cause: str, row: int) -> Refusal:
        """For rows that make no one curve. Another column may say which belong together."""
        for title in self.titles:
            if title not in self._read and len(self._series(title)) > 1:
                return Refusal(cause, self._choose_rows(title), f"row {row}")
        mend = "correct the row; or if these are two curves, give each a file, sheet or column of its own."
        return Refusal(cause, mend, f"row {row}")

    def reading(self) -> Reading:
        ignored = (
            title.text or f"column {title.place + 1}"
            for title in self.titles
            if title not in self._read and any(self.cells(title))
        )
        return Reading(self._sheet, len(self._body), tuple(self._read.values()), tuple(ignored), tuple(self.cautions))

    def cells(self, title: Title) -> list[str]:
        return [cells[title.place] for _, cells in self._body]

    def _most_exact(self, titles: list[Title], convert: Convert) -> Title:
        """The one from which the others could have been rounded; of several such, that with the fewest digits."""
        try:
            written = [self.numbers(title) for title in titles]
            values = np.array([convert(title, each.values)[0] for title, each in zip(titles, written, strict=True)])
        except Refusal:
            raise self.choice(titles) from None
        factors = np.ptp(values, axis=1) / [np.ptp(each.values) or 1 for each in written]
        rounding = factors[:, None] * [each.steps / 2 for each in written]
        gaps = np.abs(values[:, None] - values)
        allowed = rounding[:, None] + rounding + _AGREEMENT * np.abs(values)
        if (gaps > np.minimum(allowed, _MOST_ROUNDING * np.abs(values).max())).any():
            raise self.choice(titles)
        unexplained = (gaps > 1.001 * rounding + 1e-12 * np.abs(values)).sum(axis=(1, 2))
        return titles[np.lexsort((-rounding.sum(axis=1), unexplained))[0]]

    def _labels(self, title: Title) -> list[str]:
        """A label holds for the empty cells under it, as that of merged cells does."""
        labels: list[str] = []
        for cell in self.cells(title):
            labels.append(cell or (labels[-1] if labels else ""))
        return labels

    def _series(self, title: Title) -> list[str]:
        """The labels, if they part the rows into groups large enough to be curves."""
        counts = Counter(filter(None, self._labels(title)))
        return list(counts) if 2 * len(counts) <= len(self._body) else []

    def _choose_rows(self, title: Title) -> str:
        rules = [*self.selection.rows, f"{handle(title, self.titles)} = {self._series(title)[0]}"]
        return f"choose one. For the first, {self.selection.mend('rows', rules if len(rules) > 1 else rules[0])}"

    def _rows_where(self, rule: str) -> list[Row]:
        name, _, wanted = (part.strip() for part in rule.rpartition("="))
        found = titled(self.titles, name) if name else []
        if len(found) != 1:
            listed = ", ".join(quoted(handle(title, self.titles)) for title in self.titles)
            raise Refusal(f"{quoted(rule)} names no column", f'write "title = value", with one of {listed}.')
        labels = self._labels(found[0])
        kept = [row for row, label in zip(self._body, labels, strict=True) if _same(label, wanted)]
        if not kept:
            raise Refusal(f"no row has {rule}", choose_from(wanted, list(dict.fromkeys(labels))[:20]))
        return kept


def _same(label: str, wanted: str) -> bool:
    """As text, or as numbers: 10 is 10.00 and 10,0."""

    def bare(text: str) -> str:
        digits = text.replace(",", ".")
        return digits.rstrip("0").rstrip(".") if is_number(text) and "." in digits else text.lower()

    return bare(label) == bare(wanted)


def _data_rows(header: Header) -> list[Row]:
    """Each with a cell for every title."""
    width, body = len(header.titles), list(header.body)
    wanted = [title.place for title in header.titles if title.sure and not title.instead]

    def is_note(cells: list[str]) -> bool:
        if header.by_spaces and len(cells) != width:  # its words stand under no title
            return not is_datum(cells[0])
        return not any(cell[:1].isdigit() or is_datum(cell) for place, cell in enumerate(cells) if place in wanted)

    while len(body) > 1 and is_note(body[-1][1]):
        body.pop()
    if len(body) > MAX_ROWS:
        raise Refusal(f"has {len(body)} rows of data", f"give at most {MAX_ROWS}.")
    for number, cells in body:
        if not any(map(is_datum, cells)):
            cause = f"{quoted(' '.join(cells).strip())} stands among the numbers, so a second table may start here"
            raise Refusal(cause, "give each table a file or sheet of its own; or remove this row.", f"row {number}")
        if any(cells[width:]) or (header.by_spaces and len(cells) < width):
            mend = "give each title one cell; with decimal commas, part the columns by semicolons."
            raise Refusal(f"has {len(cells)} cells under {width} titles", mend, f"row {number}")
    return [(number, (cells + [""] * width)[:width]) for number, cells in body]
