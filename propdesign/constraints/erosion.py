"""Cavity thickness times adverse gradient at the same place: our own way to require both, as shedding does."""

from propdesign.arrays import Floats
from propdesign.constraints.proxy import Proxy
from propdesign.evaluation.performance import Performance


class ErosionIndex(Proxy):
    name = "erosion"
    title = "Erosion index"
    cause = "A thick sheet cavity closes where the pressure rises steeply, so it is likely to shed clouds."
    quantity = "thickness × gradient (our own)"
    negligible = 1e-6

    @classmethod
    def measure(cls, point: Performance) -> Floats:
        return point.revolution.erosion.index
