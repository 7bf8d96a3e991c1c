"""Resistance from main dimensions, by Holtrop and Mennen (1982) and Holtrop (1984). The symbols are theirs.

The two editions are kept apart. As in both papers' worked examples, though not in their text, the wetted area in the
correlation allowance includes the appendages.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from propdesign.arrays import Floats
from propdesign.errors import Refusal
from propdesign.ranges import Range, warn_outside
from propdesign.water import GRAVITY, Water

SOURCES = {
    1982: "Holtrop and Mennen (1982), An approximate power prediction method, International Shipbuilding Progress 29.",
    1984: "Holtrop (1984), A statistical re-analysis of resistance and propulsion data, International Shipbuilding "
    "Progress 31.",
}
# The 1982 wave resistance has no formula for fast ships; that it ends at 0.5 is our own reading.
FROUDE_RANGES = {1982: Range(0.05, 0.5), 1984: Range(0.05, 1.0)}
_LEAST_REYNOLDS = 1e5  # the friction line has a pole at 100
_LEAST_FROUDE = 1e-6  # the wave formulas divide by Fn; here they have long since given zero


@dataclass(frozen=True, kw_only=True)
class HullForm:
    """A hull as Holtrop's method takes it, in metres."""

    L: float  # on the waterline
    B: float
    T_F: float  # draught at the forward perpendicular
    T_A: float  # and at the aft one
    volume: float  # of displacement
    C_M: float  # midship section coefficient
    C_WP: float  # waterplane area coefficient
    lcb: float = 0.0  # centre of buoyancy forward of mid-length, in per cent of L
    C_stern: float = 0.0  # -25 for a pram with a gondola, -10 for V sections, 0 for normal ones, 10 for U sections
    A_BT: float = 0.0  # the bulb's section at the stem
    h_B: float = 0.0  # the height of its centre above the keel
    A_T: float = 0.0  # the immersed transom
    S_APP: float = 0.0  # wetted area of the appendages
    one_plus_k2: float = 1.5  # their form factor; this is a rudder's
    wetted_area: float | None = None  # S, if it is known
    entrance_angle: float | None = None  # i_E, half the waterline's, in degrees, if it is known
    edition: int = 1984

    def __post_init__(self) -> None:
        """Refuses a hull for which one of the method's roots, powers or quotients has no value."""
        if any(np.ndim(value) for value in vars(self).values()):
            raise Refusal("a hull takes single numbers", "make one HullForm for each hull; only speeds may be arrays.")
        if self.edition not in SOURCES:
            raise Refusal(f"there is no edition {self.edition!r}", "use 1982 or 1984.")
        C_P, lcb = self.C_P, self.lcb
        for sound, cause in (
            (min(self.T_F, self.T_A) > 0, "the trim lifts one end out of the water"),
            (self.L > 2 * self.B and self.B < 20 * self.T, "the hull is too beamy for Holtrop's formulas"),
            (0.35 < C_P < 0.94, f"a prismatic coefficient of {C_P:.2f} is beyond Holtrop's formulas"),
            (
                C_P + 0.0225 * abs(lcb) < 0.99 and 1.45 * C_P - 0.0225 * lcb < 1.3,
                "the hull is too full at one end for Holtrop's formulas",
            ),
            (
                0.06 * C_P * lcb > (C_P - 1) * (4 * C_P - 1),
                "the centre of buoyancy is too far aft for Holtrop's formulas",
            ),
            (self.A_T <= self.B * self.T * self.C_M, "the transom is larger than the midship section"),
        ):
            if not sound:
                raise Refusal(cause, "check the dimensions and coefficients, or give a resistance curve.")

    @property
    def T(self) -> float:
        return (self.T_F + self.T_A) / 2

    @property
    def C_B(self) -> float:
        return self.volume / (self.L * self.B * self.T)

    @property
    def C_P(self) -> float:
        return self.C_B / self.C_M

    @property
    def L_R(self) -> float:
        """The length of the run."""
        return self.L * (1 - self.C_P + 0.06 * self.C_P * self.lcb / (4 * self.C_P - 1))

    @cached_property
    def S(self) -> float:
        """The wetted area of the bare hull."""
        L, B, T, C_B, C_M = self.L, self.B, self.T, self.C_B, self.C_M
        shape = 0.453 + 0.4425 * C_B - 0.2862 * C_M - 0.003467 * B / T + 0.3696 * self.C_WP
        return self.wetted_area or L * (2 * T + B) * C_M**0.5 * shape + 2.38 * self.A_BT / C_B

    @cached_property
    def i_E(self) -> float:
        L, B = self.L, self.B
        exponent = (
            (L / B) ** 0.80856
            * (1 - self.C_WP) ** 0.30484
            * (1 - self.C_P - 0.0225 * self.lcb) ** 0.6367
            * (self.L_R / B) ** 0.34574
            * (100 * self.volume / L**3) ** 0.16302
        )
        return self.entrance_angle or 1 + 89 * float(np.exp(-exponent))

    @cached_property
    def one_plus_k1(self) -> float:
        """The form factor of the bare hull."""
        L, B, T, C_P = self.L, self.B, self.T, self.C_P
        if self.edition == 1984:
            c14 = 1 + 0.011 * self.C_stern
            return 0.93 + 0.487118 * c14 * (
                (B / L) ** 1.06806
                * (T / L) ** 0.46106
                * (L / self.L_R) ** 0.121563
                * (L**3 / self.volume) ** 0.36486
                * (1 - C_P) ** -0.604247
            )
        c12 = (T / L) ** 0.2228446 if T / L > 0.05 else 48.20 * max(T / L - 0.02, 0) ** 2.078 + 0.479948
        c13 = 1 + 0.003 * self.C_stern
        fullness = (0.95 - C_P) ** -0.521448 * (1 - C_P + 0.0225 * self.lcb) ** 0.6906
        return c13 * (0.93 + c12 * (B / self.L_R) ** 0.92497 * fullness)

    @cached_property
    def c2(self) -> float:
        """What the bulb leaves of the wave resistance."""
        h_B = min(self.h_B, 0.6 * self.T_F)
        c3 = 0.56 * self.A_BT**1.5 / (self.B * self.T * (0.31 * self.A_BT**0.5 + self.T_F - h_B))
        return float(np.exp(-1.89 * np.sqrt(c3)))

    @cached_property
    def C_A(self) -> float:
        """The correlation allowance."""
        c4 = min(self.T_F / self.L, 0.04)
        shallow_bow = 0.003 * (self.L / 7.5) ** 0.5 * self.C_B**4 * self.c2 * (0.04 - c4)
        return 0.006 * (self.L + 100) ** -0.16 - 0.00205 + shallow_bow

    @property
    def proportions(self) -> dict[str, tuple[float, Range]]:
        """Each with its range, as quoted in the manual of the University of Michigan's PPP program."""
        return {
            "prismatic coefficient": (self.C_P, Range(0.55, 0.85)),
            "length over beam": (self.L / self.B, Range(3.9, 14.9)),
            "beam over draught": (self.B / self.T, Range(2.1, 4.0)),
        }


