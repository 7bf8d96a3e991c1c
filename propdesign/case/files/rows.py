"""Parts a file into rows of cells: a workbook's sheet, or text in each way that its columns may be separated."""

import csv
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from propdesign.case.files.selection import Selection
from propdesign.case.files.text import OLD_EXCEL, ZIP, decoded, read_bytes
from propdesign.case.files.workbook import Row, worksheets
from propdesign.errors import Refusal, choose_from

MAX_ROWS = 20_000
COMMENT = r"#(?![A-Z/0]+[!?]|N/A|##)"  # but not a spreadsheet's #DIV/0!, which stands where a number should
_DELIMITERS = ";", "\t", ",", "|"
_WORD_WITH_ITS_UNIT = re.compile(r'"[^"]*"|[(\[][^)\]]*[)\]]|[^\s(\[]+(?:\s*[(\[][^)\]]*[)\]])*\S*|\S+')


@dataclass(frozen=True)
class Layout:
    """One way of parting the lines. Rows that are empty, or only a ruled line, are left out."""

    rows: list[Row]
    by_spaces: bool = False  # then an empty cell leaves no trace, and only a full row can be trusted


@dataclass(frozen=True)
class Sheet:
    """A text file, or one sheet of a workbook."""

    name: str | None
    lines: list[tuple[int, str]]
    cells: list[Row] | None = None  # a workbook's

    def layouts(self) -> Iterator[Layout]:
        if self.cells is not None:
            yield Layout(self.cells)
            return
        lines = [line for _, line in self.lines]
        for delimiter in _DELIMITERS:
            if any(delimiter in line for line in lines):
                yield Layout(_filled(_delimited(lines, delimiter)))
        for split in (_split_at_gaps, _split_at_spaces):
            yield Layout(_filled([(number, split(line.strip())) for number, line in self.lines]), by_spaces=True)


def chosen_sheet(path: Path, selection: Selection, holds_table: Callable[[Sheet], bool]) -> Sheet:
    """The sheet that the case names; or else the one that holds such a table, a hidden one only if no other does."""
    content = read_bytes(path)
    if content.startswith(OLD_EXCEL):
        raise Refusal("this is an old or encrypted workbook", "save it as plain xlsx, or as CSV.")
    if not content.startswith(ZIP):
        if selection.sheet:
            raise Refusal("this is no workbook, and has no sheets", f"remove {selection.prefix}sheet.")
        return _within_limits(Sheet(None, list(enumerate(decoded(content).split("\n"), 1))))
    book = worksheets(content)
    sheets = {
        each.name: Sheet(each.name, [(number, "\t".join(cells)) for number, cells in each.rows], each.rows)
        for each in book
    }
    if selection.sheet:
        for name, sheet in sheets.items():
            if name.lower().split() == selection.sheet.lower().split():
                return _within_limits(sheet)
        raise Refusal(f'there is no sheet "{selection.sheet}"', choose_from(selection.sheet, sheets))
    for hidden in (False, True):
        names = [each.name for each in book if each.hidden == hidden and holds_table(sheets[each.name])]
        if len(names) > 1:
            raise Refusal(f"several sheets hold such a table ({', '.join(names)})", selection.mend("sheet", names[0]))
        if names:
            return _within_limits(sheets[names[0]])
    # None does. The longest is the likeliest to be meant, and its reader says what is missing.
    return max(sheets.values(), key=lambda sheet: len(sheet.lines), default=Sheet(None, []))


def _within_limits(sheet: Sheet) -> Sheet:
    if len(sheet.lines) > 3 * MAX_ROWS:
        raise Refusal(f"has {len(sheet.lines)} rows", f"give at most {MAX_ROWS}.")
    return sheet


def _delimited(lines: list[str], delimiter: str) -> list[Row]:
    """A quoted cell may run over several lines, but a stray quote must not swallow rows of numbers."""
    try:
        reader = csv.reader([line.strip(" ") + "\n" for line in lines], delimiter=delimiter, skipinitialspace=True)
        rows = [(reader.line_num, cells) for cells in reader]
        swallowed = rf"\n *[-+]?\d[\d.,]* *{re.escape(delimiter)} *[-+]?\d"
        if any(re.search(swallowed, cell) for _, cells in rows for cell in cells):
            return [
                (number, next(csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True), []))
                for number, line in enumerate(lines, 1)
            ]
    except csv.Error as error:
        raise Refusal(f"not a readable table ({error})", "save it again as CSV.") from None
    return rows


def _split_at_gaps(line: str) -> list[str]:
    """Titles may hold single spaces; numbers may be parted by them."""
    has_words = re.search(r"[^\W\d]{2}|[^\W\deE]", line)
    return (
        re.split(r"\s{2,}|\t", line.lstrip("# ") if re.match(r"#\s{2}", line) else line) if has_words else line.split()
    )


def _split_at_spaces(line: str) -> list[str]:
    return _WORD_WITH_ITS_UNIT.findall(re.sub(r"^#\s+", "#", line))


def _filled(rows: list[Row]) -> list[Row]:
    tidied = ((number, [" ".join(cell.split()).strip('"') for cell in cells]) for number, cells in rows)
    return [row for row in tidied if re.search(r"[^-=_+:* ]|^-$", "".join(row[1]))]
