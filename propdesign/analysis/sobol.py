"""Scrambled Sobol' points in three dimensions. SciPy has them, but `scipy.stats` is slower to load than a job to run.

The scrambling is Matousek's (1998), J. Complexity 14: a random triangular matrix and shift of the binary digits.
"""

import numpy as np

from propdesign.arrays import Floats, Ints

_DIGITS = 30
_PLACES = np.arange(_DIGITS)


def sobol_points(count: int, seed: int) -> Floats:
    """A row for each point of the unit cube. They are evenly spread if `count` is a power of two.

    >>> np.sort(np.floor(4 * sobol_points(4, seed=1)), axis=0)[:, 0]
    array([0., 1., 2., 3.])
    """
    [random] = np.random.default_rng(seed).spawn(1)
    shift = random.integers(2, size=(3, _DIGITS), dtype=np.uint32)[:, ::-1, None]
    scramble = np.tril(random.integers(2, size=(3, _DIGITS, _DIGITS), dtype=np.uint32), -1) + np.eye(_DIGITS, dtype=int)
    number = np.arange(count)
    gray_code = (number ^ number >> 1) >> _PLACES[:, None] & 1
    digits = (scramble @ _generators() @ gray_code + shift) % 2
    return (0.5 ** (_PLACES + 1) @ digits).T


def _generators() -> Ints:
    """By (dimension, digit, direction number): van der Corput's, then those of x + 1 and of x^2 + x + 1."""
    second, third = [1], [1, 3]
    for _ in range(_DIGITS):
        second.append(2 * second[-1] ^ second[-1])
        third.append(2 * third[-1] ^ 4 * third[-2] ^ third[-2])
    directions = np.array([[1] * _DIGITS, second[:_DIGITS], third[:_DIGITS]]) << _PLACES[::-1]
    return directions[:, None] >> _PLACES[::-1, None] & 1
