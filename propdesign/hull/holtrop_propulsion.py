"""Holtrop and Mennen's wake fraction, thrust deduction and relative rotative efficiency, and their whole hull model."""

from collections.abc import Iterator
from functools import partial
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from propdesign.arrays import Floats
from propdesign.hull.holtrop import (
    FROUDE_RANGES,
    SOURCES,
    HullForm,
    friction_coefficient,
    resistance_components,
    warn_outside_the_method,
)
from propdesign.hull.resistance import Hull, HullFactors
from propdesign.ranges import warn_of_unlikely_propeller, warn_outside
from propdesign.water import GRAVITY, Water

Screws = Literal["single", "open stern", "twin"]
_TABULATED_FROUDE_NUMBERS = np.geomspace(0.01, 1.5, 6000)
_DIAMETER_OVER_DRAUGHT = 0.2, 1.5  # our own bounds, to catch a slip of unit


def holtrop_factors(
    hull: HullForm,
    speed: ArrayLike,
    water: Water,
    diameter: ArrayLike,
    pitch_ratio: ArrayLike,
    area_ratio: ArrayLike,
    screws: Screws = "single",
) -> HullFactors:
    """The wake fraction w, the thrust deduction t and the relative rotative efficiency, for speeds in m/s.

        Va = V (1 - w)          R = T (1 - t)          Q = Q_open_water / eta_R

    "open stern" is a single screw on a bracket. Range and source are those of `holtrop`. The 1982 paper's ship with its
    8 m propeller, for which it prints 0.2584, 0.1747 and 0.9931:

    >>> ship = HullForm(L=205, B=32, T_F=10, T_A=10, volume=37500, C_M=0.98, C_WP=0.75, lcb=-0.75, C_stern=10,
    ...                 A_BT=20, h_B=4, A_T=16, S_APP=50, edition=1982)
    >>> factors = holtrop_factors(ship, 25 * 1852 / 3600, Water(1025, 1.1883e-6, 1700), 8.0, 1.0, 0.7393)
    >>> [round(float(each), 4) for each in factors]
    [0.2584, 0.1747, 0.9931]
    """
    warn_outside_the_method(hull, speed)
    warn_outside("Holtrop's method", "diameter over draught", np.divide(diameter, hull.T_A), *_DIAMETER_OVER_DRAUGHT)
    warn_of_unlikely_propeller("Holtrop's method", pitch_ratio, area_ratio)
    return _factors(hull, water, screws, speed, diameter, pitch_ratio, area_ratio)


def _factors(
    hull: HullForm, water: Water, screws: Screws, V: ArrayLike, D: ArrayLike, P_D: ArrayLike, EAR: ArrayLike
) -> HullFactors:
    V, D, P_D, EAR = np.broadcast_arrays(V, D, P_D, EAR)
    C_B, C_P, C_V = hull.C_B, hull.C_P, viscous_coefficient(hull, V, water)
    if screws == "single":
        w, t = _single_screw_1982(hull, C_V, D) if hull.edition == 1982 else _single_screw_1984(hull, C_V, D)
        return HullFactors(w, t, 0.9922 - 0.05908 * EAR + 0.07424 * (C_P - 0.0225 * hull.lcb))
    if screws == "open stern":
        w = 0.3 * C_B + 10 * C_V * C_B - 0.1
        return HullFactors(w, np.full_like(w, 0.10), np.full_like(w, 0.98))
    if screws != "twin":
        raise ValueError(f'screws must be "single", "open stern" or "twin", not {screws!r}')
    w = 0.3095 * C_B + 10 * C_V * C_B - 0.23 * D / np.sqrt(hull.B * hull.T)
    t = 0.325 * C_B - 0.1885 * D / np.sqrt(hull.B * hull.T)
    return HullFactors(w, t, 0.9737 + 0.111 * (C_P - 0.0225 * hull.lcb) - 0.06325 * P_D)


def viscous_coefficient(hull: HullForm, V: Floats, water: Water) -> Floats:
    """C_V = (1 + k) C_F + C_A, with 1 + k of hull and appendages together."""
    one_plus_k = (hull.one_plus_k1 * hull.S + hull.one_plus_k2 * hull.S_APP) / (hull.S + hull.S_APP)
    return one_plus_k * friction_coefficient(hull, V, water) + hull.C_A


