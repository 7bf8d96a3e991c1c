"""Reads the Propeller Free Format. Lengths are in millimetres, and each line of values follows a line of labels."""

import re

import numpy as np

from propdesign.arrays import Floats
from propdesign.case.files.blade.checks import check_chords, check_diameter, check_radii, counted, refuse_first
from propdesign.case.files.blade.drawing import Drawing, Radials, skew_of_length, without_chord
from propdesign.case.files.blade.lines import Lines
from propdesign.case.files.blade.measures import NO_DIAMETER
from propdesign.case.files.blade.sections import Ordinates, checked_offsets
from propdesign.case.files.selection import Reading, UsedColumn
from propdesign.errors import Refusal, quoted

_FIRST_LABEL = r"(?i)^ *\*.*PropDiameter"
_COLUMNS = (
    UsedColumn("radius", "r/R", "over the tip's radius"),
    UsedColumn("chord", "CordLength", "mm"),
    UsedColumn("pitch", "Pitch", "mm"),
    UsedColumn("leading-edge distance", "DistLeaEdge", "mm, along the helix from the generator line"),
    UsedColumn("camber", "MaxCamber", "mm, checked against the offsets"),
    UsedColumn("thickness", "MaxThick", "mm, checked against the offsets"),
    UsedColumn("rake", "Rake", "mm, of the generator line"),
    UsedColumn("station", "Station", "over the chord"),
    UsedColumn("back", "Dist.SucS", "mm"),
    UsedColumn("face", "Dist.PressS", "mm"),
)
_ROUNDING = 0.05  # mm, of a stated thickness or camber


def is_pff(text: str) -> bool:
    return bool(re.search(rf"(?m){_FIRST_LABEL}|\A\s*\*+ *PFF\b", text[:10_000]))


def read_pff(text: str, case_diameter: float | None) -> Drawing:
    lines, cautions = Lines(enumerate(text.split("\n"), 1)), []
    while not re.match(_FIRST_LABEL, lines.text("the label PropDiameter")):
        pass
    diameter, hub, scale, area_ratio = lines.numbers("the diameter, hub, scale and area ratio", 4, 5)[:4]
    if scale == 1:
        check_diameter(diameter / 1000, f"row {lines.row}")
    elif diameter < 1e-3:
        raise Refusal(f"the diameter is {diameter:g}", "correct it.", f"row {lines.row}")
    elif case_diameter is None:
        cause = f"the scale is {scale:g}, and it is not known whether the diameter of {diameter:g} mm includes it"
        raise Refusal(cause, NO_DIAMETER, f"row {lines.row}")
    else:
        cautions.append(
            f"The file has a scale of {scale:g}, whose meaning is not known. Only its proportions were used, with "
            "the case's diameter."
        )
    _labelled(lines, "the moment of inertia and shaft power", 1, 2)
    blades, _, radius_count, station_count, hand = _labelled(lines, "the counts and the hand", 5, 6)[:5]
    key = f"row {lines.row}"
    count, stations = counted(blades, "blades", key), counted(station_count, "stations", key)
    if hand != 1:
        cautions.append(f"The file gives its hand as {hand:g}. Only 1, for right, is known, so no hand was taken.")

    heads, places, blocks, unknown = [], [], [], False
    for _ in range(counted(radius_count, "radii", key)):
        first, first_row = _labelled(lines, "r/R, the radius and the chord", 3, 4, 5), lines.row
        second = _labelled(lines, "pitch, leading-edge distance, camber, thickness and rake", 5)
        heads.append([*first[:3], *second])
        places.append([first_row, lines.row])
        unknown |= bool(first[3:].any())
        _label(lines, "a section's offsets")
        blocks.append(lines.block("a station, the back and the face", stations, 3))
    if lines.left and not lines.text("its end").startswith("*)"):
        raise Refusal("the blade goes on beyond the counts that the file states", "correct them.", f"row {lines.row}")
    if unknown:
        cautions.append("The file gives Aufdick or RueckLageF, whose meaning is not known. They were not used.")

    radii, (first_rows, rows) = np.array(heads)[:, 0], np.transpose(places)
    radius, chord, pitch, leading_edge, camber, thickness, rake = np.transpose(heads)[1:] / diameter
    cause = "the radius is not r/R times half the diameter"
    refuse_first(np.abs(2 * radius - radii) > 0.005, first_rows, cause, "correct the one that is wrong.")
    order = np.arange(len(radii))[:: 1 if radii[0] <= radii[-1] else -1]
    check_radii(radii[order], first_rows[order])
    check_chords(radii, chord, first_rows)
    sections = [
        Ordinates(float(radii[at]), blocks[at][1], blocks[at][0] / [1, *[chord[at] * diameter] * 2])
        for at in order
        if at not in without_chord(radii, chord)
    ]
    skew = skew_of_length(chord / 2 - leading_edge, radii, pitch)
    return Drawing(
        Radials(rows, radii, chord, pitch, thickness, camber, skew, rake).taken(order),
        Reading(None, len(radii), _COLUMNS, (), tuple(cautions)),
        checked_offsets(sections),
        count=count,
        diameter=float(diameter) / 1000 if scale == 1 else None,
        hub_ratio=hub / diameter,
        area_ratio=area_ratio,
        hand="right" if hand == 1 else None,
        rounding=(_ROUNDING / diameter, _ROUNDING / diameter),
    )


def _label(lines: Lines, what: str) -> None:
    """Its wording varies between versions."""
    if not (text := lines.text(what)).startswith("*") or text.startswith("*)"):
        mend = "check the numbers of radii and stations that the file states, and that no line is missing or doubled."
        raise Refusal(f"{quoted(text)} stands where the label of {what} should", mend, f"row {lines.row}")


def _labelled(lines: Lines, what: str, *counts: int) -> Floats:
    _label(lines, what)
    return lines.numbers(what, *counts)
