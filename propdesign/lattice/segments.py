"""The velocities that straight line vortices and line sources induce.

Both kernels take `points` as (xyz, point), `starts` and `ends` as (group, segment, xyz) and `strengths` as (group,
segment). They return each group's sum, as (group, xyz, point). A point on a segment feels nothing of it. The forms
here are the plain ones, against which the compiled ones are tested.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from propdesign.arrays import Floats

ON_THE_SEGMENT = 1e-11
Kernel = Callable[[Floats, Floats, Floats, Floats], Floats]


class Kernels(NamedTuple):
    vortices: Kernel  # a strength is a circulation
    sources: Kernel  # a strength is the whole segment's flux


def _from_the_ends(points: Floats, starts: Floats, ends: Floats) -> tuple[Floats, Floats, Floats, Floats, Floats]:
    """The vectors from both ends and their lengths, and the factor that the two kernels share."""
    a, b = points - starts[..., None], points - ends[..., None]
    length_a, length_b = np.linalg.norm(a, axis=1), np.linalg.norm(b, axis=1)
    product = length_a * length_b
    opening = product + (a * b).sum(axis=1)
    apart = opening > ON_THE_SEGMENT * product
    factor = np.divide(1 / (4 * np.pi), product * opening, out=np.zeros_like(product), where=apart)
    return a, b, length_a, length_b, factor


def vortices(points: Floats, starts: Floats, ends: Floats, strengths: Floats) -> Floats:
    """Biot and Savart's law."""

    def of_group(group: int) -> Floats:
        a, b, length_a, length_b, factor = _from_the_ends(points, starts[group], ends[group])
        return np.einsum("s,sp,sip->ip", strengths[group], factor * (length_a + length_b), np.cross(a, b, axis=1))

    return np.array([of_group(group) for group in range(len(starts))])


def sources(points: Floats, starts: Floats, ends: Floats, strengths: Floats) -> Floats:
    def of_group(group: int) -> Floats:
        a, b, length_a, length_b, factor = _from_the_ends(points, starts[group], ends[group])
        return np.einsum("s,sp,sip->ip", strengths[group], factor, a * length_b[:, None] + b * length_a[:, None])

    return np.array([of_group(group) for group in range(len(starts))])


PLAIN = Kernels(vortices, sources)