def _single_screw_1982(hull: HullForm, C_V: Floats, D: Floats) -> tuple[Floats, Floats]:
    L, B, C_stern, (c9, c11, C_P1) = hull.L, hull.B, hull.C_stern, _afterbody(hull, D)
    w = (
        c9 * C_V * L / hull.T_A * (0.0661875 + 1.21756 * c11 * C_V / (1 - C_P1))
        + 0.24558 * np.sqrt(B / (L * (1 - C_P1)))
        - 0.09726 / (0.95 - hull.C_P)
        + 0.11434 / (0.95 - hull.C_B)
        + 0.75 * C_stern * C_V
        + 0.002 * C_stern
    )
    c10 = B / L if L / B > 5.2 else 0.25 - 0.003328402 / (B / L - 0.134615385)
    t = 0.001979 * L / (B - B * C_P1) + 1.0585 * c10 - 0.00524 - 0.1418 * D**2 / (B * hull.T) + 0.0015 * C_stern
    return w, t


def _single_screw_1984(hull: HullForm, C_V: Floats, D: Floats) -> tuple[Floats, Floats]:
    L, B, C_P, (c9, c11, C_P1) = hull.L, hull.B, hull.C_P, _afterbody(hull, D)
    if C_P < 0.7:
        c19 = 0.12997 / (0.95 - hull.C_B) - 0.11056 / (0.95 - C_P)
    else:
        c19 = 0.18567 / (1.3571 - hull.C_M) - 0.71276 + 0.38648 * C_P
    c20 = 1 + 0.015 * hull.C_stern
    w = c20 * (
        c9 * C_V * L / hull.T_A * (0.050776 + 0.93405 * c11 * C_V / (1 - C_P1))
        + 0.27915 * np.sqrt(B / (L * (1 - C_P1)))
        + c19
    )
    t = 0.25014 * (B / L) ** 0.28956 * (np.sqrt(B * hull.T) / D) ** 0.2624 / (1 - C_P + 0.0225 * hull.lcb) ** 0.01762
    return w, t + 0.0015 * hull.C_stern


def _afterbody(hull: HullForm, D: Floats) -> tuple[Floats, Floats, float]:
    """c9, c11 and C_P1, which both editions share. As in their examples, the area in c8 includes the appendages."""
    B, T_A = hull.B, hull.T_A
    c8 = (hull.S + hull.S_APP) / (hull.L * D) * (B / T_A if B / T_A < 5 else (7 * B / T_A - 25) / (B / T_A - 3))
    c9 = np.where(c8 < 28, c8, 32 - 16 / (np.maximum(c8, 28) - 24))
    c11 = np.where(T_A / D < 2, T_A / D, 0.0833333 * (T_A / D) ** 3 + 1.33333)
    return c9, c11, 1.45 * hull.C_P - 0.315 - 0.0225 * hull.lcb


def holtrop_hull(form: HullForm, water: Water, shafts: int, open_stern: bool) -> Hull:
    unit_speed = np.sqrt(GRAVITY * form.L)
    speeds, (low, high) = _TABULATED_FROUDE_NUMBERS * unit_speed, FROUDE_RANGES[form.edition]
    screws: Screws = "twin" if shafts > 1 else "open stern" if open_stern else "single"
    return Hull(
        speeds,
        resistance_components(form, speeds, water).total / speeds**2,
        (low * unit_speed, high * unit_speed),
        f"Holtrop's method (Froude number {low:g} to {high:g})",
        SOURCES[form.edition],
        tuple(_cautions(form, shafts)),
        partial(_factors, form, water, screws),
    )


def _cautions(form: HullForm, shafts: int) -> Iterator[str]:
    for name, (value, (low, high)) in form.proportions.items():
        if not low <= value <= high:
            yield f"A {name} of {value:.2f} is outside the range of Holtrop's method ({low:g} to {high:g})."
    if shafts > 2:
        yield f"Holtrop's method has no hull factors for {shafts} shafts; those of twin screws were used."
