"""The worst that `database.Tabulated` finds round a turn, compiled. Importing this loads numba.

Neighbouring blade angles lie close together in the table, so each search along an axis starts where the last ended.
Constants come in as arguments: numba's cache would not notice a change to them in another file.
"""
# ruff: noqa: B023  (numba inlines the inner functions, within the pass of the loop that defines them)

import math

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.kernels import kernel


@kernel
def _place(axis: Floats, value: float, below: int) -> tuple[int, float]:
    while below > 0 and value < axis[below]:
        below -= 1
    while below < len(axis) - 2 and value >= axis[below + 1]:
        below += 1
    share = (value - axis[below]) / (axis[below + 1] - axis[below])
    return below, 0.0 if share < 0 else 1.0 if share > 1 else share


@kernel
def _gate(thickness: float, shedding_thickness: float) -> float:
    power = (thickness / shedding_thickness) ** 4
    return power / (1 + power) + 1e-30


@kernel
def _peak(values: Floats) -> float:
    greatest = 0.0
    for angle in range(len(values)):
        before, here, after = values[angle - 2], values[angle - 1], values[angle]
        greatest = max(greatest, here, 0.75 * here + 0.375 * max(before, after) - 0.125 * min(before, after))
    return greatest


@kernel
def worst(
    ideal_lifts: Floats,
    peak_speeds: Floats,
    curves: Floats,
    axis: Floats,
    cells: Ints,
    weights: Floats,
    thickness_ratio: Floats,
    lifts: Floats,
    sigmas: Floats,
    log_sigmas: Floats,
    radius: int,
    smear: float,
    shedding_thickness: float,
) -> Floats:
    """See `Tabulated.worst`. The cavity is that of `growth.sheet_between`, and `axis` is the table's excess lift."""
    found = np.empty((len(lifts), 8))
    thicknesses, last = np.empty(lifts.shape[2]), curves.shape[3] - 1
    # Of each row that the design meets, blended once: the three peak speeds, and log sigma at inception and at the end.
    rows, blended = np.empty((len(axis), 5)), np.empty(len(axis), dtype=np.bool_)

    def between(below: int, share: float, column: int) -> float:
        return float((1 - share) * rows[below, column] + share * rows[below + 1, column])

    for design in range(len(lifts)):
        a, b, c, d = cells[design, 0], cells[design, 1], cells[design, 2], cells[design, 3]
        wa, wb, wc, wd = weights[design, 0], weights[design, 1], weights[design, 2], weights[design, 3]

        def peak_speed(row: int, kind: int) -> float:
            thinner = wa * peak_speeds[a, row, kind] + wb * peak_speeds[b, row, kind]
            return thinner + wc * peak_speeds[c, row, kind] + wd * peak_speeds[d, row, kind]

        def on_curve(row: int, value: int, node: int) -> float:
            thinner = wa * curves[a, row, value, node] + wb * curves[b, row, value, node]
            return thinner + wc * curves[c, row, value, node] + wd * curves[d, row, value, node]

        def blend(below: int, share: float, value: int, node: int) -> float:
            return (1 - share) * on_curve(below, value, node) + share * on_curve(below + 1, value, node)

        ideal_lift = wa * ideal_lifts[a] + wb * ideal_lifts[b] + wc * ideal_lifts[c] + wd * ideal_lifts[d]
        blended[:] = False
        below, first, judged = len(axis) // 3, 0, True
        longest = steepest = index = past_trailing_edge = 0.0
        sheet = bubble = face = -math.inf
        for angle in range(lifts.shape[2]):
            below, share = _place(axis, lifts[design, radius, angle] / thickness_ratio[design] - ideal_lift, below)
            for row in range(below, below + 2):
                if not blended[row]:
                    for kind in range(3):
                        rows[row, kind] = peak_speed(row, kind)
                    rows[row, 3], rows[row, 4], blended[row] = on_curve(row, 0, 0), on_curve(row, 0, last), True
            sigma = sigmas[design, radius, angle]
            judged = judged and not math.isnan(share + sigma)
            sheet = max(sheet, (between(below, share, 0) ** 2 - 1) / sigma)
            bubble = max(bubble, (between(below, share, 1) ** 2 - 1) / sigma)
            face = max(face, (between(below, share, 2) ** 2 - 1) / sigma)

            log_sigma, thicknesses[angle] = log_sigmas[design, radius, angle], 0.0
            if not log_sigma < between(below, share, 3):
                continue
            start, end = blend(below, share, 0, first), blend(below, share, 0, first + 1)
            while first > 0 and start <= log_sigma:
                first -= 1
                start, end = blend(below, share, 0, first), start
            while first < last - 1 and end > log_sigma:
                first += 1
                start, end = end, blend(below, share, 0, first + 1)

            along = min(max((start - log_sigma) / max(start - end, 1e-9), 0.0), 1.0)
            length = ((1 - along) * blend(below, share, 1, first) + along * blend(below, share, 1, first + 1)) ** 2
            thickness = ((1 - along) * blend(below, share, 2, first) + along * blend(below, share, 2, first + 1)) ** 2
            gradient = (1 - along) * blend(below, share, 3, first) + along * blend(below, share, 3, first + 1)
            if log_sigma < end:
                ratio = math.exp(end - log_sigma)
                grown = thickness + math.pi / 16 * math.exp(end) * (ratio - 1)
                gradient *= _gate(grown, shedding_thickness) / _gate(thickness, shedding_thickness)
                length, thickness = length * ratio, grown
            longest, steepest, index = max(longest, length), max(steepest, gradient), max(index, thickness * gradient)
            thicknesses[angle] = thickness
            if log_sigma < between(below, share, 4) + smear:
                past_trailing_edge = 1.0
        values = longest, _peak(thicknesses), steepest, index, past_trailing_edge, sheet, bubble, face
        for column in range(len(values)):
            found[design, column] = values[column] if judged else math.nan
    return found
