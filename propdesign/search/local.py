"""Many small constrained minimisations at once, by sequential quadratic programming.

SciPy's SLSQP asks for one point at a time, and an evaluation of one design costs as much as one of a thousand. Here
all the problems step together, so that each iteration is one call of the evaluator; SciPy solves the subproblems.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.optimize import nnls

from propdesign.arrays import Flags, Floats, Ints

# (which problems, their points) -> (costs, margins); a margin is to be kept at or above zero.
Functions = Callable[[Ints, Floats], tuple[Floats, Floats]]

CLEARANCE = 2e-5  # aimed at inside each constraint, so that the answer still passes when typed to six digits
_CONVERGED = 1e-6
_MOST_RESTORED = 0.15
_KINK = 0.3  # a margin's slope that changes by this share in one step
_SLACK_PRICE, _SLACK_CURVATURE = 1e3, 1e4


@dataclass(frozen=True)
class Effort:
    """The defaults suit a cheap, smooth model."""

    iterations: int = 24
    first_moves: tuple[float, ...] = 0.2, 0.02, 0.01  # of the first descent, and of fresh starts for those that stall
    difference: float = 1e-6
    clearance: float = CLEARANCE


_THOROUGH = Effort()


def minimise_together(functions: Functions, start: Floats, effort: Effort = _THOROUGH) -> Floats:
    """For each row of `start`, the best point found in the unit cube. Costs and margins should be of order one.

    The best is the feasible point of least cost, or failing that the one whose worst margin is least bad.
    """
    best, rows = start.copy(), np.arange(len(start))
    for first_move in effort.first_moves:
        best[rows], stalled = _descend(partial(_of_some, functions, rows), best[rows], first_move, effort)
        rows = rows[stalled]
        if not len(rows):
            break
    return best


def _of_some(functions: Functions, rows: Ints, some: Ints, x: Floats) -> tuple[Floats, Floats]:
    return functions(rows[some], x)


def _descend(functions: Functions, start: Floats, first_move: float, effort: Effort) -> tuple[Floats, Flags]:
    """The best points, and which of them gained but ran out of steps or of room to move.

    There is no line search: steps are held to a move limit, which halves when a step turns back.
    """
    count, size = start.shape
    stalled, first_cost = np.zeros(count, dtype=bool), np.zeros(count)
    best, best_cost, best_violation = start.copy(), np.full(count, np.inf), np.full(count, np.inf)
    rows, x = np.arange(count), start
    hessian: Floats = np.tile(np.eye(size), (count, 1, 1))
    move, step = np.full(count, first_move), np.zeros_like(x)
    before: tuple[Floats, ...] = ()  # what is kept of the last iteration
    for iteration in range(effort.iterations):
        cost, margins, slope, jacobian = linearise(functions, rows, x, effort.difference)
        violation = np.maximum(-margins.min(axis=1), 0)
        first_cost = first_cost if iteration else np.where(violation == 0, cost, np.inf)
        better = (violation < best_violation[rows]) | ((violation == 0) & (cost < best_cost[rows]))
        won = rows[better]
        best[won], best_cost[won], best_violation[won] = x[better], cost[better], violation[better]

        last_slope, last_margins, last_jacobian, prices, far_margins, far_jacobian = before or (
            (slope, margins, jacobian, 0 * margins, margins, jacobian)
        )
        # A margin may have a kink, as where an engine leaves its governor or another condition governs. The last plane
        # seen on its far side is kept as a second constraint, so that the steps follow the ridge.
        crossed = _turned(jacobian, last_jacobian)
        far_jacobian = np.where(crossed[..., None], last_jacobian, far_jacobian)
        far_margins = np.where(crossed, last_margins, far_margins) + np.einsum("nmk,nk->nm", far_jacobian, step)
        kinked = _turned(jacobian, far_jacobian) & (
            far_margins > margins - np.abs(step).max(axis=1, keepdims=True) / 20
        )
        if iteration:
            bending = np.einsum("nm,nmk->nk", prices * ~crossed, jacobian - last_jacobian)
            hessian = _bfgs(hessian, step, slope - last_slope - bending)
        planes = np.concatenate([jacobian, far_jacobian * kinked[..., None]], axis=1)
        heights = (
            np.concatenate([margins, np.where(kinked, np.maximum(far_margins, margins), 1.0)], axis=1)
            - effort.clearance
        )

        last_step = step
        low, high = np.maximum(-x, -move[:, None]), np.minimum(1 - x, move[:, None])
        step, prices = _quadratic_steps(hessian, slope, planes, heights, low, high)
        length = np.abs(step).max(axis=1)
        turned_back = (step * last_step).sum(axis=1) < 0
        shrunk, grown = 0.5 * np.minimum(move, 4 * length), np.minimum(1.3 * move, first_move * 0.9**iteration)
        move = np.where(turned_back, shrunk, grown)
        x = np.round(np.clip(x + step, 0, 1), 9)  # the rounding lands a step on a bound exactly

        going = length > _CONVERGED
        stalled[rows] = (length > 100 * _CONVERGED) | kinked.any(axis=1, where=np.abs(margins) < 1e-3)
        if not going.any():
            break
        rows, x, hessian, move, step = (each[going] for each in (rows, x, hessian, move, step))
        before = tuple(
            each[going] for each in (slope, margins, jacobian, np.add(*np.hsplit(prices, 2)), far_margins, far_jacobian)
        )
    return best, stalled & (best_violation == 0) & (best_cost < first_cost - 1e-5)


def restored(x: Floats, margins: Floats, jacobian: Floats) -> Floats:
    """Each point after the shortest step that its margins' slopes say will bring them all up to zero."""
    identity = np.tile(np.eye(x.shape[1]), (len(x), 1, 1))
    reach = np.maximum(-x, -_MOST_RESTORED), np.minimum(1 - x, _MOST_RESTORED)
    return np.clip(x + _quadratic_steps(identity, 0 * x, jacobian, margins, *reach)[0], 0, 1)


