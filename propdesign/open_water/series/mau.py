"""The Japanese MAU series: a polynomial for each tested member, and straight lines in area ratio between them."""

from functools import cache
from types import MappingProxyType

import numpy as np
from numpy.typing import ArrayLike

from propdesign.arrays import Floats
from propdesign.coefficients import published_table
from propdesign.geometry.blade import Blades
from propdesign.open_water.curves import Curves
from propdesign.open_water.designs import Designs, Tested
from propdesign.open_water.series import b_outline
from propdesign.open_water.series.base import Series
from propdesign.ranges import Range


@cache
def _members(blades: int) -> tuple[Floats, Floats]:
    """The members' area ratios, and their coefficients by (member, KT or KQ, power of J, power of P/D)."""
    terms = published_table("propdesign.open_water.series", "mau")
    terms = terms[terms["blades"] == blades]
    areas, member = np.unique(terms["area_ratio"], return_inverse=True)
    table = np.zeros((len(areas), 2, 4, 4))
    table[member, (terms["quantity"] == "KQ").astype(int), terms["j"], terms["pitch_ratio"]] = terms["coefficient"]
    return areas, table


def mau(j: ArrayLike, pitch_ratio: ArrayLike, area_ratio: ArrayLike, blades: ArrayLike) -> tuple[Floats, Floats]:
    """KT and KQ of the MAU series in open water, at model scale.

        KT = sum of A (P/D)^i J^k for each tested member, with straight lines in EAR between them; KQ likewise

    Range: 3 to 6 blades, with the pitches and areas tested for each, and J up to zero thrust. Outside it there is a
    warning. Source: Suh and Lee, from a single transcription. A MAU4-55:

    >>> [round(float(each), 6) for each in mau(0.6, 1.0, 0.55, 4)]
    [0.231496, 0.03705]
    """
    return Mau().coefficients(j, pitch_ratio, area_ratio, blades)


class Mau(Series):
    name = "mau"
    title = "MAU"
    source = (
        "Suh and Lee, Polynomial representation for MAU-propeller open water characteristics (from one transcription)."
    )
    tested = MappingProxyType(
        {
            3: Tested(Range(0.35, 0.50), Range(0.4, 1.2)),
            4: Tested(Range(0.40, 0.70), Range(0.5, 1.6)),
            5: Tested(Range(0.50, 0.80), Range(0.4, 1.6)),
            6: Tested(Range(0.55, 0.85), Range(0.5, 1.5)),
        }
    )

    def curves(self, designs: Designs) -> Curves:
        in_j = np.empty((2, 4, len(designs)))
        for blades in np.unique(designs.blades):
            rows, (areas, table) = designs.blades == blades, _members(int(blades))
            area, powers = designs.area_ratio[rows], designs.pitch_ratio[rows] ** np.arange(4)[:, None]
            below = np.clip(np.searchsorted(areas, area) - 1, 0, len(areas) - 2)
            share = (area - areas[below]) / np.diff(areas)[below]
            members, columns = table @ powers, np.arange(len(area))
            blend = members[below, :, :, columns].T * (1 - share) + members[below + 1, :, :, columns].T * share
            in_j[..., rows] = blend.transpose(1, 0, 2)
        past_zero_thrust = 1.15 * designs.pitch_ratio + 0.08  # our own bound, over the tested range
        return Curves.of_polynomials(in_j[0], in_j[1], past_zero_thrust)

    def geometry(self, designs: Designs) -> Blades:
        assumed = "the outline, thickness and sections of the B-series, at constant pitch and without rake"
        return b_outline.b_blades(designs, rake_angle=0.0, constant_pitch=True, assumed=assumed)
