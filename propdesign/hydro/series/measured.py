"""One propeller whose open-water curves the user has, with the blade of a series standing in for its geometry."""

from types import MappingProxyType

import numpy as np
from scipy.interpolate import PchipInterpolator

from propdesign.arrays import Floats
from propdesign.blade.geometry import Outline
from propdesign.blade.section import SectionForm
from propdesign.case.fields import Range
from propdesign.hydro.series.base import Curve, Curves, Designs, Series, Tested


def measured_series(like: Designs, j: Floats, kt: Floats, kq: Floats) -> Series:
    """A series of the one design `like`. Beyond the table the curves run straight on, for the solver's sake only."""
    geometry, area_ratio, pitch_ratio = like.series, float(like.area_ratio[0]), float(like.pitch_ratio[0])

    def curve(values: Floats) -> Curve:
        inside = PchipInterpolator(j, values)
        first, last = (np.diff(values) / np.diff(j))[[0, -1]]
        return lambda at: (
            inside(np.clip(at, j[0], j[-1])) + first * np.minimum(at - j[0], 0) + last * np.maximum(at - j[-1], 0)
        )

    zero_thrust = j[-1] + kt[-1] * (j[-1] - j[-2]) / (kt[-2] - kt[-1])

    class Measured(Series):
        name = "open-water-table"
        title = "tabulated"
        source = "The open-water table given in the case."
        tested = MappingProxyType(
            {int(like.blades[0]): Tested(Range(area_ratio, area_ratio), Range(pitch_ratio, pitch_ratio))}
        )
        hub, rake = geometry.hub, geometry.rake

        def assumed_geometry(self, blades: int) -> str:
            return f"the blade of the {geometry.title} propeller of the same diameter, pitch and area"

        def curves(self, designs: Designs) -> Curves:
            each = np.ones(len(designs))
            return Curves(
                curve(kt), curve(kq), 1.1 * max(zero_thrust, j[-1]) * each, valid_j=(j[0] * each, j[-1] * each)
            )

        def outline(self, designs: Designs, radii: Floats) -> Outline:
            return geometry.outline(designs, radii)

        def section_form(self, radius: float) -> SectionForm:
            return geometry.section_form(radius)

    return Measured()