def _turned(jacobian: Floats, other: Floats) -> Flags:
    return _lengths(jacobian - other) > _KINK * _lengths(jacobian)


def _lengths(vectors: Floats) -> Floats:
    """Along the third axis, which is too short for `np.linalg.norm` to be quick."""
    return np.sqrt(np.einsum("nmk,nmk->nm", vectors, vectors))


def linearise(functions: Functions, rows: Ints, x: Floats, difference: float) -> tuple[Floats, Floats, Floats, Floats]:
    """Costs and margins at `x`, and their slopes by differences taken towards the inside of the cube."""
    count, size = x.shape
    delta = np.where(x > 0.5, -difference, difference)
    stencil = np.concatenate([x[:, None], x[:, None] + delta[:, None] * np.eye(size)], axis=1)
    cost, margins = functions(np.repeat(rows, size + 1), stencil.reshape(-1, size))
    cost, margins = cost.reshape(count, size + 1), margins.reshape(count, size + 1, -1)
    slope = (cost[:, 1:] - cost[:, :1]) / delta
    jacobian = (margins[:, 1:] - margins[:, :1]).transpose(0, 2, 1) / delta[:, None]
    return cost[:, 0], margins[:, 0], slope, jacobian


def _bfgs(hessian: Floats, step: Floats, change: Floats) -> Floats:
    """The BFGS update with Powell's damping, which keeps the matrix positive definite."""
    pushed = np.einsum("nij,nj->ni", hessian, step)
    expected, found = (step * pushed).sum(axis=1), (step * change).sum(axis=1)
    expected = np.maximum(expected, 1e-30)
    share = np.where(found < 0.2 * expected, 0.8 * expected / np.maximum(expected - found, 1e-30), 1.0)[:, None]
    change = share * change + (1 - share) * pushed
    found = np.maximum((step * change).sum(axis=1), 1e-30)
    gained = change[:, :, None] * change[:, None] / found[:, None, None]
    return hessian + gained - pushed[:, :, None] * pushed[:, None] / expected[:, None, None]


def _quadratic_steps(
    hessian: Floats, slope: Floats, jacobian: Floats, margins: Floats, low: Floats, high: Floats
) -> tuple[Floats, Floats]:
    """Steps d and multipliers of: minimise slope d + d H d / 2, with margins + jacobian d + s >= 0, low <= d <= high.

    The slack s >= 0 is dear, and is used only where the margins cannot be met. In the eigenvectors of H this is a
    least-distance problem, which non-negative least squares solves (Lawson and Hanson 1974, chapter 23).
    """
    least = margins + np.einsum("nmk,nk->nm", jacobian, (low + high) / 2)
    least -= np.einsum("nmk,nk->nm", np.abs(jacobian), (high - low) / 2)
    in_reach, multipliers = (least <= 0).any(axis=0), np.zeros_like(margins)  # no step can break the other margins
    jacobian, margins = jacobian[:, in_reach], margins[:, in_reach]
    count, constraints, size = jacobian.shape
    values, vectors = np.linalg.eigh(hessian)
    whiten = np.zeros((count, size + 1, size + 1))
    whiten[:, :size, :size] = vectors / np.sqrt(np.clip(values, 1e-2, 1e6))[:, None]
    whiten[:, size, size] = _SLACK_CURVATURE**-0.5
    prices = np.column_stack([slope, np.full(count, _SLACK_PRICE)])
    unconstrained = -np.einsum("nij,nkj,nk->ni", whiten, whiten, prices)

    box = np.concatenate([np.eye(size + 1), -np.eye(size, size + 1)])
    elastic = np.concatenate([jacobian, np.ones((count, constraints, 1))], axis=2)
    normals = np.concatenate([elastic, np.broadcast_to(box, (count, *box.shape))], axis=1)
    bounds = np.column_stack([-margins, low, np.zeros(count), -high]) - np.einsum("nmk,nk->nm", normals, unconstrained)
    system = np.concatenate([normals @ whiten, bounds[:, :, None]], axis=2)
    norms = _lengths(system)
    system = np.ascontiguousarray((system / norms[:, :, None]).transpose(0, 2, 1))

    target = np.eye(size + 2)[-1]
    weights = np.array([_non_negative_solution(matrix, target) for matrix in system])
    residual = np.einsum("nkm,nm->nk", system, weights) - target
    scale = np.maximum(-residual[:, -1:], 1e-14)
    steps = unconstrained + np.einsum("nij,nj->ni", whiten, residual[:, :-1] / scale)
    # While the slack is in use the multipliers are its price, which says nothing of the problem's curvature.
    multipliers[:, in_reach] = np.where(steps[:, size:] > 1e-9, 0.0, (weights / norms / scale)[:, :constraints])
    return np.clip(steps[:, :size], low, high), multipliers


def _non_negative_solution(matrix: Floats, target: Floats) -> Floats:
    try:
        return nnls(matrix, target, maxiter=200)[0]
    except RuntimeError:  # it cycled on a degenerate problem: take a plain downhill step, which the next one corrects
        return np.zeros(matrix.shape[1])
