"""What each section meets round one turn: its speed and its lift.

A wake harmonic is a gust, of which a wide blade feels only part. The two-dimensional response is Sears's function S,
and the blade's own downwash opposes it as it does in steady flow, where the lifting line gives the response R:

    circulation = pi c gust S / (1 + S (1 / R - 1))

Joining the two in this way is our own. A blade angle is that of the section's mid-chord: skew and rake are left out.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.special import hankel2, j0, j1

from propdesign.arrays import Floats
from propdesign.geometry.blade import Blades
from propdesign.hull.wake import HARMONICS, Wake, summed
from propdesign.loading.induction import strip_radii
from propdesign.loading.lifting_line import STRIPS, MeanLoading, mean_loading

_ROOT_FREQUENCIES = np.linspace(0, 8, 1601)


@dataclass(frozen=True)
class Loading:
    """Arrays of (design, radius, angle). Speeds are in tip speeds."""

    radii: Floats
    angles: Floats
    mean: MeanLoading
    speed: Floats  # relative to the section, with the induced speeds
    lift: Floats


def section_loading(
    blades: Blades,
    wake: Wake,
    ship_speed: Floats,
    wake_fraction: Floats,
    kt: Floats,
    radii: Floats,
    angles: Floats,
    strips: int = STRIPS,
) -> Loading:
    """`ship_speed` is in tip speeds, and `kt` is the blades' own."""
    inflow = np.outer(ship_speed * (1 - wake_fraction), wake.at(strip_radii(blades.hub_ratio, strips)[1])[0])
    mean = mean_loading(blades, inflow, kt, radii, strips)
    chord, mean_speed = 2 * blades.chord(radii), np.hypot(mean.axial_speed, mean.tangential_speed)

    _, pattern, swirl = wake.at(radii)
    axial_scale, swirl_scale = (ship_speed * wake.strength(wake_fraction))[:, None, None], ship_speed[:, None, None]
    cosine, sine = (mean.tangential_speed / mean_speed)[..., None], (mean.axial_speed / mean_speed)[..., None]
    gust = -(axial_scale * cosine) * pattern - (swirl_scale * sine) * swirl
    frequency = (chord / (2 * mean_speed))[..., None] * np.arange(1, HARMONICS + 1)
    inverse_sears, to_mid_chord = _sears(frequency)
    harmonics = gust * to_mid_chord / (inverse_sears + (1 / np.clip(mean.response, 0.05, 1) - 1)[..., None])

    speed = relative_speed(mean, wake, ship_speed, wake_fraction, radii, angles)
    # A change of speed along the flow changes the circulation with it, as far as the downwash lets it.
    steady = (mean.circulation / chord)[..., None] * (
        1 + mean.response[..., None] * (speed / mean_speed[..., None] - 1)
    )
    return Loading(radii, angles, mean, speed, 2 * (steady + np.pi * summed(harmonics, angles)) / speed)


def relative_speed(
    mean: MeanLoading, wake: Wake, ship_speed: Floats, wake_fraction: Floats, radii: Floats, angles: Floats
) -> Floats:
    _, pattern, swirl = wake.at(radii)
    axial = np.multiply.outer(ship_speed * wake.strength(wake_fraction), summed(pattern, angles))
    tangential = np.multiply.outer(ship_speed, summed(swirl, angles))
    return np.sqrt((mean.axial_speed[..., None] + axial) ** 2 + (mean.tangential_speed[..., None] - tangential) ** 2)


@cache
def _sears_table() -> tuple[Floats, Floats]:
    k = np.maximum(_ROOT_FREQUENCIES**2, 1e-9)
    theodorsen = hankel2(1, k) / (hankel2(1, k) + 1j * hankel2(0, k))
    inverse = np.exp(1j * k) / ((j0(k) - 1j * j1(k)) * theodorsen + 1j * j1(k))
    return inverse, np.r_[np.diff(inverse), 0]


def _sears(frequency: Floats) -> tuple[Floats, Floats]:
    """1 / S at each frequency, timed from the gust's arrival at the leading edge, and the phase from there to
    mid-chord."""
    place = np.minimum(np.sqrt(frequency), _ROOT_FREQUENCIES[-1]) / _ROOT_FREQUENCIES[1]
    below = place.astype(np.intp)
    values, slopes = _sears_table()
    return values[below] + (place - below) * slopes[below], np.exp(1j * frequency)
