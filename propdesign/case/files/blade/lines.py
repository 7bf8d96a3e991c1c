"""Reads the lines of numbers in a file of fixed layout, as Fortran writes them."""

import re
from collections.abc import Iterable

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.errors import Refusal, quoted

_NUMBER = r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eEdD][-+]?[0-9]+)?"
_NO_VALUE = r"(?i)[-+]?(nan|inf|infinity)|\*+"
_LARGEST = 1e9


class Lines:
    """Those of a file that are still to be read, with their numbers. Empty ones are passed over."""

    def __init__(self, numbered: Iterable[tuple[int, str]]) -> None:
        self.left = [(row, text) for row, line in numbered if (text := line.strip(" \t\x1a"))][::-1]
        self.row = 0  # the last that was read

    def text(self, what: str) -> str:
        if not self.left:
            key = f"row {self.row}" if self.row else ""
            raise Refusal(f"the file ends before {what}", "restore the rest of it, or correct its counts.", key)
        self.row, text = self.left.pop()
        return text

    def numbers(self, what: str, *counts: int) -> Floats:
        values = self.any_numbers(what, *counts)
        check_finite(values[None], np.array([self.row]))
        return values

    def any_numbers(self, what: str, *counts: int) -> Floats:
        """As many as one of `counts`, and NaN for any beyond all range. A remark may follow them, after ! or #."""
        text = self.text(what)
        words = re.findall(r"[^\s,]+", re.split("[!#]", text)[0])
        if len(words) not in counts or not all(re.fullmatch(f"{_NO_VALUE}|{_NUMBER}", word) for word in words):
            cause = f"{quoted(text)} stands where {' or '.join(map(str, counts))} numbers should give {what}"
            mend = "correct this line; or if one before it is missing or doubled, that one."
            raise Refusal(cause, mend, f"row {self.row}")
        values = np.array([np.nan if "*" in word else float(word.lower().replace("d", "e")) for word in words])
        return np.where(np.abs(values) < _LARGEST, values, np.nan)

    def block(self, what: str, length: int, *counts: int) -> tuple[Floats, Ints]:
        """Lines that are all as long as the first, and their rows. They may hold NaN."""
        values, rows = list[Floats](), []
        for _ in range(length):
            values.append(self.any_numbers(what, *([len(values[0])] if values else counts)))
            rows.append(self.row)
        return np.array(values), np.array(rows)


def check_finite(values: Floats, rows: Ints) -> None:
    """Of a block, with a line for each row."""
    if (wild := ~(np.abs(values) < _LARGEST).all(axis=1)).any():
        raise Refusal("a value is not a number, or is beyond all range", "correct it.", f"row {rows[wild.argmax()]}")
