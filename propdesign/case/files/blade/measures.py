"""Reads the columns of a blade's table as ratios, in whatever way their titles say that they are measured."""

import re
from collections.abc import Callable, Container
from dataclasses import dataclass

import numpy as np

from propdesign.arrays import Floats
from propdesign.case import units
from propdesign.case.files.blade.checks import check_diameter, refuse_first
from propdesign.case.files.blade.lines import check_finite
from propdesign.case.files.blade.vocabulary import divisor_of, in_per_cent, unit_of
from propdesign.case.files.columns import Columns, Convert
from propdesign.case.files.header import handle
from propdesign.case.files.titles import Title
from propdesign.errors import Refusal, quoted

NO_DIAMETER = 'under [propeller], give it, such as diameter = "1.2 m".'
_MEANINGS = {"D": "over the diameter", "R": "over the tip's radius", "c": "over the chord"}
_AGREEMENT = 0.02  # of two columns for one quantity, as a share of its largest value, besides their rounding
_MOST_ROUNDING = 0.1  # likewise; a column of whole numbers, such as 0 or 1, is not as coarse as it looks


@dataclass(frozen=True, eq=False)
class Measured:
    values: Floats
    rounding: float


@dataclass(frozen=True, eq=False)
class Scale:
    """What a table's lengths are measured against."""

    diameter: float | None  # m
    chord: Floats | None = None  # over the diameter, in each row

    def length(self, title: Title, values: Floats) -> tuple[Floats, str]:
        """Over the diameter."""
        divisor, unit = divisor_of(title), unit_of(title, units.LENGTH)
        if unit and not in_per_cent(title) and not (divisor and re.search(r"/\s*[DRc]\b", title.text)):
            if not self.diameter:
                raise Refusal(f"the lengths are in {unit}, but no diameter is known", NO_DIAMETER, column_key(title))
            return units.to_si(values, unit, units.LENGTH) / self.diameter, unit
        if divisor and not unit and not unit_of(title, units.ANGLE):
            factor = self.chord if divisor == "c" else {"D": 1.0, "R": 0.5}[divisor]
            assert factor is not None
            if in_per_cent(title):
                return values * factor / 100, f"per cent, {_MEANINGS[divisor]}"
            return values * factor, _MEANINGS[divisor]
        if not values.any():
            return values, "zero"
        mend = "end the title with its unit, as in chord (mm); or title it as a ratio, as in c/D or t/c."
        raise Refusal("the title gives no one unit of length, or ratio", mend, column_key(title))


def column_key(title: Title) -> str:
    return f"header, column {quoted(title.text)}"


def measure(table: Columns, titles: list[Title], convert: Convert, unread: Container[int] = ()) -> Measured:
    """If several columns hold the quantity they must agree, and the most exact is taken. Their ratios may have
    different divisors, each rounded, so they are allowed more than `Columns.read` would."""
    rows, found = np.array(table.rows), []
    for title in titles:
        if any(word.isdigit() for word in title.variant) or re.search(r"10+\b", title.text):
            mend = "give the plain values, under a title without it."
            raise Refusal("the number in this title may be a factor", mend, column_key(title))
        numbers = table.numbers(title, unread)
        check_finite(numbers.values[:, None], rows)
        values, meaning = convert(title, numbers.values)
        step = numbers.steps.min() * numbers.values.any()
        rounding = np.abs(convert(title, numbers.values + step / 2)[0] - values).max()
        found.append((Measured(values, min(rounding, _MOST_ROUNDING * np.abs(values).max())), title, meaning))
    best, best_title, meaning = min(found, key=lambda each: each[0].rounding or np.inf)
    assert best_title.quantity
    for other, title, _ in found:
        allowed = best.rounding + other.rounding + _AGREEMENT * np.abs(best.values).max() + 1e-4
        choice = table.selection.mend("columns", {best_title.quantity.key: handle(best_title, table.titles)})
        cause = f"{quoted(best_title.text)} and {quoted(title.text)} disagree"
        mend = f"correct one of them, or name the one to read. For the first, {choice}"
        refuse_first(np.abs(other.values - best.values) > allowed, rows, cause, mend)
    table.record(best_title, meaning)
    return best


def radius_ratios(table: Columns, tip_of: Callable[[float], float]) -> tuple[Floats, float | None]:
    """r/R in each row, and the diameter if radii are given as lengths. If they are given only so, `tip_of` finds the
    tip's radius from the largest."""
    lengths = [title for title in table.candidates("radius") if unit_of(title, units.LENGTH)]
    ratios = [title for title in table.candidates("radius") if title not in lengths]
    if not lengths:
        return measure(table, ratios, _radius_ratio).values, None
    metres = measure(table, lengths, Scale(1.0).length)
    largest = float(metres.values.max())
    check_diameter(2 * largest, column_key(lengths[0]))
    if not ratios:
        return metres.values / tip_of(largest), 2 * tip_of(largest)
    radii = measure(table, ratios, _radius_ratio).values
    tip = largest / max(radii.max(), 0.1)
    wrong = np.abs(metres.values - radii * tip) > 0.006 * tip + 2 * metres.rounding
    cause = f"{quoted(ratios[0].text)} and {quoted(lengths[0].text)} are not in the same proportion as at the tip"
    refuse_first(wrong, np.array(table.rows), cause, "correct one of them.")
    return radii, float(f"{2 * tip:.6g}")


def _radius_ratio(title: Title, values: Floats) -> tuple[Floats, str]:
    divisor, largest = divisor_of(title), values.max()
    if divisor == "D":
        return values * (0.02 if in_per_cent(title) else 2), _MEANINGS["D"]
    if in_per_cent(title) or (divisor and 95 <= largest <= 100.5):
        return values / 100, "per cent of the tip's radius"
    if divisor or 1 <= largest < 1.06:
        return values, _MEANINGS["R"]
    mend = "title the column r/R, or give its unit, as in r (mm)."
    raise Refusal(f"the radii run to {largest:g}, and nothing says in what unit", mend, column_key(title))
