"""The velocities that a propeller's helical trailing vortices induce on its own blades."""

from functools import cache

import numpy as np

from propdesign.arrays import Floats, Ints

_ADVANCES = np.geomspace(0.02, 2.0, 300)
_LOG_ADVANCES, _PLACES = np.log(_ADVANCES), np.arange(len(_ADVANCES)) * (1 - 1e-12)


def wrench_factors(blades: int, control: Floats, vortex: Floats, advance: Floats) -> tuple[Floats, Floats]:
    """Axial and tangential induction factors at radius `control`, of `blades` helices of radius `vortex`.

    `advance` is the helices' pitch over 2 pi. The approximation of Wrench (1957), DTMB Report 1116.
    """
    y, y0 = control / advance, vortex / advance
    root, root0 = np.sqrt(1 + y**2), np.sqrt(1 + y0**2)
    log_u = blades * (np.log(y0 * (root - 1) / (y * (root0 - 1))) + root - root0)
    remainder = 1 / np.expm1(np.clip(np.abs(log_u), 1e-12, 200))
    second = ((9 * y0**2 + 2) / root0**3 + (3 * y**2 - 2) / root**3) / (24 * blades) * np.log1p(remainder)
    inside = control < vortex
    series = np.sqrt(root0 / root) * (remainder + np.where(inside, second, -second))
    gap = np.abs(vortex - control)
    return blades * gap / advance * (series + inside), blades * gap / control * (series + ~inside)


@cache
def strip_radii(hub: float, strips: int) -> tuple[Floats, Floats]:
    """The edges and the control points of the lifting line's strips, crowded at the tip."""
    radii = hub + (1 - hub) * np.sin(np.linspace(0, np.pi / 2, 2 * strips + 1))
    return radii[::2], radii[1::2]


@cache
def _matrices(blades: int, hub: float, strips: int) -> Floats:
    """Those of the next function, for each advance of the table."""
    return strip_influence(blades, *strip_radii(hub, strips), _ADVANCES[:, None, None])


def strip_influence(blades: int, edges: Floats, control: Floats, advance: Floats) -> Floats:
    """(axial or tangential, control point, strip), with the hub as a wall, by image vortices."""

    def velocities(vortex: Floats) -> Floats:
        axial, tangential = wrench_factors(blades, control[:, None], vortex, advance)
        gap = 4 * np.pi * (vortex - control[:, None])
        return np.stack([axial / gap, tangential / gap], axis=-3)

    return np.diff(velocities(edges) - velocities(edges[0] ** 2 / edges), axis=-1)


def influence_table(blades: Ints, hub: float, strips: int) -> tuple[Floats, Ints]:
    """The matrices by number of blades and by advance, and which of those numbers each design has."""
    counts, which = np.unique(blades, return_inverse=True)
    return _stacked(tuple(counts.tolist()), hub, strips), which


def place_of(advance: Floats) -> Floats:
    """Along the table's axis, and always short of its last entry."""
    return np.interp(np.log(advance), _LOG_ADVANCES, _PLACES)


def influence(table: Floats, which: Ints, advance: Floats) -> Floats:
    """Per design, the matrices that turn the strips' circulation into axial and tangential induced speed.

    The tangential speed is counted with the rotation, so it lessens the speed that the blade meets.
    """
    place = place_of(advance)
    below, share = place.astype(int), (place % 1)[:, None, None, None]
    return table[which, below] * (1 - share) + table[which, below + 1] * share


@cache
def _stacked(counts: tuple[int, ...], hub: float, strips: int) -> Floats:
    return np.array([_matrices(count, hub, strips) for count in counts])
