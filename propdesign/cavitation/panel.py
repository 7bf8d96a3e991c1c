"""Potential flow round a section, by panels of linearly varying vorticity.

The stream function is held constant at the nodes, and a blunt trailing edge sheds a strip of dead water, as described
by Drela (1989), XFOIL: an analysis and design system for low Reynolds number airfoils. Inviscid and two-dimensional.
"""

from dataclasses import dataclass

import numpy as np

from propdesign.arrays import Floats


@dataclass(frozen=True)
class PanelFlow:
    """Surface speeds at the nodes, clockwise positive, in unit streams along x and along y."""

    points: Floats
    along: Floats
    across: Floats

    def speed(self, angle: float) -> Floats:
        return self.along * np.cos(angle) + self.across * np.sin(angle)

    def pressure(self, angle: float) -> Floats:
        """Cp at an angle of attack, in radians."""
        return 1 - self.speed(angle) ** 2

    def lift(self, angle: float) -> float:
        """CL for unit chord, from the circulation."""
        speed = self.speed(angle)
        return float((speed[1:] + speed[:-1]) @ np.linalg.norm(np.diff(self.points, axis=0), axis=1))


def solve_panels(points: Floats) -> PanelFlow:
    """`points` are rows of (x, y) from the trailing edge over the back to the leading edge and back along the face."""
    nodes, count = points[:, 0] + 1j * points[:, 1], len(points)
    system = np.zeros((count + 1, count + 1))
    uniform, rising, _ = _influences(nodes, nodes[:-1], nodes[1:])
    system[:count, : count - 1] += uniform - rising
    system[:count, 1:count] += rising
    system[:count, count] = -1  # the unknown stream function of the surface
    system[count, [0, count - 1]] = 1  # Kutta: the same speed on both sides of the trailing edge
    streams = np.vstack([np.column_stack([-points[:, 1], points[:, 0]]), [0, 0]])

    gap = nodes[0] - nodes[-1]
    if abs(gap) > 1e-7:
        leaving = sum((end - before) / abs(end - before) for end, before in (nodes[:2], nodes[:-3:-1]))
        direction = leaving / abs(leaving) / (gap / abs(gap))
        vortex, _, source = _influences(nodes, nodes[-1:], nodes[:1])
        shed = (abs(direction.imag) * source - direction.real * vortex)[:, 0] / 2
        system[:count, 0] += shed
        system[:count, count - 1] -= shed
    else:  # the first and last equations are one; in its place, the mean speed runs smoothly into the trailing edge
        system[count - 1] = streams[count - 1] = 0
        system[count - 1, [0, 1, 2, count - 3, count - 2, count - 1]] = 1, -2, 1, -1, 2, -1
    along, across = np.linalg.solve(system, streams)[:count].T
    return PanelFlow(points, along, across)


def _influences(nodes: Floats, starts: Floats, ends: Floats) -> tuple[Floats, Floats, Floats]:
    """The stream function at each node (rows) of each panel: with uniform vorticity, rising vorticity, and sources."""
    length = np.abs(ends - starts)
    local = (nodes[:, None] - starts) * np.conj(ends - starts) / length
    x1, x2, y = local.real, local.real - length, np.abs(local.imag)
    square1, square2 = x1**2 + y**2, x2**2 + y**2
    log1, log2 = (0.5 * np.log(np.maximum(square, 1e-40)) for square in (square1, square2))
    angle1, angle2 = np.arctan2(y, x1), np.arctan2(y, x2)
    uniform = x1 * log1 - x2 * log2 - length + y * (angle2 - angle1)
    rising = (x1 * uniform - (square1 * (2 * log1 - 1) - square2 * (2 * log2 - 1)) / 4) / length
    source = x1 * angle1 - x2 * angle2 + y * (log1 - log2)
    return uniform / (2 * np.pi), rising / (2 * np.pi), source / (2 * np.pi)
