"""How a section's sheet cavity grows as sigma falls: the solver's cavities made into one continuous curve per lift.

A search must not escape erosion by cavitating more, nor meet a jump. These rules, all our own, see to that:

- Where several cavities fit one sigma, the one that closes furthest aft is taken.
- A leading-edge cavity can merge at once with one at mid-chord, so values are averaged over 5 % of sigma either way.
- At fixed lift a cavity thins again as its closure passes 0.8 of the chord, where real ones are unsteady. From there
  it keeps its slenderness, and by the trailing edge its length is counted from the leading edge, wherever it detached.
- Past the trailing edge its length grows as 1 / sigma. So does the mean thickness of section and cavity together, taken
  as that of an ellipse in linear theory, pi sigma / 16 at the trailing edge. A section that cavitates for being thick
  gains nothing.
- The pressure gradient is read no further aft than 0.9 of the chord, since a sharp trailing edge makes it infinite.
"""

from dataclasses import dataclass

import numpy as np

from propdesign.arrays import Flags, Floats, Ints
from propdesign.cavitation.cavity import CavitySolver

SMEAR = 0.05
_SLENDER_FROM = 0.8
_LAST_GRADIENT_AT = 0.9
_LEAST_SIGMA = 0.005
_NODES = 121

# Just behind a leading-edge peak the gradient is huge, under a cavity too thin to shed. It is therefore multiplied by
# T^4 / (T^4 + T0^4); a lower power would not outrun it. This T0 is our own choice, and no measurement backs it.
SHEDDING_THICKNESS = 0.003

# A growth curve is an array (4, nodes): log sigma, the roots of length and thickness, and the gradient. Roots are
# stored because they interpolate well near inception.
LOG_SIGMA, GRADIENT = 0, 3


@dataclass(frozen=True)
class SheetCavity:
    """The erosion proxies of Zeng, Xiong, Dong and Xin (CAV2021). Lengths are fractions of the chord."""

    length: Floats
    thickness: Floats  # mean: area over length
    gradient: Floats  # adverse dCp/dx of the wetted flow at closure, gated by thickness
    past_trailing_edge: Flags

    @property
    def index(self) -> Floats:
        """Our own way to require both: thickness times gradient."""
        return self.thickness * self.gradient


def growth_curves(solver: CavitySolver, lifts: Floats) -> Floats:
    """A curve for each lift, from inception until the cavity has passed the trailing edge."""
    log_sigma, values = _raw_curves(solver, lifts)
    share = np.linspace(0, 1, _NODES)
    share = 1 - (1 - share) ** 2 * (1 + 1.8 * share)  # crowded at both ends
    nodes = log_sigma[:, :1] + (log_sigma[:, -1:] + SMEAR - log_sigma[:, :1]) * share
    reach = np.clip(log_sigma[:, :1] - nodes, 1e-9, SMEAR)
    length, thickness, gradient = (
        _integral(log_sigma, values, nodes - reach) - _integral(log_sigma, values, nodes + reach)
    ) / (2 * reach)
    sizes = np.maximum.accumulate(np.maximum([length, thickness], 0) * (share > 0), axis=-1)
    return np.stack([nodes, *np.sqrt(sizes), np.maximum(gradient, 0) * (share > 0)], axis=1)


def segment_of(nodes: Floats, log_sigma: Floats) -> Ints:
    """For each row of log-sigma nodes, the first of the two between which its own log sigma lies."""
    passed = nodes > log_sigma[:, None]
    return np.einsum("nk->n", passed[:, 1:-1].view(np.uint8)).astype(np.intp)  # quicker than sum, for so short a row


def sheet_between(start: Floats, end: Floats, log_sigma: Floats, last_log_sigma: Floats) -> SheetCavity:
    """The cavity between two nodes, (4, cases) each, of a curve that ends at `last_log_sigma`."""
    share = np.clip((start[LOG_SIGMA] - log_sigma) / np.maximum(start[LOG_SIGMA] - end[LOG_SIGMA], 1e-9), 0, 1)
    root_length, root_thickness, gradient = start[1:] + (end[1:] - start[1:]) * share
    values = _continued(root_length**2, root_thickness**2, gradient, np.maximum(end[LOG_SIGMA], log_sigma), log_sigma)
    return SheetCavity(*values, log_sigma < last_log_sigma + SMEAR)


