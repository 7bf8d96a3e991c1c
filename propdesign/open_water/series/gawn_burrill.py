"""The Gawn-Burrill KCA series: three flat-faced blades with segmental sections, for fast craft."""

from functools import cache
from types import MappingProxyType

import numpy as np
from numpy.typing import ArrayLike

from propdesign.arrays import Floats
from propdesign.geometry.blade import Blades
from propdesign.geometry.section import SectionForm, from_series_table
from propdesign.open_water.curves import Curves
from propdesign.open_water.designs import Designs, Tested
from propdesign.open_water.polynomial import published_polynomial
from propdesign.open_water.series.base import Series, series_blades
from propdesign.ranges import Range

_LEAST_J = 0.3
_HUB_RATIO = 0.2
_ELLIPSE_CENTRE, _ELLIPSE_REACH = 0.55, 0.45  # r/R
_AXIS_THICKNESS, _TIP_THICKNESS = 0.045, 0.003
_THICKNESS_RATIOS = 0.009, 0.17  # that its sections have, from root to tip, over the tested areas
_ASSUMED = (
    f"an elliptical outline with segmental sections, and a thickness of {_AXIS_THICKNESS} D at the shaft axis that "
    f"tapers to {_TIP_THICKNESS} D at the tip (from memory, unverified)"
)


def _expanded_ratio(developed: float) -> float:
    return 0.34 * developed * (2.75 + developed / 3)


def _developed_ratio(expanded: Floats) -> Floats:
    """The inverse of `_expanded_ratio`."""
    return 1.5 * (np.sqrt(2.75**2 + 4 * expanded / (3 * 0.34)) - 2.75)


def gawn_burrill(j: ArrayLike, pitch_ratio: ArrayLike, area_ratio: ArrayLike) -> tuple[Floats, Floats]:
    """KT and KQ of the three-bladed Gawn-Burrill KCA series in open water, without cavitation.

        KT = sum of C J^s (P/D)^t DAR^u; KQ likewise          EAR = 0.34 DAR (2.75 + DAR / Z)

    `area_ratio` is the expanded one. Range: P/D 0.8 to 1.8, DAR 0.5 to 1.1, and J from the greater of 0.3 and EAR / 2
    to zero thrust. Outside it there is a warning. Source: Radojcic (1988). At a developed area ratio of 0.70:

    >>> [round(float(each), 6) for each in gawn_burrill(0.6, 1.0, 0.34 * 0.70 * (2.75 + 0.70 / 3))]
    [0.228153, 0.037044]
    """
    return GawnBurrill().coefficients(j, pitch_ratio, area_ratio, 3)


class GawnBurrill(Series):
    name = "gawn-burrill"
    title = "Gawn-Burrill KCA"
    source = (
        "Radojcic (1988), Mathematical model of segmental section propeller series, for the Gawn-Burrill KCA series."
    )
    tested = MappingProxyType({3: Tested(Range(0.496, round(_expanded_ratio(1.1), 3)), Range(0.8, 1.8))})

    def curves(self, designs: Designs) -> Curves:
        developed = _developed_ratio(designs.area_ratio)
        thrust, torque = (
            published_polynomial(f"gawn_burrill_{name}", "pitch_ratio", "developed_ratio").in_j(
                designs.pitch_ratio, developed
            )
            for name in ("kt", "kq")
        )
        valid = np.maximum(designs.area_ratio / 2, _LEAST_J), np.full(len(designs), np.inf)
        past_zero_thrust = 1.15 * designs.pitch_ratio  # our own bound, over the tested range
        return Curves.of_polynomials(thrust, torque, past_zero_thrust, first_j=_LEAST_J, valid_j=valid)

    def geometry(self, designs: Designs) -> Blades:
        def chord(radii: Floats) -> Floats:
            return np.outer(np.pi / 2 * designs.area_ratio / designs.blades, _ellipse(radii)) / _ellipse_area()

        def thickness(radii: Floats) -> Floats:
            return np.tile(_AXIS_THICKNESS + (_TIP_THICKNESS - _AXIS_THICKNESS) * radii, (len(designs), 1))

        return series_blades(
            designs,
            chord=chord,
            thickness=thickness,
            leading_edge=lambda radii: chord(radii) / 2,
            section=lambda radius: _segment(),
            hub_ratio=_HUB_RATIO,
            assumed=_ASSUMED,
        )


def _ellipse(radii: Floats) -> Floats:
    return np.sqrt(np.maximum(1 - ((radii - _ELLIPSE_CENTRE) / _ELLIPSE_REACH) ** 2, 0))


@cache
def _ellipse_area() -> float:
    span = np.linspace(_HUB_RATIO, 1, 200)
    return float(np.trapezoid(_ellipse(span), span))


@cache
def _segment() -> SectionForm:
    x = np.linspace(0, 1, 21)
    return from_series_table("segmental", x, 0 * x, 4 * x * (1 - x), _THICKNESS_RATIOS)
