"""Open-water curves: KT and KQ against the advance ratio J."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from propdesign.arrays import Floats
from propdesign.open_water.polynomial import horner

CurveOfJ = Callable[[Floats], Floats]  # of J, with one value for each design


@dataclass(frozen=True)
class Curves:
    """Open-water curves at model scale, one set per design."""

    thrust: CurveOfJ
    torque: CurveOfJ
    # A little beyond zero thrust. Polynomials mean nothing further on, and some turn up again.
    last_j: Floats
    nozzle: CurveOfJ | None = None  # the part of the thrust that is not the blades'
    valid_j: tuple[Floats, Floats] | None = None  # if they hold for less than from zero to zero thrust

    @classmethod
    def of_polynomials(
        cls,
        thrust: Floats,
        torque: Floats,
        last_j: Floats,
        first_j: float = 0.0,
        nozzle: Floats | None = None,
        valid_j: tuple[Floats, Floats] | None = None,
    ) -> Self:
        """From the coefficients of J^0, J^1, ... down the rows. Below `first_j` they are held, not followed."""

        def curve(coefficients: Floats) -> CurveOfJ:
            return lambda j: horner(coefficients, np.maximum(j, first_j) if first_j else j)

        return cls(curve(thrust), curve(torque), last_j, None if nozzle is None else curve(nozzle), valid_j)

    def kt(self, j: Floats) -> Floats:
        return self.thrust(np.minimum(j, self.last_j))

    def kq(self, j: Floats) -> Floats:
        return self.torque(np.minimum(j, self.last_j))

    def nozzle_kt(self, j: Floats) -> Floats:
        return self.nozzle(np.minimum(j, self.last_j)) if self.nozzle else np.zeros_like(j)
