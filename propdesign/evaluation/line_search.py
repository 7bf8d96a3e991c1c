"""The best value of one variable for each of a population, all at once.

A search differentiates through these answers, so each is found as a root, to far more digits than it means.
"""

from collections.abc import Callable

import numpy as np

from propdesign.arrays import Flags, Floats, Ints
from propdesign.roots import bracketed_root

# (rows of the population, a value for each) -> a cost for each; or margins, a column for each constraint.
Function = Callable[[Ints, Floats], Floats]

_GRID = np.linspace(0, 1, 11)
_HALF_STEP = 1e-3  # of the central difference
_TOLERANCE = 1e-9
_CLEARANCE = 5e-5  # kept inside each constraint; more than the search keeps, so that it sees the constraint as met
_GOLDEN, _GOLDEN_STEPS = (np.sqrt(5) - 1) / 2, 22


def least(cost: Function, low: Floats, high: Floats) -> Floats:
    """The best node of a grid, and then where the slope is zero beside it."""
    best, rows = low.copy(), np.flatnonzero(high - low > _TOLERANCE)
    if len(rows):
        nodes = _nodes(low[rows], high[rows])
        before, after = _beside(nodes, _on_grid(cost, rows, nodes).argmin(axis=1))

        def slope(values: Floats) -> Floats:
            return np.diff(_on_grid(cost, rows, values[:, None] + [-_HALF_STEP, _HALF_STEP]))[:, 0]

        best[rows] = bracketed_root(slope, before, after, _TOLERANCE)
    return best


def least_within(cost: Function, margins: Function, low: Floats, high: Floats, free: Floats) -> Floats:
    """The least cost that keeps the margins, given the `free` optimum; or else the best worst margin."""
    best, rows = free.copy(), np.flatnonzero(high - low > _TOLERANCE)
    if len(rows):
        rows = rows[margins(rows, free[rows]).min(axis=1) < _CLEARANCE]
    if not len(rows):
        return best
    nodes = _nodes(low[rows], high[rows])
    at_nodes = _on_grid(margins, rows, nodes)
    varies = np.ptp(at_nodes, axis=1) > _TOLERANCE  # a constraint that this variable cannot mend does not steer it

    def worst(some: Ints, values: Floats) -> Floats:
        return margins(rows[some], values).min(axis=1, where=varies[some], initial=1.0) - _CLEARANCE

    heights = at_nodes.min(axis=2, where=varies[:, None], initial=1.0) - _CLEARANCE
    nodes, heights = _with_peaks(worst, nodes, heights)
    edges, edge_heights = _edges(worst, nodes, heights >= 0, free[rows])
    nodes, heights = np.c_[nodes, edges], np.c_[heights, edge_heights]
    passes = heights > -_CLEARANCE / 2
    cheapest = np.where(passes, _on_grid(cost, rows, nodes), np.inf).argmin(axis=1)
    best[rows] = nodes[np.arange(len(rows)), np.where(passes.any(axis=1), cheapest, heights.argmax(axis=1))]
    return best


def _with_peaks(worst: Function, nodes: Floats, heights: Floats) -> tuple[Floats, Floats]:
    """Where no node passes but a value between two might, the best node is moved to the peak, by golden sections."""
    top = heights.argmax(axis=1)
    could_gain = heights.max(axis=1) - np.minimum(*_beside(heights, top))
    close = np.flatnonzero((heights.max(axis=1) < 0) & (heights.max(axis=1) + could_gain > 0))
    if not len(close):
        return nodes, heights
    # `inner` lies at the golden section from `far` towards `near`, and each trial at the one from `near` towards `far`.
    far, near = _beside(nodes[close], top[close])
    inner = far + _GOLDEN * (near - far)
    height = worst(close, inner)
    for _ in range(_GOLDEN_STEPS):
        trial = near + _GOLDEN * (far - near)
        trial_height = worst(close, trial)
        better = trial_height > height
        far, near = np.where(better, far, near), np.where(better, inner, trial)
        inner, height = np.where(better, trial, inner), np.maximum(trial_height, height)
    nodes, heights, gains = nodes.copy(), heights.copy(), height > heights.max(axis=1)[close]
    moved = close[gains], top[close][gains]
    nodes[moved], heights[moved] = inner[gains], height[gains]
    return nodes, heights


def _edges(worst: Function, nodes: Floats, passes: Flags, free: Floats) -> tuple[Floats, Floats]:
    """On either side of the free optimum, where the margins begin to pass; and the worst margin there.

    If the free optimum passes those that count, it is the edge itself.
    """
    below = np.max(nodes, axis=1, where=passes & (nodes <= free[:, None]), initial=-np.inf)
    above = np.min(nodes, axis=1, where=passes & (nodes > free[:, None]), initial=np.inf)
    seeds = np.c_[below, above]
    edges, heights = np.c_[free, free], np.full(seeds.shape, -np.inf)
    rows, sides = np.nonzero(np.isfinite(seeds))
    if len(rows):
        start, way = free[rows], seeds[rows, sides] - free[rows]
        share = bracketed_root(lambda at: worst(rows, start + at * way), 0 * way, np.ones_like(way), _TOLERANCE)
        edges[rows, sides] = start + share * way
        heights[rows, sides] = worst(rows, edges[rows, sides])
    return edges, heights


def _nodes(low: Floats, high: Floats) -> Floats:
    return np.outer(low, 1 - _GRID) + np.outer(high, _GRID)


def _on_grid(function: Function, rows: Ints, nodes: Floats) -> Floats:
    found = function(np.repeat(rows, nodes.shape[1]), nodes.ravel())
    return found.reshape(*nodes.shape, *found.shape[1:])


def _beside(table: Floats, columns: Ints) -> tuple[Floats, Floats]:
    """In each row, the entries before and after a column, or at it where it is the last."""
    rows = np.arange(len(table))
    return table[rows, np.maximum(columns - 1, 0)], table[rows, np.minimum(columns + 1, table.shape[1] - 1)]
