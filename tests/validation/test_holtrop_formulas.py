"""Holtrop and Mennen's method worked by hand, on hulls that take the branches which the papers' examples do not.

The symbols are those of Holtrop and Mennen (1982) and Holtrop (1984), International Shipbuilding Progress 29 and 31.
"""

from dataclasses import dataclass, replace
from math import cos, exp, log10, sqrt

import pytest

import propdesign
from tests.cases import KNOT

RHO, NU, G = 1025, 1.1883e-6, 9.80665
PITCH_RATIO, AREA_RATIO = 0.9, 0.7


@dataclass(frozen=True)
class Ship:
    L: float
    B: float
    T_F: float
    T_A: float
    C_B: float
    C_M: float
    C_WP: float
    lcb: float
    D: float
    knots: tuple
    stern: str = "normal"
    A_BT: float = 0
    h_B: float = 1
    A_T: float = 0
    S_APP: float = 0
    screws: str = "single"


TANKER = Ship(240, 42, 15, 15, 0.83, 0.995, 0.9, 3, D=5.8, knots=(12, 17), stern="u", A_BT=60, h_B=6, S_APP=120)
SHIPS = {
    # C_P over 0.8, c8 over 28, T_A / D over 2
    "tanker": TANKER,
    # B / T_A over 5, T_F / L under 0.04, and a bulb just under the surface
    "tanker in ballast": replace(TANKER, T_F=6.5, T_A=8, C_B=0.77, D=7.5, h_B=3.5),
    # B / L over 0.25, and a wet transom
    "trawler": Ship(30, 8.5, 3, 3.6, 0.5, 0.85, 0.78, -2, D=2.2, knots=(8, 12), stern="v", A_T=2.5),
    # L / B over 12, L^3 / volume over 512, and Froude numbers below 0.40, between, and above 0.55
    "frigate": Ship(120, 9.6, 4, 4, 0.48, 0.8, 0.76, -1.5, D=3.4, knots=(18, 30, 39), A_T=6, S_APP=70, screws="twin"),
    "motor sailer": Ship(20, 4.6, 1.3, 1.5, 0.45, 0.75, 0.72, -3, D=0.8, knots=(7, 9), screws="open stern"),
}