@dataclass(frozen=True)
class ResistanceComponents:
    """In newtons, at each speed."""

    R_F: Floats  # friction, by the ITTC 1957 line
    one_plus_k1: float
    R_APP: Floats  # appendages
    R_W: Floats  # waves
    R_B: Floats  # a bulb near the surface
    R_TR: Floats  # an immersed transom
    R_A: Floats  # correlation of model and ship

    @property
    def total(self) -> Floats:
        return self.R_F * self.one_plus_k1 + self.R_APP + self.R_W + self.R_B + self.R_TR + self.R_A


def holtrop(hull: HullForm, speed: ArrayLike, water: Water) -> ResistanceComponents:
    """The calm-water resistance at speeds in m/s.

        R = R_F (1 + k1) + R_APP + R_W + R_B + R_TR + R_A

    Range: Fn 0.05 to 1 (to 0.5 in the 1982 edition), C_P 0.55 to 0.85, L/B 3.9 to 14.9, B/T 2.1 to 4. Outside it
    there is a warning. Source: Holtrop and Mennen (1982) and Holtrop (1984), International Shipbuilding Progress 29 and
    31. The 1982 paper's ship at 25 kn, for which it prints R_F 869.63, R_W 557.11, R_A 221.98 and a total of 1793.26
    kN:

    >>> ship = HullForm(L=205, B=32, T_F=10, T_A=10, volume=37500, C_M=0.98, C_WP=0.75, lcb=-0.75, C_stern=10,
    ...                 A_BT=20, h_B=4, A_T=16, S_APP=50, edition=1982)
    >>> R = holtrop(ship, 25 * 1852 / 3600, Water(1025, 1.1883e-6, 1700))
    >>> [round(force / 1000) for force in (R.R_F, R.R_W, R.R_A, R.total)]
    [870, 557, 222, 1794]
    """
    V = np.asarray(speed, dtype=float)
    warn_outside_the_method(hull, V[V != 0])
    return resistance_components(hull, V, water)


def warn_outside_the_method(hull: HullForm, speed: ArrayLike) -> None:
    froude = np.asarray(speed) / np.sqrt(GRAVITY * hull.L), FROUDE_RANGES[hull.edition]
    for name, (values, (low, high)) in (hull.proportions | {"Froude number": froude}).items():
        warn_outside("Holtrop's method", name, values, low, high)


