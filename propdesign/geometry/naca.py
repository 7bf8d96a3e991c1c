"""NACA 66 (TMB modified) and NACA 16 sections on the a = 0.8 mean line. A camber share is camber over thickness."""

from functools import cache

import numpy as np
from scipy.special import xlogy

from propdesign.arrays import Floats
from propdesign.coefficients import published_table
from propdesign.geometry.section import SectionForm, root_spline

CAMBER_PER_IDEAL_LIFT = 0.0679
_SPANS = (0.01, 0.25), (0.0, 1.25)


def mean_line(x: Floats, a: float = 0.8) -> Floats:
    """The mean line with uniform load up to x = a, over its greatest height. Abbott and von Doenhoff (1959).

    >>> mean_line(np.array([0.1, 0.5, 0.9])).round(3)
    array([0.448, 1.   , 0.359])
    """

    def term(span: Floats | float) -> Floats:
        return xlogy(np.square(span), np.abs(span)) / 2 - np.square(span) / 4

    g = -(term(a) + 0.25) / (1 - a)
    h = term(1 - a) / (1 - a) + g
    height = ((term(a - x) - term(1 - x)) / (1 - a) - xlogy(x, x) + g - h * x) / (2 * np.pi * (a + 1))
    return height / CAMBER_PER_IDEAL_LIFT


def _naca16_thickness(x: Floats) -> Floats:
    fore = 0.989665 * np.sqrt(x) - 0.23925 * x - 0.041 * x**2 - 0.5594 * x**3
    aft = 0.01 + 2.325 * (1 - x) - 3.42 * (1 - x) ** 2 + 1.46 * (1 - x) ** 3
    return 2 * np.where(x <= 0.5, fore, aft)


@cache
def naca_form(name: str) -> SectionForm:
    """ "naca66" or "naca16"."""
    if name == "naca16":
        return SectionForm(name, _naca16_thickness, mean_line, *_SPANS)
    table = published_table("propdesign.geometry", "naca66")
    return SectionForm(name, root_spline(table["x"], 2 * table["half_thickness"]), mean_line, *_SPANS)
