"""The kernels of `segments`, compiled. Importing this loads numba."""

import math

import numpy as np

from propdesign.arrays import Floats
from propdesign.kernels import kernel
from propdesign.lattice.segments import ON_THE_SEGMENT, Kernel, Kernels


@kernel
def _induced(points: Floats, starts: Floats, ends: Floats, strengths: Floats, of_sources: bool) -> Floats:
    """The points run innermost, so that the compiler can take several at once."""
    velocities = np.zeros((len(starts), 3, points.shape[1]))
    x, y, z = points[0], points[1], points[2]
    for group in range(starts.shape[0]):
        u, v, w = velocities[group, 0], velocities[group, 1], velocities[group, 2]
        for segment in range(starts.shape[1]):
            x0, y0, z0 = starts[group, segment, 0], starts[group, segment, 1], starts[group, segment, 2]
            x1, y1, z1 = ends[group, segment, 0], ends[group, segment, 1], ends[group, segment, 2]
            strength = strengths[group, segment] / (4 * math.pi)
            for point in range(len(x)):
                ax, ay, az = x[point] - x0, y[point] - y0, z[point] - z0
                bx, by, bz = x[point] - x1, y[point] - y1, z[point] - z1
                a, b = math.sqrt(ax * ax + ay * ay + az * az), math.sqrt(bx * bx + by * by + bz * bz)
                opening = a * b + ax * bx + ay * by + az * bz
                factor = strength / (a * b * opening) if opening > ON_THE_SEGMENT * a * b else 0.0
                if of_sources:
                    u[point] += factor * (ax * b + bx * a)
                    v[point] += factor * (ay * b + by * a)
                    w[point] += factor * (az * b + bz * a)
                else:
                    u[point] += factor * (a + b) * (ay * bz - az * by)
                    v[point] += factor * (a + b) * (az * bx - ax * bz)
                    w[point] += factor * (a + b) * (ax * by - ay * bx)
    return velocities


def _kernel(*, of_sources: bool) -> Kernel:
    def induced(*arrays: Floats) -> Floats:
        points, starts, ends, strengths = (
            np.require(each, float, ["C", "W"]) for each in arrays
        )  # one type, one compiling
        return _induced(points, starts, ends, strengths, of_sources)

    return induced


COMPILED = Kernels(_kernel(of_sources=False), _kernel(of_sources=True))
