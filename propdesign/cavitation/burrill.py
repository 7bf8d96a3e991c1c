"""Burrill's diagram: thrust loading tau_c against cavitation number sigma. A design passes under the line."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from propdesign.arrays import Floats
from propdesign.ranges import warn_of_unlikely_propeller, warn_outside
from propdesign.water import Water

_FASTEST_TIP = 120.0  # m/s; our own bound, to catch rpm given for revolutions a second


@dataclass(frozen=True)
class Line:
    """A fit to one line of the diagram, valid for sigma from `low` to `high`."""

    terms: tuple[tuple[float, float], ...]  # tau_c is the sum of a sigma^b over these (a, b)
    low: float
    high: float

    def fit(self, sigma: Floats) -> Floats:
        return np.sum([size * sigma**power for size, power in self.terms], axis=0)

    def limit(self, sigma: Floats) -> Floats:
        """Held at its end value above the range, which is safe; below it, falling in proportion to sigma.

        >>> LINES["chart"]["merchant"].limit(np.array([0.4, 1.5, 3.0])).round(4)
        array([0.159 , 0.3377, 0.3377])
        """
        return self.fit(np.clip(sigma, self.low, self.high)) * np.minimum(sigma / self.low, 1)


LINES = {
    "chart": {
        # By ship type, after Ghose and Gokarn, Basic Ship Propulsion.
        "warship": Line(((0.013, 0), (0.5284, 1), (0.3285, 2), (-1.0204, 3)), 0.11, 0.43),
        "merchant": Line(((0.0321, 0), (0.3886, 1), (-0.1984, 2), (0.0501, 3)), 0.12, 1.50),
        "tug": Line(((0.0416, 0), (0.2893, 1), (-0.1756, 2), (0.0466, 3)), 0.28, 1.60),
        # By per cent of back cavitation, after Birk, Fundamentals of Ship Hydrodynamics (2019).
        "2.5%": Line(((0.611, 0.189), (-0.372, 0)), 0.15, 1.5),
        "5%": Line(((0.715, 0.184), (-0.437, 0)), 0.15, 1.5),
        "10%": Line(((1.267, 0.126), (-0.912, 0)), 0.15, 1.5),
        "20%": Line(((1.147, 0.195), (-0.672, 0)), 0.15, 1.5),
        "30%": Line(((0.91, 0.335), (-0.346, 0)), 0.15, 1.5),
    },
    # Amado, Moraes and Carvalho, COBEM 2021, paper 0223. Extended to sigma 1 they would allow 39 % too much.
    "power-law": {
        "2.5%": Line(((0.302, 0.763),), 0.15, 0.45),
        "10%": Line(((0.494, 0.88),), 0.15, 0.45),
        "20%": Line(((0.661, 0.88),), 0.15, 0.45),
        "thrust-drop": Line(((0.7, 1),), 0.15, 0.45),
    },
}


def burrill(sigma: ArrayLike, line: str = "merchant", fit: str = "chart") -> Floats:
    """The thrust loading tau_c that a line of Burrill's diagram allows, at a cavitation number sigma at 0.7 R.

        tau_c = sum of a sigma^b

    The lines are "warship", "merchant" and "tug", and "2.5%", "5%", "10%", "20%" and "30%" of back cavitation. Each has
    its own range, such as sigma 0.12 to 1.5 for the merchant line. Outside it there is a warning: above, the line is
    held level, and below, it falls in proportion to sigma. Source: Burrill (1943), in the fits of Ghose and Gokarn and
    of Birk.

    >>> burrill([0.3, 0.4]).round(4), burrill(0.4, "10%").round(4)
    (array([0.1322, 0.159 ]), np.float64(0.2168))
    """
    if line not in LINES.get(fit, ()):
        raise ValueError("; ".join(f"the {name} fits have {', '.join(lines)}" for name, lines in LINES.items()))
    curve = LINES[fit][line]
    warn_outside(f"Burrill's {line} line", "sigma", sigma, curve.low, curve.high)
    return curve.limit(np.asarray(sigma, dtype=float))


def burrill_point(
    thrust: ArrayLike,
    advance_speed: ArrayLike,
    rps: ArrayLike,
    diameter: ArrayLike,
    pitch_ratio: ArrayLike,
    area_ratio: ArrayLike,
    shaft_depth: ArrayLike,
    water: Water,
) -> tuple[Floats, Floats]:
    """A propeller's place on the diagram: sigma and tau_c. In N, m/s, revolutions a second and m.

        sigma = (p_atm + rho g h - p_v) / q          tau_c = T / (q A_P)

    The ship of Carmichael's course notes, which need an area ratio of 1.126 for 10 % of back cavitation:

    >>> sigma, tau_c = burrill_point(1236.6e3, 7.202, 218 / 60, 4.572, 0.8, 1.126, 3.048, Water(1025.9, 1.19e-6, 4785))
    >>> round(float(sigma), 3), round(float(tau_c), 4)
    (0.179, 0.1064)
    """
    T, Va, n, D, P_D, EAR, h = np.broadcast_arrays(
        thrust, advance_speed, rps, diameter, pitch_ratio, area_ratio, shaft_depth
    )
    warn_outside("Burrill's diagram", "the tip speed in m/s", np.pi * n * D, 0, _FASTEST_TIP)
    for name, values in (("thrust", T), ("shaft_depth", h)):
        warn_outside("Burrill's diagram", name, values, 0, np.inf)
    warn_of_unlikely_propeller("Burrill's diagram", P_D, EAR)
    q = dynamic_pressure(water.density, Va, np.pi * n * D)
    return water.pressure_above_vapour(h) / q, T / (q * projected_area(D, P_D, EAR))


def dynamic_pressure(density: float, advance_speed: Floats, tip_speed: Floats) -> Floats:
    """q = 0.5 rho V_R^2, with V_R^2 = Va^2 + (0.7 pi n D)^2."""
    return 0.5 * density * (advance_speed**2 + (0.7 * tip_speed) ** 2)


def projected_area(diameter: Floats, pitch_ratio: Floats, area_ratio: Floats) -> Floats:
    """A_P = (1.067 - 0.229 P/D) A_E, after Taylor; for P/D 0.6 to 2.0."""
    return (1.067 - 0.229 * pitch_ratio) * area_ratio * np.pi / 4 * diameter**2
