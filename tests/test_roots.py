import numpy as np
import pytest
from scipy.optimize import brentq

from propdesign.roots import root_near

LEVELS = np.linspace(-0.9, 0.9, 7)
RISING = {
    "smooth": lambda x: np.sinh(x),
    "with a kink": lambda x: np.maximum(x / 4, 5 * x - 1),
    "all but level far from its root": lambda x: np.tanh(30 * x),
}


@pytest.mark.parametrize("name", RISING)
@pytest.mark.parametrize("guess", [-9, -1, 0.3, 4])
def test_from_any_guess_it_finds_brents_root(name, guess):
    curve, ends = RISING[name], np.full(len(LEVELS), 4.0)
    expected = [brentq(lambda x, level=level: curve(x) - level, -4, 4, xtol=1e-14) for level in LEVELS]
    assert root_near(lambda x: curve(x) - LEVELS, guess + 0 * ends, -ends, ends) == pytest.approx(expected, abs=1e-11)


def test_a_root_beyond_an_end_gives_that_end():
    ones = np.ones(3)
    assert root_near(lambda x: x - np.array([-5, 0.5, 5]), 0.2 * ones, 0 * ones, ones) == pytest.approx([0, 0.5, 1])
