"""Reads a radial table's skew and rake, on which drawing offices differ most."""

import re
from dataclasses import dataclass

import numpy as np

from propdesign.arrays import Floats
from propdesign.case import units
from propdesign.case.files.blade.drawing import skew_of_length
from propdesign.case.files.blade.measures import Scale, column_key, measure
from propdesign.case.files.blade.vocabulary import AFT, FORWARD, divisor_of, unit_of
from propdesign.case.files.columns import Columns
from propdesign.case.files.header import NONE, handle
from propdesign.case.files.titles import Title
from propdesign.errors import Refusal, quoted
from propdesign.geometry.blade import skew_induced_rake

_BEYOND_RADIANS = 2.1  # 120 degrees


@dataclass(frozen=True, eq=False)
class Helices:
    """Those on which the sections lie, with an entry for each row."""

    radii: Floats
    chord: Floats
    pitch: Floats
    scale: Scale

    def skew_of(self, leading_edge: Floats) -> Floats:
        return skew_of_length(self.chord / 2 - leading_edge, self.radii, self.pitch)


def read_skew(table: Columns, helices: Helices) -> Floats:
    """From its own column; or else from the leading edge's distance ahead of the generator line."""
    has_lengths = any(unit_of(title, units.LENGTH) for title in table.titles)

    def skew(title: Title, values: Floats) -> tuple[Floats, str]:
        values, direction = _aft(title, values)
        if unit := unit_of(title, units.ANGLE):
            return units.to_si(values, unit, units.ANGLE), unit + direction
        if divisor_of(title) or unit_of(title, units.LENGTH) or not values.any():
            lengths, meaning = helices.scale.length(title, values)
            return skew_of_length(lengths, helices.radii, helices.pitch), f"{meaning}, along the helix{direction}"
        if np.abs(values).max() > _BEYOND_RADIANS and ("angle" in title.words or not has_lengths) and not title.unit:
            return np.radians(values), "deg" + direction
        mend = "end the title with its unit: skew (deg), skew (rad), or for a length skew (mm)."
        raise Refusal("nothing says whether the skew is in degrees, radians or a length", mend, column_key(title))

    def leading_edge(title: Title, values: Floats) -> tuple[Floats, str]:
        ahead = -_aft(title, values)[0] if (AFT | FORWARD) & set(title.words) else values
        lengths, meaning = helices.scale.length(title, ahead)
        return helices.skew_of(lengths), f"{meaning}, along the helix from the generator line"

    if titles := table.candidates("skew"):
        return measure(table, titles, skew).values
    if titles := table.candidates("leading_edge"):
        return measure(table, titles, leading_edge).values
    return _left_out(table, "skew")


def read_rake(table: Columns, helices: Helices, skew: Floats, stated: str | None) -> Floats:
    """Of the generator line. `stated` is what the case says that the column holds."""
    induced = skew_induced_rake(skew, helices.pitch)

    def rake(title: Title, values: Floats) -> tuple[Floats, str]:
        values, direction = _aft(title, values)
        if unit := unit_of(title, units.ANGLE):
            lengths, meaning = np.tan(units.to_si(values, unit, units.ANGLE)) * helices.radii / 2, unit
        else:
            lengths, meaning = helices.scale.length(title, values)
        if stated and _titled_kind(title) not in (None, stated):
            raise Refusal(f'the title contradicts geometry_rake = "{stated}"', "correct one.", column_key(title))
        if (stated or _titled_kind(title) or _usual_kind(title)) == "total":
            return lengths - induced, f"{meaning}, total rake{direction}"
        return lengths, f"{meaning}, of the generator line{direction}"

    if not (titles := table.candidates("rake")):
        return _left_out(table, "rake")
    found = measure(table, titles, rake).values
    if not stated and induced.any() and not any(map(_titled_kind, titles)):
        inner, name = helices.radii <= 0.7, quoted(titles[0].text)
        if _usual_kind(titles[0]) == "total":
            table.cautions.append(
                f"{name} was taken as total rake, the place of mid-chord along the shaft. If it is the generator "
                'line\'s, write geometry_rake = "generator" under [propeller].'
            )
        elif np.linalg.norm((found - induced)[inner]) < 0.35 * np.linalg.norm(found[inner]):
            table.cautions.append(
                f"{name} was taken as the generator line's rake, but it follows the rake that skew induces. If it is "
                'total rake, write geometry_rake = "total" under [propeller].'
            )
    return found


def _aft(title: Title, values: Floats) -> tuple[Floats, str]:
    words = set(title.words)
    if FORWARD & words and AFT & words:
        raise Refusal("the title names both directions", "name only the positive one.", column_key(title))
    if bool(FORWARD & words) != bool(re.search(r"\bneg|[(\[] *[-−](ve)? *[a-z]{3}", title.text.lower())):
        return -values, ", positive forward"
    return values, ""


def _titled_kind(title: Title) -> str | None:
    if {"total", "midchord", "mid"} & set(title.words) or title.name.startswith("it"):
        return "total"
    return "generator" if {"generator", "generatrix"} & set(title.words) or title.name.startswith("ig") else None


def _usual_kind(title: Title) -> str:
    """x_m is the symbol of the mid-chord line."""
    return "total" if title.name.startswith("xm") else "generator"


def _left_out(table: Columns, key: str) -> Floats:
    """Zero; but not while a column that may hold it is passed over."""
    if key not in table.selection.columns:
        for title in table.titles:
            if key in title.text.lower() and any(table.cells(title)):
                choice = table.selection.mend("columns", {key: handle(title, table.titles)})
                mend = f'if it is, {choice} (or "{NONE}" for a blade without {key}).'
                raise Refusal(f"it is not clear whether this is the {key}", mend, column_key(title))
    table.cautions.append(f"The table gives no {key}, so none was taken.")
    return np.zeros(len(table.rows))