def sheet_at(curves: Floats, sigma: Floats) -> SheetCavity:
    """The cavity on each curve at its own sigma."""
    log_sigma, nodes, rows = np.log(sigma), curves[:, LOG_SIGMA], np.arange(len(curves))
    first = segment_of(nodes, log_sigma)
    return sheet_between(curves[rows, :, first].T, curves[rows, :, first + 1].T, log_sigma, nodes[:, -1])


def condensed(curves: Floats, count: int) -> Floats:
    """With few nodes, placed so that the same node is the same stage of growth on neighbouring curves."""
    change = np.abs(np.diff(curves[:, :GRADIENT], axis=-1))
    stage = np.cumsum((change / np.maximum(change.sum(axis=-1, keepdims=True), 1e-9)).sum(axis=1), axis=-1)
    stages = np.linspace(0, 1, count)
    return np.array(
        [
            [np.interp(stages, np.r_[0, along] / along[-1], values) for values in curve]
            for curve, along in zip(curves, stage, strict=True)
        ]
    )


def _gate(thickness: Floats) -> Floats:
    power = np.square(np.square(thickness / SHEDDING_THICKNESS))
    return power / (1 + power)


def _continued(
    length: Floats, thickness: Floats, gradient: Floats, from_log_sigma: Floats, to_log_sigma: Floats
) -> tuple[Floats, Floats, Floats]:
    """A cavity that has reached the trailing edge, at a lower sigma."""
    ratio = np.exp(from_log_sigma - to_log_sigma)
    grown = thickness + np.pi / 16 * np.exp(from_log_sigma) * (ratio - 1)
    return length * ratio, grown, gradient * (_gate(grown) + 1e-30) / (_gate(thickness) + 1e-30)


def _raw_curves(solver: CavitySolver, lifts: Floats) -> tuple[Floats, Floats]:
    """Log sigma, which never rises along a row; and length, thickness and gradient there."""
    cavities = solver.solve(lifts)
    closure, length = cavities.closure, cavities.length
    slenderness = np.maximum(cavities.area, 0) / np.maximum(length, 1e-9) ** 2
    gradient = solver.wetted.back_gradient(lifts, np.minimum(closure, _LAST_GRADIENT_AT))
    aft = closure >= _SLENDER_FROM
    for each in (slenderness, gradient):
        each[:, aft] = np.maximum.accumulate(each[:, aft], axis=1)
    thickness = length * slenderness
    length = length + cavities.detachment * np.clip((closure - _SLENDER_FROM) / (closure[-1] - _SLENDER_FROM), 0, 1)
    values = np.array([length, thickness, np.maximum(gradient, 0) * _gate(thickness)])
    log_sigma = np.log(np.maximum.accumulate(np.maximum(cavities.sigma, _LEAST_SIGMA)[:, ::-1], axis=1)[:, ::-1])
    last = log_sigma[:, -1:]
    further = last - SMEAR * np.linspace(0.25, 2, 8)
    past_trailing_edge = _continued(values[0, :, -1:], values[1, :, -1:], values[2, :, -1:], last, further)
    return np.column_stack([log_sigma, further]), np.concatenate([values, past_trailing_edge], axis=-1)


def _integral(log_sigma: Floats, values: Floats, down_to: Floats) -> Floats:
    """Of each polyline of `values`, from inception down to each of `down_to`."""
    widths = -np.diff(log_sigma, axis=1)
    totals = np.cumsum(widths * (values[..., 1:] + values[..., :-1]) / 2, axis=-1)
    totals = np.concatenate([np.zeros_like(totals[..., :1]), totals], axis=-1)
    passed = np.array(
        [np.searchsorted(-row, -ends, side="right") for row, ends in zip(log_sigma, down_to, strict=True)]
    )
    rows, before = np.arange(len(log_sigma))[:, None], np.clip(passed - 1, 0, widths.shape[1] - 1)
    into = np.maximum(log_sigma[rows, before] - down_to, 0)
    slope = (values[:, rows, before + 1] - values[:, rows, before]) / np.maximum(widths[rows, before], 1e-12)
    return totals[:, rows, before] + into * (values[:, rows, before] + slope * into / 2)
