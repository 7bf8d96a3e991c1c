"""Designs a section from its pressure, by Eppler's conformal mapping (Eppler 1990, Airfoil Design and Data).

The section is the image of a circle, with phi running from the trailing edge over the back. On each arc the speed v is
set at that arc's own angle of attack alpha, measured from zero lift. With a trailing edge of angle pi epsilon,

    P(phi) = ln(2 |cos(phi / 2 - alpha)| (2 sin(phi / 2))^epsilon / v)

fixes the mapping. The section closes, in a stream of unit speed, if the Fourier series of P starts 0 + (1 - epsilon)
cos(phi) + 0 sin(phi). Those three conditions set the level of speed and the amount of recovery on each side, and P's
continuity at the trailing edge sets where the leading edge divides the arcs.
"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from propdesign.arrays import Floats

_POINTS = 1024
_PHI = 2 * np.pi * np.arange(_POINTS + 1) / _POINTS
_X = (1 + np.cos(_PHI)) / 2  # nearly the distance from the leading edge, on a thin section
_EPSILON = 0.03
_TRAILING_EDGE = _EPSILON * np.log(
    np.maximum(2 * np.sin(_PHI / 2), 2 * np.sin(np.pi / 15))
)  # v falls to zero within 24°
_HARMONICS = np.array([np.ones(_POINTS), 2 * np.cos(_PHI[:-1]), 2 * np.sin(_PHI[:-1])]) / _POINTS


@dataclass(frozen=True)
class PressureParameters:
    """Angles are radians from zero lift; places are fractions of the chord."""

    alpha_m: float  # at which the speed on the back is uniform aft of the cross point
    alpha_i: float  # at which it is uniform ahead of it
    cross_point: float
    alpha_face: float  # the same three for the face, whose leading edge is designed for the lower angle
    alpha_face_nose: float
    face_cross_point: float
    recovery_start: float
    recovery_shape: float  # the logarithm of speed falls with this power of the distance from there
    face_recovery_start: float


@dataclass(frozen=True)
class InverseDesign:
    points: Floats  # (x, y) from the trailing edge over the back, with the zero-lift line along x
    angle: Floats  # at which the speed of each point was prescribed
    speed: Floats


def inverse_design(parameters: PressureParameters) -> InverseDesign | None:
    """None if no section has this pressure."""
    low, high = np.pi + 2 * parameters.alpha_face_nose, np.pi + 2 * parameters.alpha_i
    if not low + 2e-3 < high:
        return None

    def step_at_trailing_edge(leading_edge: float) -> float:
        return float(np.subtract(*_mapping(parameters, leading_edge)[0][[0, -1]]))

    if step_at_trailing_edge(low + 1e-4) * step_at_trailing_edge(high - 1e-4) > 0:
        return None
    p, angle = _mapping(parameters, brentq(step_at_trailing_edge, low + 1e-4, high - 1e-4, xtol=1e-9))
    conjugate = np.fft.irfft(1j * np.fft.rfft(p[:-1]))
    from_trailing_edge = np.abs(2 * np.sin(_PHI / 2))
    turn = _PHI / 2 - _EPSILON * (np.pi - _PHI) / 2 + np.r_[conjugate, conjugate[0]]
    slope = -(from_trailing_edge ** (1 - _EPSILON)) * np.exp(p + 1j * turn)
    outline = np.r_[0, np.cumsum((slope[1:] + slope[:-1]) / 2)]
    outline -= outline[-1] * _PHI / (2 * np.pi)  # what the quadrature leaves open
    speed = 2 * np.abs(np.cos(_PHI / 2 - angle)) * from_trailing_edge**_EPSILON * np.exp(-p)
    outline = 1 + outline / np.abs(outline).max()
    return InverseDesign(np.column_stack([outline.real, outline.imag]), angle, speed)


def _mapping(parameters: PressureParameters, leading_edge: float) -> tuple[Floats, Floats]:
    """P and each point's angle, with the arcs of back and face meeting at `leading edge`."""
    back_cross, face_cross = np.arccos(2 * np.array([parameters.cross_point, parameters.face_cross_point]) - 1)
    ends = np.array(
        [min(back_cross, leading_edge - 0.05), leading_edge, max(2 * np.pi - face_cross, leading_edge + 0.05)]
    )
    angles = np.array([parameters.alpha_m, parameters.alpha_i, parameters.alpha_face_nose, parameters.alpha_face])

    def stream(phi: Floats, alpha: Floats) -> Floats:
        return np.log(2 * np.abs(np.cos(phi / 2 - alpha)))

    # P is continuous, so the level of speed steps from arc to arc.
    steps = np.cumsum(np.r_[0, stream(ends, angles[1:]) - stream(ends, angles[:-1])])
    arc = np.searchsorted(ends, _PHI)
    known = stream(_PHI, angles[arc]) - steps[arc] + _TRAILING_EDGE
    start = np.where(arc == 0, parameters.recovery_start, parameters.face_recovery_start)
    recovery = np.maximum((_X - start) / (1 - start), 0) ** parameters.recovery_shape
    free = np.array([np.ones_like(_PHI), recovery * (arc == 0), recovery * (arc == 3)])
    amounts = np.linalg.solve(_HARMONICS @ free[:, :-1].T, [0, 1 - _EPSILON, 0] - _HARMONICS @ known[:-1])
    return known + amounts @ free, angles[arc]
