"""The numbers in a column's cells. Whether a comma or point marks decimals or thousands is settled by the others."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from propdesign.arrays import Floats
from propdesign.case.files.workbook import UNCALCULATED
from propdesign.case.numerals import ambiguous, readings
from propdesign.errors import Refusal, quoted

_EITHER = r"[-+]?[1-9]\d{0,2}[.,]\d{3}"  # 1.201 and 1,201


@dataclass(frozen=True, eq=False)
class Numbers:
    values: Floats
    steps: Floats  # of the last digit that is written


def is_number(cell: str) -> bool:
    return bool(re.fullmatch(r"[-+−]?(\d[\d.,'’ ]*|[.,]\d+)([eE][-+]?\d+)?", cell))


def is_datum(cell: str) -> bool:
    """A number, or a spreadsheet's mark for one that it could not work out."""
    return is_number(cell) or bool(re.fullmatch(r"#([A-Z/0]+[!?]|N/A|##+)", cell))


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The mark that some cell can only mean as a decimal one; None if none does, or if both are used."""
    marks = {
        found[1]
        for cell in cells
        if is_number(cell) and not re.fullmatch(_EITHER, cell)
        if (found := re.search(r"([.,])\d+([eE].*)?$", cell)) and cell.count(found[1]) == 1
    }
    return marks.pop() if len(marks) == 1 else None


def read_numbers(cells: Sequence[str], rows: Sequence[int], title: str, tables_mark: str | None) -> Numbers:
    mark = decimal_mark(cells) or _mark_after_hundreds(cells) or tables_mark
    values, steps = [], []
    for row, cell in zip(rows, cells, strict=True):
        try:
            digits = _with_decimal_point(cell, mark)
            values.append(readings(digits)[0])
        except Refusal as refusal:
            raise Refusal(refusal.cause, refusal.mend, f"row {row}, column {quoted(title)}") from None
        decimals = re.search(r"[.,](\d+)$", digits)
        steps.append(0.0 if "e" in digits.lower() else 10.0 ** -len(decimals[1]) if decimals else 1.0)
    return Numbers(np.array(values), np.array(steps))


def _mark_after_hundreds(cells: Sequence[str]) -> str | None:
    """In 690, 911, 1.201 the point marks thousands, so the decimal mark would be a comma."""
    marked = [cell for cell in cells if re.fullmatch(_EITHER, cell)]
    whole = [int(cell) for cell in cells if re.fullmatch(r"[0-9]{1,3}", cell)]
    marks = {cell[-4] for cell in marked}
    if len(marks) == 1 and whole and min(int(re.sub(r"\D", "", cell)) for cell in marked) <= 3 * max(whole):
        return "," if marks == {"."} else "."
    return None


def _with_decimal_point(cell: str, mark: str | None) -> str:
    if not cell:
        raise Refusal("the cell is empty", "fill it in, or remove the row.")
    if cell == UNCALCULATED:
        mend = "open the workbook in a spreadsheet program and save it again, which stores the values."
        raise Refusal("the cell holds a formula whose value was never stored", mend)
    if re.fullmatch(_EITHER, cell):
        if mark is None and "," in cell:
            raise ambiguous(cell)
        return cell.replace(",", ".") if mark in (None, cell[-4]) else cell.replace(cell[-4], "")
    return cell
