"""The ship's wake at the propeller. Speeds are fractions of the ship's.

Angles run from the top in the direction of rotation, and tangential speed is counted in that direction too.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np
from scipy.interpolate import CubicSpline

from propdesign.arrays import Floats

HARMONICS = 18  # a blade is too wide to feel more
_SAMPLES = np.arange(360) * np.pi / 180

# The typical wakes are our own round figures, shaped after a container ship's: a peak at the top, as wide as this at
# half its depth. Behind a single screw's skeg it deepens with the mean wake; behind a shaft bracket it is always there.
SINGLE_SCREW_WIDTH, TWIN_SCREW_WIDTH = np.radians(60), np.radians(40)


@dataclass(frozen=True, eq=False)
class Wake:
    """Axial speed = (1 - w) profile(r) + strength(w) pattern(r, angle), so that its mean over the disc is 1 - w."""

    description: str
    radii: Floats
    profile: Floats
    pattern: Floats  # complex harmonics 1, 2, ... (columns) at each radius
    swirl: Floats  # likewise, of the tangential speed
    strength: Callable[[Floats], Floats]
    upflow: float = 0.0  # across the disc, as an inclined shaft meets it

    def at(self, radii: Floats) -> tuple[Floats, Floats, Floats]:
        """Profile, pattern and swirl, held at their end values outside the table."""
        place = np.interp(radii, self.radii, np.arange(len(self.radii)))
        weights = np.maximum(1 - np.abs(np.subtract.outer(place, np.arange(len(self.radii)))), 0)
        return weights @ self.profile, weights @ self.pattern, weights @ self.swirl + 1j * self.outflow

    @property
    def outflow(self) -> Floats:
        """The harmonics of the radial speed. Only the upflow is known of it, and a quarter turn on that is a swirl."""
        return self.upflow * (np.arange(HARMONICS) == 0)

    def deepened(self, factor: float) -> "Wake":
        """With its axial speeds so many times further from their mean."""
        return replace(self, strength=lambda wake_fraction: factor * self.strength(wake_fraction))

    def axial(self, wake_fraction: float, radii: Floats, angles: Floats) -> Floats:
        """A row for each radius."""
        profile, pattern, _ = self.at(radii)
        return (1 - wake_fraction) * profile[:, None] + self.strength(np.asarray(wake_fraction)) * summed(
            pattern, angles
        )


def summed(harmonics: Floats, angles: Floats) -> Floats:
    """The values round the turn, from complex harmonics 1, 2, ... on the last axis."""
    parts = np.ascontiguousarray(harmonics, dtype=complex).view(float).reshape(-1, 2 * HARMONICS)
    return (parts @ _waves(tuple(np.asarray(angles).tolist()))).reshape(*harmonics.shape[:-1], len(angles))


@lru_cache(maxsize=16)
def _waves(angles: tuple[float, ...]) -> Floats:
    """A row for the real part of each harmonic, and after it one for the imaginary part."""
    phase = np.outer(np.arange(1, HARMONICS + 1), angles)
    return np.stack([np.cos(phase), -np.sin(phase)], axis=1).reshape(2 * HARMONICS, -1)


def _harmonics(samples: Floats) -> Any:
    return 2 * np.fft.rfft(samples)[..., 1 : HARMONICS + 1] / len(_SAMPLES)


def peak_wake(description: str, width: float, depth: Callable[[Floats], Floats]) -> Wake:
    """A bell-shaped peak at the top, the same at every radius, whose `depth` may depend on the wake fraction."""
    from_top = np.minimum(_SAMPLES, 2 * np.pi - _SAMPLES)
    pattern = np.tile(_harmonics(-(0.5 ** ((2 * from_top / width) ** 2))), (2, 1))
    return Wake(description, np.array([0.0, 1.0]), np.ones(2), pattern, 0 * pattern, depth)


def uniform_flow() -> Wake:
    none = np.zeros((2, HARMONICS), dtype=complex)
    return Wake("uniform", np.array([0.0, 1.0]), np.ones(2), none, none, np.zeros_like)


def typical_wake(*, behind_skeg: bool) -> Wake:
    if behind_skeg:
        description = "typical of a single screw: a peak 60° wide, as deep as 1.5 times the wake fraction (at most 0.5)"
        return peak_wake(description, SINGLE_SCREW_WIDTH, lambda fraction: np.clip(1.5 * fraction, 0, 0.5))
    description = (
        "typical of twin screws or an open shaft: a peak 40° wide, as deep as the wake fraction plus 0.1 (at most 0.5)"
    )
    return peak_wake(description, TWIN_SCREW_WIDTH, lambda fraction: np.clip(fraction + 0.1, 0, 0.5))


def tabulated_wake(description: str, radii: Floats, angles: Floats, axial: Floats, tangential: Floats) -> Wake:
    """From a survey, with a row for each radius. Its axial speeds are scaled together to the effective wake."""
    closed = np.r_[angles, angles[0] + 2 * np.pi]
    axial, tangential = (
        CubicSpline(closed, np.c_[each, each[:, 0]], axis=1, bc_type="periodic")(_SAMPLES)
        for each in (axial, tangential)
    )
    disc = np.linspace(0.2, 1, 81)
    mean = np.average(np.interp(disc, radii, axial.mean(axis=1)), weights=disc * np.r_[0.5, np.ones(79), 0.5])
    return Wake(
        description, radii, axial.mean(axis=1) / mean, _harmonics(axial) / mean, _harmonics(tangential), lambda w: 1 - w
    )
