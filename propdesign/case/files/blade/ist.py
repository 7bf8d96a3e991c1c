"""Reads the IST standard propeller format. Its rake is total rake."""

import re

import numpy as np
from scipy.interpolate import PchipInterpolator

from propdesign.arrays import Floats, Ints
from propdesign.case.files.blade.checks import check_chords, check_diameter, check_radii, counted, refuse_first
from propdesign.case.files.blade.drawing import Drawing, Radials, without_chord
from propdesign.case.files.blade.lines import Lines, check_finite
from propdesign.case.files.blade.sections import CLOSEST_STATIONS, Ordinates, checked_offsets
from propdesign.case.files.selection import Reading, UsedColumn
from propdesign.errors import Refusal
from propdesign.geometry.blade import skew_induced_rake

_COLUMNS = (
    UsedColumn("radius", "r/R", "over the tip's radius"),
    UsedColumn("chord", "c/D", "over the diameter"),
    UsedColumn("pitch", "P/D", "over the diameter"),
    UsedColumn("rake", "rake/D", "over the diameter, total rake"),
    UsedColumn("skew", "skew", "deg"),
    UsedColumn("thickness", "t/c", "over the chord, checked against the offsets"),
    UsedColumn("camber", "f/c", "over the chord, checked against the offsets"),
    UsedColumn("station", "x/c", "over the chord"),
    UsedColumn("back", "back y/c", "over the chord"),
    UsedColumn("face", "face y/c", "over the chord"),
)
_ROUNDING = 2e-4  # over the diameter: t/c or f/c to three decimals


def is_ist(text: str) -> bool:
    return bool(re.match(r"(?i)\s*PROPGEOM\b", text))


def read_ist(text: str) -> Drawing:
    numbered = list(enumerate(text.split("\n"), 1))
    opening = next(place for place, (_, line) in enumerate(numbered) if line.strip())
    lines = Lines(numbered[opening + 3 :])  # the name and the comment may be empty
    diameter, hub, blades, area_ratio = lines.numbers("the diameter, hub diameter, blades and area ratio", 4)
    check_diameter(diameter, f"row {lines.row}")
    count = counted(blades, "blades", f"row {lines.row}")
    radius_count, station_count = lines.numbers("the numbers of radii and stations", 2)
    key = f"row {lines.row}"
    stations = counted(station_count, "stations", key)
    table, rows = lines.block("r/R, c/D, P/D, rake/D, skew, t/c and f/c", counted(radius_count, "radii", key), 7)
    blocks = [lines.block("a station's offsets", stations, 3, 4) for _ in rows]
    if lines.left and re.match(r"[-+.\d]", lines.text("its end")):
        raise Refusal("the offsets go on beyond the counts that the file states", "correct them.", f"row {lines.row}")

    check_finite(table[:, :5], rows)
    tip = without_chord(table[:, 0], table[:, 1])
    table[tip, 5:] = 0.0
    check_finite(table, rows)
    radii, chord, pitch, total_rake, degrees, thickness, camber = table.T
    order = np.arange(len(radii))[:: 1 if radii[0] <= radii[-1] else -1]
    check_radii(radii[order], rows[order])
    check_chords(radii, chord, rows)
    skew = np.radians(degrees)
    rake = total_rake - skew_induced_rake(skew, pitch)
    return Drawing(
        Radials(rows, radii, chord, pitch, thickness * chord, camber * chord, skew, rake).taken(order),
        Reading(None, len(radii), _COLUMNS, (), ()),
        checked_offsets([_ordinates(float(radii[at]), *blocks[at]) for at in order if at not in tip]),
        count=count,
        diameter=float(diameter),
        hub_ratio=hub / diameter,
        area_ratio=area_ratio,
        rounding=(_ROUNDING, _ROUNDING),
    )


def _ordinates(radius: float, points: Floats, rows: Ints) -> Ordinates:
    """With four columns each side has stations of its own, and both are brought to the back's."""
    check_finite(points, rows)
    if points.shape[1] == 3 or (points[:, 0] == points[:, 2]).all():
        return Ordinates(radius, rows, points[:, [0, 1, -1]])
    if points[0, 0] > points[-1, 0]:
        points, rows = points[::-1], rows[::-1]
    # Thickness laid off square to the mean line takes one side ahead of the first point, so the outline is parted anew.
    outline, outline_rows = np.r_[points[::-1, :2], points[:, 2:]], np.r_[rows[::-1], rows]
    new = np.r_[True, np.diff(outline, axis=0).any(axis=1)]
    outline, outline_rows = outline[new], outline_rows[new]
    first = int(outline[:, 0].argmin())
    second = first + int(first + 1 < len(outline) and outline[first + 1, 0] == outline[first, 0])  # of a blunt edge
    back, face = outline[first::-1], outline[second:]
    for side, its_rows in ((back, outline_rows[first::-1]), (face, outline_rows[second:])):
        counted(len(side), "stations", f"row {its_rows[0]}")
        wrong = np.diff(side[:, 0]) < CLOSEST_STATIONS
        refuse_first(wrong, its_rows[1:], "x/c is repeated or out of order", "correct it.")
    apart = np.abs(back[-1:, 0] - face[-1:, 0]) > 0.01 * np.ptp(back[:, 0])
    refuse_first(apart, rows[-1:], "back and face end at different stations", "take both to the trailing edge.")
    along_back, along_face = (np.sqrt(side[:, 0] - back[0, 0]) for side in (back, face))
    at_backs = PchipInterpolator(along_face, face[:, 1])(np.minimum(along_back, along_face[-1]))
    return Ordinates(radius, outline_rows[first::-1], np.c_[back, at_backs])
