"""Lattices for a population. Each is costly, so they are built on a grid as needed, and their answers interpolated."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.lattice.steady import Lattice


class Share(NamedTuple):
    """What one lattice gives to some designs. Each design's weights add up to 1."""

    lattice: Lattice
    rows: Ints
    weights: Floats
    alone: bool = False  # it serves one design once, so its answers are worked out exactly and not on a grid


def corners(places: Floats) -> Iterator[tuple[tuple[int, ...], Ints, Floats]]:
    """The nodes of a grid of unit steps around points (rows), each with the points that it bears on and how much.

    >>> [(node, rows.tolist(), weights.tolist()) for node, rows, weights in corners(np.array([[0, 0.25], [0, 1]]))]
    [((0, 0), [0], [0.75]), ((0, 1), [1, 0], [1.0, 0.25])]
    """
    below, beyond = np.divmod(np.round(places, 9), 1)
    steps = np.array(list(product((0, 1), repeat=places.shape[1])))[:, None]
    weights = np.where(steps, beyond, 1 - beyond).prod(axis=-1)
    used = weights > 0
    nodes, which = np.unique((below + steps)[used].astype(int), axis=0, return_inverse=True)
    rows = np.nonzero(used)[1]
    for number, node in enumerate(nodes):
        yield tuple(node.tolist()), rows[which.ravel() == number], weights[used][which.ravel() == number]
