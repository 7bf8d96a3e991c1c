"""Reads the cells of an xlsx workbook as text, so that one reader serves workbooks and text files."""

import io
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from propdesign.errors import Refusal

UNCALCULATED = "#NOVALUE!"  # stands for a formula whose value the workbook does not hold
_MOST_UNPACKED_BYTES = 50_000_000
_MOST_CELLS = 5_000_000

Row = tuple[int, list[str]]  # its number in the file, and its cells


@dataclass(frozen=True)
class Worksheet:
    name: str
    hidden: bool
    rows: list[Row]  # those that are not empty


def worksheets(content: bytes) -> list[Worksheet]:
    """A formula counts as the value that was last shown for it."""
    from openpyxl import load_workbook

    try:
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist()) > _MOST_UNPACKED_BYTES:
            raise Refusal(f"unpacks to over {_MOST_UNPACKED_BYTES // 10**6} MB", "save the one table by itself.")
        shown, written = (
            load_workbook(io.BytesIO(content), read_only=True, data_only=values) for values in (True, False)
        )
        return [
            Worksheet(sheet.title, sheet.sheet_state != "visible", _rows(sheet, with_formulas))
            for sheet, with_formulas in zip(shown.worksheets, written.worksheets, strict=True)
        ]
    except Refusal:
        raise
    except Exception as error:  # a damaged workbook fails in many ways, in zipfile, the XML parser and openpyxl
        raise Refusal(f"not a readable xlsx workbook ({error})", "save it again, as xlsx or CSV.") from None


def _rows(shown: Any, with_formulas: Any) -> list[Row]:
    formulas = {
        (number, place)
        for number, cells in _cells(with_formulas)
        for place, cell in enumerate(cells)
        if cell.data_type == "f"
    }
    rows = list(_cells(shown))
    # A program that writes formulas but cannot work them out stores no value for them, or zero for all.
    results = [cell.value for number, cells in rows for place, cell in enumerate(cells) if (number, place) in formulas]
    all_zero = len(results) > 1 and not any(results)

    def text(cell: Any, is_formula: bool) -> str:
        empty_text = cell.value is None and cell.data_type == "str"
        if is_formula and not empty_text and (cell.value is None or all_zero):
            return UNCALCULATED
        return "" if cell.value is None else " ".join(str(cell.value).split())

    texts = (
        (number, [text(cell, (number, place) in formulas) for place, cell in enumerate(cells)])
        for number, cells in rows
    )
    return [row for row in texts if any(row[1])]


def _cells(sheet: Any) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # some programs state a wrong size, and rows beyond it would be dropped
    count = 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        count += len(cells) + 1
        if count > _MOST_CELLS:
            raise Refusal(f'the sheet "{sheet.title}" is too large', "save the one table by itself.")
        if cells:
            yield number, cells
