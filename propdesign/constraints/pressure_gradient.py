"""The adverse gradient of the wetted pressure where the cavity closes, which drives a re-entrant jet."""

from propdesign.arrays import Floats
from propdesign.constraints.proxy import Proxy
from propdesign.evaluation.performance import Performance


class PressureGradient(Proxy):
    name = "pressure_gradient"
    title = "Pressure gradient"
    cause = "The sheet cavity closes where the pressure rises steeply, which drives a re-entrant jet."
    quantity = "dCp/d(x/c) at closure"
    negligible = 1e-3

    @classmethod
    def measure(cls, point: Performance) -> Floats:
        return point.revolution.erosion.pressure_gradient
