"""The mean thickness of the sheet cavity, its area over its length. A re-entrant jet needs a thick cavity."""

from propdesign.arrays import Floats
from propdesign.constraints.proxy import Proxy
from propdesign.evaluation.performance import Performance


class CavityThickness(Proxy):
    name = "cavity_thickness"
    title = "Cavity thickness"
    cause = "In the wake peak a section meets too great an angle, and grows a thick sheet cavity."
    quantity = "mean, over chord"
    negligible = 1e-5

    @classmethod
    def measure(cls, point: Performance) -> Floats:
        return point.revolution.erosion.cavity_thickness