def resistance_components(hull: HullForm, V: Floats, water: Water) -> ResistanceComponents:
    """`holtrop` without its warnings, which a job puts in its result instead."""
    q, C_F, rho_g = 0.5 * water.density * V**2, friction_coefficient(hull, V, water), water.density * GRAVITY
    return ResistanceComponents(
        R_F=q * hull.S * C_F,
        one_plus_k1=hull.one_plus_k1,
        R_APP=q * hull.S_APP * hull.one_plus_k2 * C_F,
        R_W=rho_g * hull.volume * _waves(hull, np.maximum(V / np.sqrt(GRAVITY * hull.L), _LEAST_FROUDE)),
        R_B=rho_g * hull.A_BT**1.5 * _bulb(hull, V),
        R_TR=q * hull.A_T * _c6(hull, V),
        R_A=q * (hull.S + hull.S_APP) * hull.C_A,
    )


def friction_coefficient(hull: HullForm, V: Floats, water: Water) -> Floats:
    """C_F = 0.075 / (log10(Rn) - 2)^2, the ITTC 1957 line."""
    return 0.075 / (np.log10(np.maximum(V * hull.L / water.kinematic_viscosity, _LEAST_REYNOLDS)) - 2) ** 2


def _waves(hull: HullForm, Fn: Floats) -> Floats:
    """R_W over the ship's weight. The 1984 edition has one formula up to Fn 0.40, one from 0.55, and a line between."""
    L, B, T, C_P, slenderness = hull.L, hull.B, hull.T, hull.C_P, hull.L / hull.volume ** (1 / 3)
    c7 = 0.229577 * (B / L) ** 0.33333 if B / L < 0.11 else 0.5 - 0.0625 * L / B if B / L > 0.25 else B / L
    c1 = 2223105 * c7**3.78613 * (T / B) ** 1.07961 * (90 - hull.i_E) ** -1.37565
    c5 = 1 - 0.8 * hull.A_T / (B * T * hull.C_M)
    c15 = float(np.clip(-1.69385 + (slenderness - 8) / 2.36, -1.69385, 0))
    c16 = 8.07981 * C_P - 13.8673 * C_P**2 + 6.984388 * C_P**3 if C_P < 0.8 else 1.73014 - 0.7067 * C_P
    m1 = 0.0140407 * L / T - 1.75254 / slenderness - 4.79323 * B / L - c16
    lambda_, d = 1.446 * C_P - 0.03 * min(L / B, 12), -0.9
    if hull.edition == 1982:
        m2 = c15 * C_P**2 * np.exp(-0.1 / Fn**2)
        return c1 * hull.c2 * c5 * np.exp(m1 * Fn**d + m2 * np.cos(lambda_ / Fn**2))

    def formula(c: float, m: float, Fn: Floats) -> Floats:
        m4 = 0.4 * c15 * np.exp(-0.034 * Fn**-3.29)
        return c * hull.c2 * c5 * np.exp(m * Fn**d + m4 * np.cos(lambda_ / Fn**2))

    c17 = 6919.3 * hull.C_M**-1.3346 * (hull.volume / L**3) ** 2.00977 * (L / B - 2) ** 1.40692
    m3 = -7.2035 * (B / L) ** 0.326869 * (T / B) ** 0.605375
    slow, fast = formula(c1, m1, np.minimum(Fn, 0.40)), formula(c17, m3, np.maximum(Fn, 0.55))
    return slow + (fast - slow) * np.clip((Fn - 0.40) / 0.15, 0, 1)


def _bulb(hull: HullForm, V: Floats) -> Floats:
    """R_B over A_BT^1.5 rho g."""
    if not hull.A_BT:
        return 0 * V
    h_B = min(hull.h_B, 0.6 * hull.T_F)
    P_B = 0.56 * hull.A_BT**0.5 / (hull.T_F - 1.5 * h_B)
    Fn_i = V / np.sqrt(GRAVITY * max(hull.T_F - h_B - 0.25 * hull.A_BT**0.5, 0) + 0.15 * V**2)
    return 0.11 * np.exp(-3 / P_B**2) * Fn_i**3 / (1 + Fn_i**2)


def _c6(hull: HullForm, V: Floats) -> Floats:
    """The transom's drag coefficient, which vanishes as it runs dry."""
    if not hull.A_T:
        return 0 * V
    Fn_T = V / np.sqrt(2 * GRAVITY * hull.A_T / (hull.B + hull.B * hull.C_WP))
    return np.maximum(0.2 * (1 - 0.2 * Fn_T), 0)
