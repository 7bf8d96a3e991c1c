"""Reads a section's coordinates in Selig's order (round from the trailing edge) or Lednicer's (each side from the
leading edge)."""

import re
from pathlib import Path

import numpy as np

from propdesign.arrays import Floats
from propdesign.case.files.rows import COMMENT, Sheet, chosen_sheet
from propdesign.case.files.selection import Selection
from propdesign.errors import Refusal, quoted

_FEWEST, _MOST = 15, 5000
_WIDEST_STEP = 0.21  # of the chord
_ORDER = "list the points from the trailing edge over the back, and return along the face; or use Lednicer's layout."


def read_section(path: Path, selection: Selection) -> Floats:
    sheet = chosen_sheet(path, selection, lambda each: sum(bool(_pair(line)) for _, line in each.lines) >= _FEWEST)
    return section_points(_numbered_points(sheet))


def section_points(numbered: Floats) -> Floats:
    """From rows of (row number, x, y) in either layout, rows of (x, y) in Selig's order."""
    if not _FEWEST <= len(numbered) <= _MOST:
        raise Refusal(f"has {len(numbered)} points", f"give from {_FEWEST} to {_MOST}, one x y pair to a line.")
    back, face = numbered[0, 1:]
    if min(back, face) >= 2 and back % 1 == face % 1 == 0 and numbered[1, 1] < numbered[2, 1]:
        if back + face != len(numbered) - 1:
            cause = f"announces {back:g} + {face:g} points, but {len(numbered) - 1} follow"
            raise Refusal(cause, "restore the missing points, or correct the counts.", f"row {numbered[0, 0]:g}")
        numbered = np.vstack([numbered[int(back) : 0 : -1], numbered[int(back) + 1 :]])
    numbered = numbered[np.r_[True, np.diff(numbered[:, 1:], axis=0).any(axis=1)]]
    rows, x, y = numbered.T
    _check_outline(rows, x, y)
    counter_clockwise = x @ np.roll(y, -1) > y @ np.roll(x, -1)
    return numbered[:, 1:] if counter_clockwise else numbered[::-1, 1:]


def _numbered_points(sheet: Sheet) -> Floats:
    """A name or notes may stand before the points, and notes after them. The outline's checks see that none is lost."""
    lines = [(row, text) for row, line in sheet.lines if (text := _bare(line))]
    pairs = [_pair(text) for _, text in lines]
    start = next((place for place, pair in enumerate(pairs) if pair), len(lines))
    end = next((place for place in range(start, len(lines)) if not pairs[place]), len(lines))
    cut_short = sum(map(bool, pairs[end:])) >= _FEWEST or (
        end < len(lines) and not _ends_at_trailing_edge(pairs[start:end])
    )
    spoilt_first = 1 < start < len(lines) and re.fullmatch(r"[-+]?\d*[.,]\d+[\s,;]+\S+", lines[start - 1][1])
    if cut_short or spoilt_first:
        row, text = lines[end if cut_short else start - 1]
        raise Refusal(f"{quoted(text)} is not a pair of numbers", "give x and y, for one section.", f"row {row}")
    return np.array([(lines[place][0], *(pairs[place] or ())) for place in range(start, end)])


def _ends_at_trailing_edge(pairs: list[tuple[float, float] | None]) -> bool:
    x = [pair[0] for pair in pairs[1:] if pair]  # the first may be Lednicer's counts
    return len(x) >= _FEWEST - 1 and x[-1] >= max(x) - 1e-3 * (max(x) - min(x))


def _bare(line: str) -> str:
    return re.split(COMMENT, line)[0].replace('"', "").strip(" \t;,\x1a")


def _pair(line: str) -> tuple[float, float] | None:
    text = _bare(line)
    parted_otherwise = ";" in text or re.fullmatch(r"\S*[^\s,]\s+[^\s,]\S*", text)
    cells = re.split(r"[;\s]+", text.replace(",", ".")) if parted_otherwise else re.split(r"[,\s]+", text)
    try:
        x, y = map(float, cells)
    except ValueError:
        return None
    return (x, y) if abs(x) + abs(y) < 1e9 else None


def _check_outline(rows: Floats, x: Floats, y: Floats) -> None:
    chord, leading_edge = np.ptp(x), int(x.argmin())
    if chord == 0 or not 5 <= leading_edge <= len(x) - 6:
        raise Refusal(
            "the points do not run round a leading edge at the least x", _ORDER, f"row {rows[leading_edge]:g}"
        )
    steps = np.diff(x) / chord * np.where(np.arange(len(x) - 1) < leading_edge, -1, 1)
    if steps.min() < -1e-4:
        raise Refusal("the outline turns back here", _ORDER, f"row {rows[steps.argmin() + 1]:g}")
    if steps.max() > _WIDEST_STEP:
        cause = f"there is a hole of {steps.max():.0%} of the chord"
        raise Refusal(cause, "restore the missing points.", f"row {rows[steps.argmax() + 1]:g}")
    if abs(x[0] - x[-1]) > 0.01 * chord:
        row = rows[0 if x[0] < x[-1] else -1]
        raise Refusal("this side stops short of the trailing edge", "restore the missing points.", f"row {row:g}")
    thickness = (np.interp(x[leading_edge:], x[leading_edge::-1], y[leading_edge::-1]) - y[leading_edge:]) / chord
    thickness *= np.sign(thickness.sum())
    if thickness.min() < -1e-4:
        raise Refusal(
            "back and face cross here", "correct the point.", f"row {rows[leading_edge + thickness.argmin()]:g}"
        )
    if not 0.005 <= thickness.max() <= 0.35:
        raise Refusal(f"the section is {thickness.max():.1%} thick", "give x and y in the same unit.")
