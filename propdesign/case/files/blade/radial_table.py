"""Reads a blade from a table with a row for each radius, or in long form for each radius and station."""

from functools import partial
from pathlib import Path

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.case import units
from propdesign.case.files.blade.checks import check_chords, check_radii, counted, refuse_first
from propdesign.case.files.blade.drawing import Drawing, Radials, without_chord
from propdesign.case.files.blade.measures import NO_DIAMETER, Measured, Scale, measure, radius_ratios
from propdesign.case.files.blade.offsets_table import by_radius, offsets_in, station
from propdesign.case.files.blade.skew_and_rake import Helices, read_rake, read_skew
from propdesign.case.files.blade.vocabulary import RADIAL, divisor_of, unit_of
from propdesign.case.files.cells import is_number
from propdesign.case.files.columns import Columns, read_columns
from propdesign.case.files.header import handle
from propdesign.case.files.selection import Selection
from propdesign.case.files.titles import Title
from propdesign.errors import Refusal, quoted

_WIDE_TIP = 0.4  # of the widest chord


def read_radial_table(
    path: Path, selection: Selection, diameter: float | None, rake: str | None, has_offsets_file: bool
) -> Drawing:
    """`diameter` and `rake` are the case's."""
    table = read_columns(path, RADIAL, selection)
    rows = np.array(table.rows)
    counted(min(len(rows), 5), "radii")
    radii, own_diameter = radius_ratios(table, partial(_tip_radius, table, diameter))
    if not (diameter := own_diameter or diameter):
        raise Refusal("this table does not give the propeller's diameter", NO_DIAMETER)
    if not own_diameter and any(title.sure and unit_of(title, units.LENGTH) for title in table.titles):
        table.cautions.append(f"The table's lengths were taken to belong to the case's diameter, {diameter:g} m.")

    is_long = any(table.candidates(key) for key in ("back", "face", "ahead")) and len(set(radii)) <= len(radii) / 2
    if is_long:
        _require(table, "station", "back", "face")
        groups = by_radius(radii)
    else:
        groups = list(np.arange(len(rows))[:: 1 if radii[0] <= radii[-1] else -1, None])
    if not (is_long or has_offsets_file):
        _require(table, "thickness", "camber")
    firsts = np.array([group[0] for group in groups])
    check_radii(radii[firsts], rows[firsts])

    leading_edge = None
    if titles := table.candidates("chord"):
        chord = measure(table, titles, Scale(diameter).length).values
    else:
        _require(table, "station", "back", "face")
        chord, leading_edge = _outline(table, groups, Scale(diameter))
    check_chords(radii, chord, rows)
    tip = without_chord(radii, chord)
    scale = Scale(diameter, chord)
    pitch = measure(table, table.candidates("pitch"), partial(_pitch, scale, radii)).values
    helices = Helices(radii, chord, pitch, scale)
    skew = read_skew(table, helices) if leading_edge is None else helices.skew_of(leading_edge)
    thickness, camber = (_greatest(table, key, scale, tip) for key in ("thickness", "camber"))
    thickness.values[tip] = _tip_thickness(table, scale, tip)
    each_row = Radials(
        rows, radii, chord, pitch, thickness.values, camber.values, skew, read_rake(table, helices, skew, rake)
    )
    _check_repeats(each_row, groups)
    offsets = offsets_in(table, radii, diameter, np.where(np.isin(rows, rows[tip]), 0, chord)) if is_long else ()
    rounding = thickness.rounding, camber.rounding
    return Drawing(each_row.taken(firsts), table.reading(), offsets, diameter=own_diameter, rounding=rounding)


def _require(table: Columns, *keys: str) -> None:
    for key in keys:
        if not table.candidates(key):
            mend = f"head the table with titles such as: {RADIAL.example}; offsets are x_c, y_back_c, y_face_c."
            for title in table.titles:
                if title.quantity and title.quantity.key == key and not title.instead:
                    choice = table.selection.mend("columns", {key: handle(title, table.titles)})
                    mend = f"if {quoted(title.text)} is it, {choice}"
            raise Refusal(f"no column was found for the {key}", mend, "header")