def by_hand(ship, edition, V):
    """Resistance, wake fraction, thrust deduction and relative rotative efficiency."""
    L, B, T_F, T_A, C_B, C_M, C_WP, lcb, D, _, stern, A_BT, h_B, A_T, S_APP, screws = vars(ship).values()
    C_stern = {"v": -10, "normal": 0, "u": 10}[stern]
    T, C_P, q, Fn = (T_F + T_A) / 2, C_B / C_M, RHO * V**2 / 2, V / sqrt(G * L)
    volume = C_B * L * B * T
    L_R = L * (1 - C_P + 0.06 * C_P * lcb / (4 * C_P - 1))
    S = L * (2 * T + B) * sqrt(C_M) * (0.453 + 0.4425 * C_B - 0.2862 * C_M - 0.003467 * B / T + 0.3696 * C_WP)
    S += 2.38 * A_BT / C_B
    C_F = 0.075 / (log10(V * L / NU) - 2) ** 2
    if edition == 1982:
        c12 = (T / L) ** 0.2228446 if T / L > 0.05 else 48.20 * (T / L - 0.02) ** 2.078 + 0.479948
        form = c12 * (B / L_R) ** 0.92497 * (0.95 - C_P) ** -0.521448 * (1 - C_P + 0.0225 * lcb) ** 0.6906
        one_plus_k1 = (1 + 0.003 * C_stern) * (0.93 + form)
    else:
        form = (B / L) ** 1.06806 * (T / L) ** 0.46106 * (L / L_R) ** 0.121563 * (L**3 / volume) ** 0.36486
        one_plus_k1 = 0.93 + 0.487118 * (1 + 0.011 * C_stern) * form * (1 - C_P) ** -0.604247

    i_E = 1 + 89 * exp(
        -((L / B) ** 0.80856)
        * (1 - C_WP) ** 0.30484
        * (1 - C_P - 0.0225 * lcb) ** 0.6367
        * (L_R / B) ** 0.34574
        * (100 * volume / L**3) ** 0.16302
    )
    c7 = 0.229577 * (B / L) ** 0.33333 if B / L < 0.11 else B / L if B / L < 0.25 else 0.5 - 0.0625 * L / B
    c1 = 2223105 * c7**3.78613 * (T / B) ** 1.07961 * (90 - i_E) ** -1.37565
    c3 = 0.56 * A_BT**1.5 / (B * T * (0.31 * sqrt(A_BT) + T_F - h_B))
    c2 = exp(-1.89 * sqrt(c3))
    c5 = 1 - 0.8 * A_T / (B * T * C_M)
    c15 = -1.69385 if L**3 / volume < 512 else -1.69385 + (L / volume ** (1 / 3) - 8) / 2.36
    c16 = 8.07981 * C_P - 13.8673 * C_P**2 + 6.984388 * C_P**3 if C_P < 0.8 else 1.73014 - 0.7067 * C_P
    c17 = 6919.3 * C_M**-1.3346 * (volume / L**3) ** 2.00977 * (L / B - 2) ** 1.40692
    m1 = 0.0140407 * L / T - 1.75254 * volume ** (1 / 3) / L - 4.79323 * B / L - c16
    m3 = -7.2035 * (B / L) ** 0.326869 * (T / B) ** 0.605375
    lambda_ = 1.446 * C_P - (0.03 * L / B if L / B < 12 else 0.36)

    def waves(c, m, Fn):
        m2_or_m4 = c15 * C_P**2 * exp(-0.1 * Fn**-2) if edition == 1982 else c15 * 0.4 * exp(-0.034 * Fn**-3.29)
        return c * c2 * c5 * volume * RHO * G * exp(m * Fn**-0.9 + m2_or_m4 * cos(lambda_ * Fn**-2))

    if edition == 1982 or Fn < 0.4:
        R_W = waves(c1, m1, Fn)
    elif Fn > 0.55:
        R_W = waves(c17, m3, Fn)
    else:
        R_W = waves(c1, m1, 0.4) + (10 * Fn - 4) * (waves(c17, m3, 0.55) - waves(c1, m1, 0.4)) / 1.5

    R_B = R_TR = 0
    if A_BT:
        P_B = 0.56 * sqrt(A_BT) / (T_F - 1.5 * h_B)
        Fn_i = V / sqrt(G * (T_F - h_B - 0.25 * sqrt(A_BT)) + 0.15 * V**2)
        R_B = 0.11 * exp(-3 * P_B**-2) * Fn_i**3 * A_BT**1.5 * RHO * G / (1 + Fn_i**2)
    if A_T:
        Fn_T = V / sqrt(2 * G * A_T / (B + B * C_WP))
        R_TR = q * A_T * 0.2 * (1 - 0.2 * Fn_T) if Fn_T < 5 else 0
    C_A = 0.006 * (L + 100) ** -0.16 - 0.00205 + 0.003 * sqrt(L / 7.5) * C_B**4 * c2 * (0.04 - min(T_F / L, 0.04))
    R_F, R_APP = q * S * C_F, q * S_APP * 1.5 * C_F
    S += S_APP  # from here on, as in the papers' examples
    R_A = q * S * C_A
    R = R_F * one_plus_k1 + R_APP + R_W + R_B + R_TR + R_A

    C_V = (R_F * one_plus_k1 + R_APP + R_A) / (q * S)
    if screws == "open stern":
        return R, 0.3 * C_B + 10 * C_V * C_B - 0.1, 0.10, 0.98
    if screws == "twin":
        w = 0.3095 * C_B + 10 * C_V * C_B - 0.23 * D / sqrt(B * T)
        t = 0.325 * C_B - 0.1885 * D / sqrt(B * T)
        return R, w, t, 0.9737 + 0.111 * (C_P - 0.0225 * lcb) - 0.06325 * PITCH_RATIO
    c8 = B * S / (L * D * T_A) if B / T_A < 5 else S * (7 * B / T_A - 25) / (L * D * (B / T_A - 3))
    c9 = c8 if c8 < 28 else 32 - 16 / (c8 - 24)
    c11 = T_A / D if T_A / D < 2 else 0.0833333 * (T_A / D) ** 3 + 1.33333
    C_P1 = 1.45 * C_P - 0.315 - 0.0225 * lcb
    if edition == 1982:
        w = c9 * C_V * L / T_A * (0.0661875 + 1.21756 * c11 * C_V / (1 - C_P1)) + 0.24558 * sqrt(B / (L * (1 - C_P1)))
        w += -0.09726 / (0.95 - C_P) + 0.11434 / (0.95 - C_B) + 0.75 * C_stern * C_V + 0.002 * C_stern
        c10 = B / L if L / B > 5.2 else 0.25 - 0.003328402 / (B / L - 0.134615385)
        t = 0.001979 * L / (B - B * C_P1) + 1.0585 * c10 - 0.00524 - 0.1418 * D**2 / (B * T) + 0.0015 * C_stern
    else:
        if C_P < 0.7:
            c19 = 0.12997 / (0.95 - C_B) - 0.11056 / (0.95 - C_P)
        else:
            c19 = 0.18567 / (1.3571 - C_M) - 0.71276 + 0.38648 * C_P
        c20 = 1 + 0.015 * C_stern
        w = c9 * c20 * C_V * L / T_A * (0.050776 + 0.93405 * c11 * C_V / (1 - C_P1))
        w += 0.27915 * c20 * sqrt(B / (L * (1 - C_P1))) + c19 * c20
        t = 0.25014 * (B / L) ** 0.28956 * (sqrt(B * T) / D) ** 0.2624 / (1 - C_P + 0.0225 * lcb) ** 0.01762
        t += 0.0015 * C_stern
    return R, w, t, 0.9922 - 0.05908 * AREA_RATIO + 0.07424 * (C_P - 0.0225 * lcb)


