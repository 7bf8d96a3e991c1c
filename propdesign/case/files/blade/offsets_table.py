"""Reads offsets from a table with a row for each radius and station."""

from functools import partial
from pathlib import Path

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.case import units
from propdesign.case.files.blade.checks import counted, refuse_first
from propdesign.case.files.blade.drawing import SAME_RADIUS, Radials
from propdesign.case.files.blade.measures import NO_DIAMETER, Scale, measure, radius_ratios
from propdesign.case.files.blade.sections import Ordinates, check_coverage, checked_offsets
from propdesign.case.files.blade.vocabulary import OFFSETS, divisor_of, in_per_cent, unit_of
from propdesign.case.files.columns import Columns, read_columns
from propdesign.case.files.selection import Reading, Selection
from propdesign.case.files.titles import Title
from propdesign.errors import Refusal
from propdesign.geometry.blade import round_tipped_table
from propdesign.geometry.table import SectionOffsets

_NO_SELECTION = Selection("[propeller]", prefix="offsets_")  # a case has no such keys


def read_offsets(path: Path, blade: Radials, diameter: float | None) -> tuple[tuple[SectionOffsets, ...], Reading]:
    """From a file of their own. Lengths in it belong to this blade at this diameter."""

    def tip_of(_: float) -> float:
        if diameter is None:
            raise Refusal("the radii are lengths, but no diameter is known", NO_DIAMETER)
        return diameter / 2

    try:
        table = read_columns(path, OFFSETS, _NO_SELECTION)
        radii, own_diameter = radius_ratios(table, tip_of)
        outside = (radii < 0) | (radii > 1 + SAME_RADIUS)
        refuse_first(outside, np.array(table.rows), "r/R is {:g}", "give r/R, which is 1 at the tip.", radii)
        chord = round_tipped_table(blade.radii, blade.chord)(np.clip(radii, blade.radii[0], blade.radii[-1]))[0]
        chord[(radii > 1 - SAME_RADIUS) & (blade.chord[-1] == 0)] = 0.0
        offsets = offsets_in(table, radii, own_diameter or diameter, chord)
    except Refusal as refusal:
        if _NO_SELECTION.prefix not in refusal.mend:
            raise
        mend = f"keep one blade's offsets in this file, in one table with the titles {OFFSETS.example}."
        raise Refusal(refusal.cause, mend, refusal.key) from None
    check_coverage(offsets, blade.radii[0])
    return offsets, table.reading()


def by_radius(radii: Floats) -> list[Ints]:
    """The places of each radius's rows, from the hub."""
    order = np.argsort(radii, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(radii[order]) > SAME_RADIUS / 2) + 1)


def offsets_in(table: Columns, radii: Floats, diameter: float | None, chord: Floats) -> tuple[SectionOffsets, ...]:
    """`radii` and `chord` have an entry for each row. Where there is no chord, the offsets are not read."""
    rows, has_chord = np.array(table.rows), chord > 0
    over_chord = partial(_over_chord, Scale(diameter, np.where(has_chord, chord, 1.0)))
    unread = set(rows[~has_chord].tolist())
    points = np.column_stack(
        [measure(table, table.candidates(key), over_chord, unread).values for key in ("station", "back", "face")]
    )
    groups = by_radius(radii)
    counted(len(groups), "radii")
    return checked_offsets([Ordinates(float(radii[at[0]]), rows[at], points[at]) for at in groups if has_chord[at[0]]])


def station(title: Title, values: Floats) -> tuple[Floats, str]:
    """Over the chord. It needs no unit, since a section's stations must run from 0 to 1, or to 100."""
    return (values / 100, "per cent of the chord") if in_per_cent(title) else (values, "over the chord")


def _over_chord(scale: Scale, title: Title, values: Floats) -> tuple[Floats, str]:
    assert title.quantity and scale.chord is not None
    is_ratio = title.quantity.key == "station" or divisor_of(title) == "c"
    if is_ratio and not unit_of(title, units.LENGTH):
        return station(title, values)
    lengths, meaning = scale.length(title, values)
    return lengths / scale.chord, meaning
