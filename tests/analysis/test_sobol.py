import numpy as np
import pytest
from scipy.stats import qmc

from propdesign.analysis.sobol import sobol_points


@pytest.mark.parametrize("seed", [0, 1, 2024])
def test_the_points_are_scipys(seed):
    assert np.array_equal(sobol_points(512, seed), qmc.Sobol(3, rng=seed).random(512))
