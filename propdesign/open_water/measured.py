"""The open-water curves of one propeller, from the user's table."""

import numpy as np
from scipy.interpolate import PchipInterpolator

from propdesign.arrays import Floats
from propdesign.open_water.curves import CurveOfJ, Curves
from propdesign.open_water.designs import Designs, OpenWaterModel, Tested
from propdesign.ranges import Range

_PAST_ZERO_THRUST = 1.1


class MeasuredCurves(OpenWaterModel):
    """Beyond the table the curves run straight on, for the solver's sake only."""

    name = "open-water-table"
    title = "tabulated"
    source = "The open-water table given in the case."

    def __init__(self, blades: int, pitch_ratio: float, area_ratio: float, j: Floats, kt: Floats, kq: Floats) -> None:
        self.tested = {blades: Tested(Range(area_ratio, area_ratio), Range(pitch_ratio, pitch_ratio))}
        self._j, self._thrust, self._torque = j, _continued(j, kt), _continued(j, kq)
        zero_thrust = j[-1] + kt[-1] * (j[-1] - j[-2]) / (kt[-2] - kt[-1])
        self._last_j = _PAST_ZERO_THRUST * max(zero_thrust, j[-1])

    def curves(self, designs: Designs) -> Curves:
        each = np.ones(len(designs))
        return Curves(self._thrust, self._torque, self._last_j * each, valid_j=(self._j[0] * each, self._j[-1] * each))


def _continued(j: Floats, values: Floats) -> CurveOfJ:
    inside = PchipInterpolator(j, values)
    first, last = (np.diff(values) / np.diff(j))[[0, -1]]
    return lambda at: (
        inside(np.clip(at, j[0], j[-1])) + first * np.minimum(at - j[0], 0) + last * np.maximum(at - j[-1], 0)
    )
