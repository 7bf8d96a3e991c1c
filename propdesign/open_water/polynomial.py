"""The regression polynomials in which series are published."""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from propdesign.arrays import Floats, Ints
from propdesign.coefficients import published_table


class Polynomial:
    """A sum of terms C J^s x^t y^u ..., from a table with the columns `coefficient`, `j` and one per other variable."""

    def __init__(self, terms: NDArray[Any], *variables: str) -> None:
        exponents = np.column_stack([terms[name] for name in variables])
        self._exponents, product = np.unique(exponents, axis=0, return_inverse=True)
        self._highest = int(exponents.max())
        self._weights = np.zeros((terms["j"].max() + 1, len(self._exponents)))
        np.add.at(self._weights, (terms["j"], product.ravel()), terms["coefficient"])

    def in_j(self, *values: Floats | Ints) -> Floats:
        """The coefficients of J^0, J^1, ... (rows) for each design (columns), given the other variables in order."""
        powers = np.ones((self._highest + 1, len(values), len(values[0])))
        powers[1:] = values
        for exponent in range(2, len(powers)):
            powers[exponent] *= powers[exponent - 1]
        products = powers[self._exponents[:, 0], 0]
        for variable in range(1, len(values)):
            products *= powers[self._exponents[:, variable], variable]
        return self._weights @ products


def horner(coefficients: Floats, x: Floats) -> Floats:
    """The polynomial with these coefficients, lowest power first, at `x`."""
    total = coefficients[-1]
    for coefficient in coefficients[-2::-1]:
        total = total * x + coefficient
    return total


@cache
def published_polynomial(name: str, *variables: str) -> Polynomial:
    return Polynomial(published_table("propdesign.open_water.series", name), *variables)
