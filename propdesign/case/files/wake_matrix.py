"""Finds a wake that is laid out as a matrix, and gives it as the usual table: a row for each radius and angle."""

import re
from dataclasses import replace

from propdesign.case.files.cells import is_datum, is_number
from propdesign.case.files.header import Header, best_header
from propdesign.case.files.rows import COMMENT, Layout, Sheet
from propdesign.case.files.selection import Selection
from propdesign.case.files.titles import Title, Vocabulary, read_title
from propdesign.errors import Refusal

_MOST_ROWS_ABOVE = 100
_LABELLED_NUMBER = re.compile(r"([^\d+-]*?)[ =_]*([-+]?\d+(?:[.,]\d+)?) ?(\D*)")  # r/R = 0.7, 0.7R, 30°


def table_or_matrix(sheet: Sheet, vocabulary: Vocabulary, selection: Selection) -> Header | None:
    header = best_header(sheet, vocabulary, selection)
    if header and not header.lacks(vocabulary):
        return header
    return next(filter(None, (_matrix(layout, vocabulary) for layout in sheet.layouts())), header)


def _matrix(layout: Layout, vocabulary: Vocabulary) -> Header | None:
    """Its first row is a corner that is no number, and then rising numbers. The axis that goes further is the angle."""
    rows = layout.rows
    for start, (_, top) in enumerate(rows[: min(_MOST_ROWS_ABOVE, len(rows) - 2)]):
        body = [(number, _trimmed(cells)) for number, cells in rows[start + 1 :] if not re.match(COMMENT, cells[0])]
        while body and not any(map(is_datum, body[-1][1][:2])):  # notes
            body.pop()
        top = _trimmed(top)
        if body and layout.by_spaces and len(top) == len(body[0][1]) - 1:  # an empty corner leaves no trace
            top = ["", *top]
        margin = next((place for place, cell in enumerate(body[0][1]) if cell), 0) if body else 0
        corner, *across = top[margin:] or [""]
        labels = [found for cell in across if (found := _LABELLED_NUMBER.fullmatch(cell))]
        if len(body) < 2 or is_number(corner) or not 2 <= len(labels) == len(across):
            continue
        if not all(len(cells) > margin and _LABELLED_NUMBER.fullmatch(cells[margin]) for _, cells in body[:2]):
            continue
        return _long_table(corner, labels, [(number, cells[margin:]) for number, cells in body], vocabulary)
    return None


def _long_table(
    corner: str, across: list[re.Match[str]], body: list[tuple[int, list[str]]], vocabulary: Vocabulary
) -> Header:
    down = []
    for number, cells in body:
        if not cells or not (label := _LABELLED_NUMBER.fullmatch(cells[0])) or len(cells) != len(across) + 1:
            cause = f"this row does not fit a matrix of {len(across)} columns"
            mend = "give one matrix, of axial speeds; for tangential ones too, give a row to each radius and angle."
            raise Refusal(cause, mend, f"row {number}")
        down.append(label)

    def reach(axis: list[re.Match[str]]) -> float:
        return max(abs(float(label[2].replace(",", "."))) for label in axis)

    hints = [*re.split(r"\s*\\+\s*|\s+[/|]\s+|\s+vs\.?\s+", corner), *(f"{a[0][1]} {a[0][3]}" for a in (across, down))]
    radius, angle, axial = (
        _title(key, place, hints, vocabulary) for place, key in enumerate(("radius", "angle", "axial"))
    )
    angles_across = reach(across) > reach(down)
    rows = [
        (number, [side[2], top[2], cell] if angles_across else [top[2], side[2], cell])
        for side, (number, cells) in zip(down, body, strict=True)
        for top, cell in zip(across, cells[1:], strict=True)
    ]
    return Header([radius, angle, axial], rows, by_spaces=False)


def _title(key: str, place: int, hints: list[str], vocabulary: Vocabulary) -> Title:
    """What the corner or the labels say of a quantity, if anything."""
    for hint in hints:
        title = read_title(hint.strip(), place, vocabulary)
        if title.quantity and title.quantity.key == key and not title.instead:
            return replace(title, sure=True)
    quantity = next(each for each in vocabulary.quantities if each.key == key)
    return Title("the matrix" if key == "axial" else f"the matrix's {key}", place, quantity=quantity, sure=True)


def _trimmed(cells: list[str]) -> list[str]:
    last = max((place for place, cell in enumerate(cells) if cell), default=0)
    return cells[: last + 1]
