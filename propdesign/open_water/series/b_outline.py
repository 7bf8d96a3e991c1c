"""The blade of the Wageningen B-series, from its tables. Two blades, which have none, take the outline of three."""

from collections.abc import Callable
from functools import cache, lru_cache

import numpy as np
from scipy.interpolate import make_interp_spline

from propdesign.arrays import Floats
from propdesign.coefficients import published_table
from propdesign.geometry.blade import Blades, radial_table, round_tipped_table
from propdesign.geometry.section import SectionForm
from propdesign.open_water.designs import Designs
from propdesign.open_water.series.base import series_blades
from propdesign.open_water.series.section_table import tabulated_form

_LAST_SECTION = 0.95  # r/R: the form there serves out to the tip
# A section's cavity table spans the thinnest and the thickest that were tested, as (blades, area ratio), with room for
# a given propeller somewhat outside them, and for one thickened by the rule.
_THINNEST, _THICKEST, _ROOM = (3, 0.8), (7, 0.55), (0.7, 2.0)


@cache
def _distribution(name: str, from_blades: int) -> Callable[[Floats], Floats]:
    table = published_table("propdesign.open_water.series", "wageningen_b_outline")
    known = table[(table["from_blades"] == from_blades) & np.isfinite(table[name])]
    if name.startswith("thickness"):
        return make_interp_spline(known["radius"], known[name], k=1)
    along = (round_tipped_table if name == "chord" else radial_table)(known["radius"], known[name])
    return lambda radii: along(radii)[0]


@lru_cache(maxsize=1024)
def _column(name: str, from_blades: int, radii: tuple[float, ...]) -> Floats:
    return _distribution(name, from_blades)(np.array(radii))


@lru_cache(maxsize=1024)
def _of_each_outline(name: str, radii: tuple[float, ...]) -> Floats:
    """A row for up to three blades, and one for more."""
    return np.array([_column(name, 3, radii), _column(name, 4, radii)])


def b_blades(designs: Designs, *, rake_angle: float, constant_pitch: bool = False, assumed: str = "") -> Blades:
    """Four blades have less pitch towards the hub, unless `constant_pitch`."""
    count = designs.blades[:, None]
    outline = (designs.blades >= 4).astype(np.intp)

    def column(name: str, radii: Floats) -> Floats:
        return _of_each_outline(name, tuple(radii.tolist())).take(outline, axis=0)

    def chord(radii: Floats) -> Floats:
        return column("chord", radii) * designs.area_ratio[:, None] / count

    def pitch(radii: Floats) -> Floats:
        of_four_blades = _column("pitch_4_blades", 4, tuple(radii.tolist()))
        return designs.pitch_ratio[:, None] * np.where(count == 4, of_four_blades, 1)

    return series_blades(
        designs,
        chord=chord,
        thickness=lambda radii: column("thickness_a", radii) - column("thickness_b", radii) * count,
        leading_edge=lambda radii: column("generator", radii) * chord(radii),
        section=section_form,
        pitch=None if constant_pitch else pitch,
        rake_angle=rake_angle,
        assumed=assumed,
    )


@cache
def section_form(radius: float) -> SectionForm:
    """The thickest point is taken where it is for four to seven blades; for three it is within 0.001 of the chord."""
    names = "chord", "thickest", "thickness_a", "thickness_b"
    chord, thickest, a, b = (_column(name, 4, (min(radius, _LAST_SECTION),))[0] for name in names)
    least, most = ((a - b * count) * count / (chord * area_ratio) for count, area_ratio in (_THINNEST, _THICKEST))
    return tabulated_form("wageningen_b", radius, min(thickest, 0.5), (_ROOM[0] * least, _ROOM[1] * most))