def _tip_radius(table: Columns, diameter: float | None, largest: float) -> float:
    """The largest radius; unless the blade is still wide there, and the case's tip lies just beyond it."""
    if not (chords := table.candidates("chord")):
        return largest
    chord, radii = (table.numbers(title).values for title in (chords[0], table.candidates("radius")[0]))
    if chord[radii.argmax()] <= _WIDE_TIP * chord.max():
        return largest
    if diameter and 0.95 <= round(2 * largest / diameter, 6) <= 1:
        return diameter / 2
    table.cautions.append(
        f"The last radius, {largest:g} m, was taken as the tip, though the blade is still wide there. If it is not "
        "the tip, add the tip's row."
    )
    return largest


def _pitch(scale: Scale, radii: Floats, title: Title, values: Floats) -> tuple[Floats, str]:
    unit = unit_of(title, units.ANGLE)
    is_angle = "angle" in title.words or title.name in ("phi", "φ")
    if not unit and is_angle and not title.unit and values.max() > np.pi / 2:
        unit = "deg"
    if unit:
        return np.pi * radii * np.tan(units.to_si(values, unit, units.ANGLE)), f"pitch angle, {unit}"
    if is_angle:
        raise Refusal("the pitch angle has no unit", "end its title with (deg) or (rad).", f"column {title.text}")
    return scale.length(title, values)


def _greatest(table: Columns, key: str, scale: Scale, tip: Ints) -> Measured:
    """The sections' thickness or camber, which is not read at a tip without chord."""
    if titles := table.candidates(key):
        return measure(table, titles, scale.length, {table.rows[place] for place in tip})
    return Measured(np.full(len(table.rows), np.nan), 0.0)


def _tip_thickness(table: Columns, scale: Scale, tip: Ints) -> float:
    """Of a tip without chord: that of a column which does not divide it by the chord, or else none."""
    for title in table.candidates("thickness"):
        if len(tip) and divisor_of(title) != "c" and is_number(table.cells(title)[tip[0]]):
            others = set(table.rows) - {table.rows[tip[0]]}
            thickness, meaning = scale.length(title, table.numbers(title, others).values)
            table.record(title, meaning)
            return float(thickness[tip[0]])
    return 0.0


def _outline(table: Columns, groups: list[Ints], scale: Scale) -> tuple[Floats, Floats]:
    """The chord and the leading edge's distance, from each station's distance ahead of the generator line."""
    ahead = measure(table, table.candidates("ahead"), scale.length)
    stations = measure(table, table.candidates("station"), station).values
    chord, leading_edge, rows = np.zeros_like(stations), np.zeros_like(stations), np.array(table.rows)
    for group in groups:
        x, distance = stations[group], ahead.values[group]
        first, last = x.argmin(), x.argmax()
        chord[group] = (distance[first] - distance[last]) / max(np.ptp(x), 1e-9)
        leading_edge[group] = distance[first] + chord[group] * x[first]
        misplaced = np.abs(leading_edge[group] - chord[group] * x - distance) > 2 * ahead.rounding + 0.001
        cause = "the distance ahead of the generator line is not in step with x/c"
        refuse_first(misplaced, rows[group], cause, "correct it, or the section's first or last row.")
    return chord * (100 if stations.max() > 50 else 1), leading_edge


def _check_repeats(each_row: Radials, groups: list[Ints]) -> None:
    """In long form, all of a radius's rows must tell of the same section."""
    for name, values in each_row.shape.items():
        for group in groups:
            differs = np.abs(values[group] - np.median(values[group])) > 1e-6
            cause = f"the {name} differs from that in the other rows of this radius"
            refuse_first(differs, each_row.rows[group], cause, "give it the same in all of them.")
