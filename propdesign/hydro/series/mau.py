"""The Japanese MAU series: a polynomial for each tested member, and straight lines in area ratio between them."""

from dataclasses import replace
from functools import cache
from types import MappingProxyType

import numpy as np

from propdesign.arrays import Floats
from propdesign.blade.geometry import Outline
from propdesign.blade.section import SectionForm
from propdesign.case.fields import Range
from propdesign.coefficients import published_table
from propdesign.hydro.series import b_outline
from propdesign.hydro.series.base import Curves, Designs, Series, Tested


@cache
def _members(blades: int) -> tuple[Floats, Floats]:
    """The members' area ratios, and their coefficients by (member, KT or KQ, power of J, power of P/D)."""
    terms = published_table("propdesign.hydro.series", "mau")
    terms = terms[terms["blades"] == blades]
    areas, member = np.unique(terms["area_ratio"], return_inverse=True)
    table = np.zeros((len(areas), 2, 4, 4))
    table[member, (terms["quantity"] == "KQ").astype(int), terms["j"], terms["pitch_ratio"]] = terms["coefficient"]
    return areas, table


class Mau(Series):
    """
    >>> curves = Mau().curves(Designs.of(Mau(), 4, 1.0, 1.0, 0.55))
    >>> curves.kt(0.6).round(6), curves.kq(0.6).round(6)
    (array([0.231496]), array([0.03705]))
    """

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

    def assumed_geometry(self, blades: int) -> str:
        return "the outline, thickness and sections of the B-series, at constant pitch and without rake"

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
        return Curves.of_polynomials(in_j[0], in_j[1], 1.15 * designs.pitch_ratio + 0.08)

    def outline(self, designs: Designs, radii: Floats) -> Outline:
        return replace(b_outline.outline(designs, radii), pitch=np.outer(designs.pitch_ratio, np.ones_like(radii)))

    def section_form(self, radius: float) -> SectionForm:
        return b_outline.section_form(radius)
