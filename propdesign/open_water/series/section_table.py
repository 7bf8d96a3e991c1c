"""Sections as the Wageningen series tabulate them: face height and thickness, fore and aft of the thickest point."""

from functools import cache

import numpy as np
from scipy.interpolate import PchipInterpolator

from propdesign.arrays import Floats
from propdesign.coefficients import published_table
from propdesign.geometry.section import SectionForm, from_series_table


def tabulated_form(series: str, radius: float, thickest: float, span: tuple[float, float]) -> SectionForm:
    """From `data/<series>_sections.csv`, at a radius whose thickest point is this far from the leading edge."""
    positions, along_the_radius = _table(series)
    face, thickness = along_the_radius(radius)
    x = thickest - positions * np.where(positions >= 0, thickest, 1 - thickest)
    return from_series_table(f"{series} {radius:g}", x, face / thickness.max(), thickness / thickness.max(), span)


@cache
def _table(series: str) -> tuple[Floats, PchipInterpolator]:
    """The positions along the chord; and for any radius, a row of face heights there and one of thicknesses."""
    table = published_table("propdesign.open_water.series", f"{series}_sections")
    radii, positions = np.unique(table["radius"]), np.unique(table["position"])[::-1]
    table = table[np.lexsort((-table["position"], table["radius"]))]
    heights = np.stack([table[name].reshape(len(radii), -1) for name in ("face", "thickness")], axis=1)
    return positions, PchipInterpolator(radii, heights)
