"""The Kaplan-type propellers Ka 4-70 and Ka 5-75 in the accelerating nozzle 19A, for towing and other heavy loads."""

from functools import cache
from types import MappingProxyType

import numpy as np
from scipy.interpolate import PchipInterpolator

from propdesign.arrays import Floats
from propdesign.blade.geometry import Outline
from propdesign.blade.section import SectionForm
from propdesign.case.fields import Range
from propdesign.coefficients import published_table
from propdesign.hydro.series.base import Curves, Designs, Series, Tested
from propdesign.hydro.series.section_table import tabulated_form

_CHORD_AT_06R = 1.969  # times D EAR / Z
_LOADED_AS_OPEN = (
    "For erosion, inception and stress, the Ka blade is loaded as an open propeller would be by the blades' share of "
    "the thrust, which understates the load near the tip."
)


@cache
def _coefficients() -> Floats:
    """By (KT, KQ or KTN; four or five blades; power of J; power of P/D)."""
    terms = published_table("propdesign.hydro.series", "ka_19a")
    table = np.zeros((3, 2, 7, 7))
    quantity = [["KT", "KQ", "KTN"].index(name) for name in terms["quantity"]]
    table[quantity, terms["blades"] - 4, terms["j"], terms["pitch_ratio"]] = terms["coefficient"]
    return table


@cache
def _along_radius() -> PchipInterpolator:
    table = published_table("propdesign.hydro.series", "ka_outline")
    return PchipInterpolator(
        table["radius"], np.array([table[name] for name in ("chord", "nose", "thickness", "thickest")]) / 100, axis=1
    )


class Ka19a(Series):
    """KT is that of propeller and nozzle together; the blades carry KT - KTN.

    >>> curves = Ka19a().curves(Designs.of(Ka19a(), [4, 5], 1.0, 1.0, [0.70, 0.75]))
    >>> curves.kt(0.4).round(6), curves.kq(0.4).round(6)
    (array([0.306825, 0.311619]), array([0.038442, 0.039778]))
    """

    name = "ka-19a"
    title = "Ka (nozzle 19A)"
    source = "Oosterveld (1970), Wake adapted ducted propellers, NSMB publication 345."
    tested = MappingProxyType(
        {blades: Tested(Range(area, area), Range(0.6, 1.4), _LOADED_AS_OPEN) for blades, area in ((4, 0.70), (5, 0.75))}
    )

    def curves(self, designs: Designs) -> Curves:
        four, five = (_coefficients() @ designs.pitch_ratio ** np.arange(7)[:, None]).transpose(1, 0, 2, 3)
        thrust, torque, nozzle = np.where(designs.blades == 4, four, five)
        return Curves.of_polynomials(thrust, torque, 0.92 * designs.pitch_ratio, nozzle=nozzle)

    def outline(self, designs: Designs, radii: Floats) -> Outline:
        chord, nose, thickness, _ = _along_radius()(radii)
        scale, everywhere = (
            (_CHORD_AT_06R * designs.area_ratio / designs.blades)[:, None],
            np.ones((len(designs), len(radii))),
        )
        return Outline(scale * chord, everywhere * thickness, everywhere * designs.pitch_ratio[:, None], scale * nose)

    def section_form(self, radius: float) -> SectionForm:
        return _section_form(radius)


@cache
def _section_form(radius: float) -> SectionForm:
    chord, _, thickness, thickest = _along_radius()(radius)
    ratio = thickness / (chord * _CHORD_AT_06R * 0.70 / 4)
    return tabulated_form("ka", radius, thickest, (0.85 * ratio, 1.4 * ratio))
