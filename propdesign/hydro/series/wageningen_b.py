"""The Wageningen B-series.

The regression nominally covers 2 to 7 blades, EAR 0.30 to 1.05 and P/D 0.5 to 1.4, but much of that box holds no
tested propeller, and there it has a false peak of efficiency (3 blades, EAR 1.05, P/D 1.4). `tested` therefore gives
the spans of the models that were run, pieced together from Carlton and Kuiper.
"""

from types import MappingProxyType

import numpy as np

from propdesign.arrays import Floats
from propdesign.blade.geometry import Outline
from propdesign.blade.section import SectionForm
from propdesign.case.fields import Range
from propdesign.hydro.series import b_outline
from propdesign.hydro.series.base import Curves, Designs, Series, Tested
from propdesign.hydro.series.polynomial import Polynomial, published_polynomial

_PITCH_RATIOS = Range(0.6, 1.4)
_TWO_BLADES = "The B-series polynomials represent two blades poorly: KT is up to 0.03 above the published chart."


def _polynomial(name: str, *more_variables: str) -> Polynomial:
    return published_polynomial(f"wageningen_b_{name}", "pitch_ratio", "area_ratio", "blades", *more_variables)


class WageningenB(Series):
    """KT and KQ = sum of C J^s (P/D)^t EAR^u Z^v, at a Reynolds number of 2e6.

    >>> curves = WageningenB().curves(Designs.of(WageningenB(), 4, 1.0, 1.0, 0.70))
    >>> curves.kt(0.6).round(6), curves.kq(0.6).round(6)
    (array([0.225553]), array([0.03727]))
    """

    name = "wageningen-b"
    title = "Wageningen B-series"
    source = (
        "Oosterveld and van Oossanen (1975), Further computer-analyzed data of the Wageningen B-screw series, "
        "International Shipbuilding Progress 22."
    )
    tested = MappingProxyType(
        {
            2: Tested(Range(0.30, 0.30), _PITCH_RATIOS, _TWO_BLADES),
            3: Tested(Range(0.35, 0.80), _PITCH_RATIOS),
            4: Tested(Range(0.40, 1.00), _PITCH_RATIOS),
            5: Tested(Range(0.45, 1.05), _PITCH_RATIOS),
            6: Tested(Range(0.50, 0.80), _PITCH_RATIOS),
            7: Tested(Range(0.55, 0.85), _PITCH_RATIOS),
        }
    )
    scale_corrections = ("ittc78", "reynolds", "none")
    rake = np.radians(15)

    def curves(self, designs: Designs) -> Curves:
        variables = designs.pitch_ratio, designs.area_ratio, designs.blades
        return Curves.of_polynomials(
            _polynomial("kt").in_j(*variables), _polynomial("kq").in_j(*variables), _last_j(designs)
        )

    def reynolds_effect(self, designs: Designs, reynolds: Floats) -> Curves:
        variables = designs.pitch_ratio, designs.area_ratio, designs.blades, np.log10(reynolds) - 0.301
        thrust, torque = (_polynomial(f"reynolds_{name}", "log_reynolds").in_j(*variables) for name in ("kt", "kq"))
        return Curves.of_polynomials(thrust, torque, _last_j(designs))

    def equivalent_section(self, designs: Designs) -> tuple[Floats, Floats]:
        chord = 2.073 * designs.area_ratio * designs.diameter / designs.blades
        return chord, (0.0185 - 0.00125 * designs.blades) * designs.diameter

    def assumed_geometry(self, blades: int) -> str:
        return "the outline of the three-bladed B-series, as none is published for two" if blades == 2 else ""

    def outline(self, designs: Designs, radii: Floats) -> Outline:
        return b_outline.outline(designs, radii)

    def section_form(self, radius: float) -> SectionForm:
        return b_outline.section_form(radius)


def _last_j(designs: Designs) -> Floats:
    return 1.3 * designs.pitch_ratio  # thrust vanishes by J = 1.22 P/D everywhere in the regression's box
