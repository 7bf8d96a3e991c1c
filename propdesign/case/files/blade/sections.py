"""Checks the offsets of a blade's sections, and takes its thickness and camber from them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.case.files.blade.checks import WIDEST_GAP, counted, refuse_first
from propdesign.case.files.blade.drawing import Radials
from propdesign.case.files.blade.lines import check_finite
from propdesign.errors import Refusal
from propdesign.geometry.blade import radial_table, round_tipped_table
from propdesign.geometry.section import root_spline
from propdesign.geometry.table import SectionOffsets

CLOSEST_STATIONS = 1e-7
_FINE = np.linspace(0, 1, 1001)
_WIDEST_STEP = 0.31  # of the chord
_MATCHING = 0.001  # r/R, between a section's offsets and its row in the table
_AGREEMENT = 0.05  # of a stated maximum with the offsets; twice this between the table's radii
_FURTHEST_FROM_AN_END = 0.1  # r/R, of the first and the last offsets


@dataclass(frozen=True, eq=False)
class Ordinates:
    """One section as its file lists it."""

    radius: float
    rows: Ints
    points: Floats  # station, back and face over the chord, for each row


def checked_offsets(sections: Sequence[Ordinates]) -> tuple[SectionOffsets, ...]:
    """Stations that run to 100 are in per cent; so are the heights, if as fractions they would exceed the chord."""
    for section in sections:
        check_finite(section.points, section.rows)
    divisors = np.ones(3)
    if sections and np.median([each.points[:, 0].max() for each in sections]) > 50:
        thickness = np.median([np.ptp(each.points[:, 1:]) for each in sections])
        divisors[: 3 if thickness > 1 else 1] = 100
    return tuple(_checked(replace(each, points=each.points / divisors)) for each in sections)


def check_coverage(offsets: tuple[SectionOffsets, ...], hub: float) -> None:
    """Sections are held beyond the offsets and blended between them, so a few cannot stand for a whole blade."""
    radii = np.array([hub, *(each.radius for each in offsets), 1.0])
    widest = np.r_[_FURTHEST_FROM_AN_END, np.full(len(offsets), WIDEST_GAP)]
    widest[-1] = _FURTHEST_FROM_AN_END
    if (gaps := np.diff(radii) > widest + 1e-9).any():
        inner, outer = radii[gaps.argmax() :][:2]
        raise Refusal(f"there are no offsets between r/R {inner:g} and {outer:g}", "add the missing sections.")


def with_maxima_of(
    offsets: tuple[SectionOffsets, ...], blade: Radials, rounding: tuple[float, float]
) -> tuple[Radials, list[str]]:
    """The table with the thickness and camber of its offsets, with which any that it states must agree."""
    at = np.array([each.radius for each in offsets])
    chord = round_tipped_table(blade.radii, blade.chord)(np.clip(at, blade.radii[0], blade.radii[-1]))[0]
    thickness, camber, above_pitch_line = chord * np.transpose([_maxima(each) for each in offsets])
    nearest = np.abs(at[:, None] - blade.radii).argmin(axis=1)
    matched = np.abs(at - blade.radii[nearest]) <= _MATCHING
    comparable = matched | (at > blade.radii[0]) & (at < 0.95)
    share = np.where(matched, _AGREEMENT, 2 * _AGREEMENT)
    # A drawing may measure camber from the pitch line, which need not pass through the section's ends.
    for name, found, slack in (
        ("thickness", [thickness], rounding[0]),
        ("camber", [camber, above_pitch_line], rounding[1] + 0.01 * thickness),
    ):
        if np.isfinite(values := blade.shape[name]).all():
            stated = np.where(matched, values[nearest], radial_table(blade.radii, values)(at)[0])
            wrong = comparable & (np.abs(stated - found).min(axis=0) > share * np.abs(stated) + slack)
            if wrong.any():
                place = wrong.argmax()
                cause = f"the {name} at r/R {at[place]:g} is stated as {stated[place] / chord[place]:.4f} of the chord"
                raise Refusal(
                    f"{cause}, but its offsets give {found[0][place] / chord[place]:.4f}",
                    "correct the one that is wrong. Both sides' heights are positive towards the back.",
                    f"row {blade.rows[nearest[place]]}",
                )

    has_offsets = np.isin(np.arange(len(blade.radii)), nearest[matched])
    held = np.clip(blade.radii, at[0], at[-1])
    # Beyond the offsets the thickness runs on as it did towards the hub, and with the chord towards the tip.
    inward = (thickness[1] - thickness[0]) / (at[1] - at[0]) * np.minimum(blade.radii - at[0], 0)
    outward = np.where(blade.radii > at[-1], blade.chord / chord[-1], 1)
    blended = (radial_table(at, thickness)(held)[0] + inward) * outward
    found_thickness = np.where(has_offsets | np.isnan(blade.thickness), blended, blade.thickness)
    found_camber = radial_table(at, camber / chord)(held)[0] * blade.chord
    lacking = ", ".join(f"{radius:g}" for radius in blade.radii[~has_offsets & (blade.chord > 0)])
    caution = f"There are no offsets at r/R {lacking}. The shape and camber there come from the nearest that have them."
    return replace(blade, thickness=found_thickness, camber=found_camber), [caution] if lacking else []


def _checked(section: Ordinates) -> SectionOffsets:
    points, rows, where = section.points, section.rows, f"at r/R {section.radius:g}"
    if points[0, 0] > points[-1, 0]:
        points, rows = points[::-1], rows[::-1]
    new = np.r_[True, np.diff(points, axis=0).any(axis=1)]
    (x, back, face), rows = points[new].T, rows[new]
    counted(len(x), "stations", f"row {rows.min()}")
    steps, missing = np.diff(x), "restore the missing stations; x/c runs from 0 at the leading edge to 1."
    order = "correct it, or list each section's stations in order."
    refuse_first(steps < CLOSEST_STATIONS, rows[1:], f"x/c {{:g}} {where} is repeated or out of order", order, x[1:])
    refuse_first((x[:1] < -0.02) | (x[:1] > 0.005), rows, f"the section {where} starts at x/c {{:g}}", missing, x)
    refuse_first(np.abs(x[-1:] - 1) > 0.005, rows[-1:], f"the section {where} ends at x/c {{:g}}", missing, x[-1:])
    refuse_first(steps > _WIDEST_STEP, rows[1:], "there is a hole of {:.0%} of the chord before this", missing, steps)

    thickness = back - face
    if np.median(thickness) < 0:
        mend = "swap the two columns. The back is the suction side, and both heights are positive towards it."
        raise Refusal(f"the back lies below the face {where}", mend, f"row {rows[thickness.argmin()]}")
    crossing = (thickness < -0.01 * thickness.max()) | (thickness <= 1e-9) & (x > 0.05) & (x < 0.95)
    refuse_first(crossing, rows, f"back and face meet or cross {where}", "correct the point.")
    sides = np.array([back, face])
    beside = np.array([sides[:, :-2], sides[:, 2:]])
    beyond = np.maximum(sides[:, 1:-1] - beside.max(axis=0), beside.min(axis=0) - sides[:, 1:-1]).max(axis=0)
    spike = (beyond > 0.3 * np.ptp(sides[:, 1:-1])) & (beyond == beyond.max())
    mistyped = "look for a mistyped digit or sign."
    refuse_first(spike, rows[1:-1], f"this point {where} is far out of line with those beside it", mistyped)

    offsets = SectionOffsets(section.radius, x, np.maximum(back, face), face)
    if _maxima(offsets)[0] > 1.1 * thickness.max():
        raise Refusal(f"no fair curve passes through the offsets {where}", mistyped, f"row {rows.min()}")
    return offsets


def _maxima(section: SectionOffsets) -> tuple[float, float, float]:
    """The thickness, and the mean line's height above the line through its ends and above the pitch line."""
    x = (section.stations - section.stations[0]) / np.ptp(section.stations)
    thickness = root_spline(x, np.r_[0, (section.back - section.face)[1:]])(_FINE)
    middle = root_spline(x, (section.back + section.face) / 2)(_FINE)
    camber = middle - middle[0] * (1 - _FINE) - middle[-1] * _FINE
    return thickness.max(), camber[np.abs(camber).argmax()], middle[np.abs(middle).argmax()]
