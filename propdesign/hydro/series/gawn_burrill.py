"""The Gawn-Burrill KCA series: three flat-faced blades with segmental sections, for fast craft."""

from functools import cache
from types import MappingProxyType

import numpy as np

from propdesign.arrays import Floats
from propdesign.blade.geometry import Outline
from propdesign.blade.section import SectionForm, from_series_table
from propdesign.case.fields import Range
from propdesign.hydro.series.base import Curves, Designs, Series, Tested
from propdesign.hydro.series.polynomial import published_polynomial

_HUB = 0.2
_ELLIPSE_CENTRE, _ELLIPSE_REACH = 0.55, 0.45


def _expanded_ratio(developed: float) -> float:
    return 0.34 * developed * (2.75 + developed / 3)


class GawnBurrill(Series):
    """KT and KQ = sum of C J^s (P/D)^t DAR^u, in the developed area ratio. Not for bollard pull.

    >>> curves = GawnBurrill().curves(Designs.of(GawnBurrill(), 3, 1.0, 1.0, _expanded_ratio(0.70)))
    >>> curves.kt(0.6).round(6), curves.kq(0.6).round(6)
    (array([0.228153]), array([0.037044]))
    """

    name = "gawn-burrill"
    title = "Gawn-Burrill KCA"
    source = (
        "Radojcic (1988), Mathematical model of segmental section propeller series, for the Gawn-Burrill KCA series."
    )
    tested = MappingProxyType({3: Tested(Range(0.496, round(_expanded_ratio(1.1), 3)), Range(0.8, 1.8))})
    hub = _HUB

    def assumed_geometry(self, blades: int) -> str:
        return (
            "an elliptical outline with segmental sections, and a thickness of 0.045 D at the shaft axis that tapers "
            "to 0.003 D at the tip (from memory, unverified)"
        )

    def curves(self, designs: Designs) -> Curves:
        developed = 1.5 * (np.sqrt(2.75**2 + 4 * designs.area_ratio / (3 * 0.34)) - 2.75)
        thrust, torque = (
            published_polynomial(f"gawn_burrill_{name}", "pitch_ratio", "developed_ratio").in_j(
                designs.pitch_ratio, developed
            )
            for name in ("kt", "kq")
        )
        valid = np.maximum(designs.area_ratio / 2, 0.3), np.full(len(designs), np.inf)
        return Curves.of_polynomials(thrust, torque, 1.15 * designs.pitch_ratio, first_j=0.3, valid_j=valid)

    def outline(self, designs: Designs, radii: Floats) -> Outline:
        def ellipse(at: Floats) -> Floats:
            return np.sqrt(np.maximum(1 - ((at - _ELLIPSE_CENTRE) / _ELLIPSE_REACH) ** 2, 0))

        span = np.linspace(_HUB, 1, 200)
        chord = (
            np.outer(designs.area_ratio / designs.blades, ellipse(radii))
            * np.pi
            / 2
            / np.trapezoid(ellipse(span), span)
        )
        everywhere = np.ones_like(chord)
        return Outline(
            chord, everywhere * (0.045 - 0.042 * radii), everywhere * designs.pitch_ratio[:, None], chord / 2
        )

    def section_form(self, radius: float) -> SectionForm:
        return _segment()


@cache
def _segment() -> SectionForm:
    x = np.linspace(0, 1, 21)
    return from_series_table("segmental", x, 0 * x, 4 * x * (1 - x), (0.009, 0.17))
