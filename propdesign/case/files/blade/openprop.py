"""Reads OpenProp's `<name>_Geometry.txt`. It names its sections, and its rake is the generator line's."""

import re

import numpy as np

from propdesign.case import units
from propdesign.case.files.blade.checks import check_chords, check_diameter, check_radii, counted, refuse_first
from propdesign.case.files.blade.drawing import Drawing, Radials, without_chord
from propdesign.case.files.blade.lines import Lines, check_finite
from propdesign.case.files.selection import Reading, UsedColumn
from propdesign.errors import Refusal, quoted

_COLUMNS = (
    UsedColumn("radius", "r/R", "over the tip's radius"),
    UsedColumn("chord", "c/D", "over the diameter"),
    UsedColumn("thickness", "t0/c", "over the chord"),
    UsedColumn("camber", "f0/c", "over the chord"),
    UsedColumn("pitch", "P/D", "over the diameter"),
    UsedColumn("pitch angle", "pitch", "deg, checked against P/D"),
    UsedColumn("skew", "skew", "deg"),
    UsedColumn("rake", "rake/D", "over the diameter, of the generator line"),
)
_PITCH_AGREEMENT = 0.2  # degrees


def is_openprop(text: str) -> bool:
    """A table that has been through a spreadsheet, or given other columns, is a radial table like any other."""
    opening = text[:10_000]
    return bool(re.search(r"(?im)^\s{0,9}Propeller Diameter\s*=", opening) and _heading(opening.split("\n")))


def read_openprop(text: str) -> Drawing:
    all_lines = text.split("\n")
    heading = _heading(all_lines)
    opening = all_lines[:heading]
    diameter, row = _length(opening, "Propeller Diameter")
    check_diameter(diameter, f"row {row}")
    blades, row = _setting(opening, "Number of Blades")
    count = counted(Lines([(row, blades)]).numbers("the blades", 1)[0], "blades", f"row {row}")

    body = list(enumerate(all_lines, 1))[heading:]
    lines = Lines((row, line) for row, line in body if not re.search(r"\(deg\)|\[ *\w* *\],", line))  # units, legend
    table, rows = lines.block("a radius's row", counted(len(lines.left), "radii"), len(_COLUMNS))
    check_finite(table[:, :2], rows)
    table[without_chord(table[:, 0], table[:, 1]), 2:4] = 0.0
    check_finite(table, rows)
    radii, chord, thickness, camber, pitch, angle, degrees, rake = table.T
    check_radii(radii, rows)
    check_chords(radii, chord, rows)
    wrong = np.abs(np.degrees(np.arctan2(pitch, np.pi * radii)) - angle) > _PITCH_AGREEMENT
    refuse_first(wrong, rows, "P/D and the pitch angle disagree", "correct the one that is wrong, or r/R.")
    return Drawing(
        Radials(rows, radii, chord, pitch, thickness * chord, camber * chord, np.radians(degrees), rake),
        Reading(None, len(radii), _COLUMNS, (), ()),
        count=count,
        diameter=diameter,
        hub_ratio=_length(opening, "Propeller Hub Diameter")[0] / diameter,
        named_forms=(_setting(opening, "Thickness Type")[0], _setting(opening, "Meanline Type")[0]),
    )


def _heading(lines: list[str]) -> int:
    """Its row, or 0."""
    titles = [column.title.lower() for column in _COLUMNS]
    return next((row for row, line in enumerate(lines, 1) if line.lower().split() == titles), 0)


def _setting(opening: list[str], name: str) -> tuple[str, int]:
    """Its value and its row."""
    for row, line in enumerate(opening, 1):
        if found := re.fullmatch(rf"(?i){name} ?[=:] ?(.*)", " ".join(line.split())):
            return found[1], row
    raise Refusal(f'there is no line "{name}" above the table', "restore it, as OpenProp wrote it.")


def _length(opening: list[str], name: str) -> tuple[float, int]:
    text, row = _setting(opening, name)
    number, _, unit = text.partition(" ")
    if not (listed := units.listed_spelling(unit, units.LENGTH)):
        raise Refusal(f"{quoted(text)} is not a length", 'write it like "0.35 m".', f"row {row}")
    return float(units.to_si(Lines([(row, number)]).numbers("a length", 1)[0], listed, units.LENGTH)), row