@pytest.mark.parametrize(
    ("name", "edition"), [*((name, 1984) for name in SHIPS), ("tanker in ballast", 1982), ("trawler", 1982)]
)
def test_resistance_and_hull_factors_by_hand(name, edition):
    ship = SHIPS[name]
    draught, shafts = (ship.T_F + ship.T_A) / 2, 2 if ship.screws == "twin" else 1
    case = {
        "water": {"density": f"{RHO} kg/m^3", "kinematic_viscosity": f"{NU} m^2/s"},
        "installation": {"shafts": shafts, "shaft_depth": f"{ship.T_A - ship.D / 2} m"},
        "hull": {
            "edition": edition,
            "length": f"{ship.L} m",
            "beam": f"{ship.B} m",
            "draught": f"{draught} m",
            "trim": f"{ship.T_A - ship.T_F} m",
            "volume": f"{ship.C_B * ship.L * ship.B * draught} m^3",
            "midship_coefficient": ship.C_M,
            "waterplane_coefficient": ship.C_WP,
            "lcb_percent": ship.lcb,
            "stern": ship.stern,
            "open_stern": ship.screws == "open stern",
            "bulb_area": f"{ship.A_BT} m^2",
            "bulb_height": f"{ship.h_B} m",
            "transom_area": f"{ship.A_T} m^2",
            "appendage_area": f"{ship.S_APP} m^2",
        },
        "condition": [{"speed": f"{knots} kn"} for knots in ship.knots],
        "propeller": {"blades": 4, "diameter": f"{ship.D} m", "pitch_ratio": PITCH_RATIO, "area_ratio": AREA_RATIO},
    }
    for knots, point in zip(ship.knots, propdesign.check(case).design.conditions, strict=True):
        resistance = shafts * point.thrust_n * (1 - point.thrust_deduction)
        found = resistance, point.wake_fraction, point.thrust_deduction, point.relative_rotative_efficiency
        assert found == pytest.approx(by_hand(ship, edition, knots * KNOT), rel=1e-5)
