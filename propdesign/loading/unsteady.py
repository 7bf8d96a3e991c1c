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
    *,
    compiled: bool = False,
) -> Loading:
    """`ship_speed` is in tip speeds, and `kt` is the blades' own. `compiled` is quicker, but loads numba."""
    inflow = np.outer(ship_speed * (1 - wake_fraction), wake.at(strip_radii(blades.hub_ratio, strips)[1])[0])
    mean = mean_loading(blades, inflow, kt, radii, strips, compiled=compiled)
    chord, mean_speed = 2 * blades.chord(radii), np.hypot(mean.axial_speed, mean.tangential_speed)

    _, pattern, swirl = wake.at(radii)
    axial_scale, swirl_scale = (ship_speed * wake.strength(wake_fraction))[:, None, None], ship_speed[:, None, None]
    cosine, sine = (mean.tangential_speed / mean_speed)[..., None], (mean.axial_speed / mean_speed)[..., None]
    gust = -(axial_scale * cosine) * pattern
    if swirl.any():
        gust -= (swirl_scale * sine) * swirl
    gust *= (_compiled_responses if compiled else _responses)(chord / (2 * mean_speed), np.clip(mean.response, 0.05, 1))

    speed = relative_speed(mean, wake, ship_speed, wake_fraction, radii, angles)
    # A change of speed along the flow changes the circulation with it, as far as the downwash lets it.
    steady = 2 * mean.circulation / chord
    lift = summed(gust, angles)
    lift *= 2 * np.pi
    lift += (steady * (1 - mean.response))[..., None]
    lift /= speed
    lift += (steady * mean.response / mean_speed)[..., None]
    return Loading(radii, angles, mean, speed, lift)


def relative_speed(
    mean: MeanLoading, wake: Wake, ship_speed: Floats, wake_fraction: Floats, radii: Floats, angles: Floats
) -> Floats:
    _, pattern, swirl = wake.at(radii)
    axial = np.multiply.outer(ship_speed * wake.strength(wake_fraction), summed(pattern, angles))
    axial += mean.axial_speed[..., None]
    tangential = mean.tangential_speed[..., None]
    if swirl.any():
        tangential = tangential - np.multiply.outer(ship_speed, summed(swirl, angles))
    squared = np.square(axial, out=axial)
    squared += tangential**2
    return np.sqrt(squared, out=squared)


@cache
def _sears_table() -> tuple[Floats, Floats]:
    k = np.maximum(_ROOT_FREQUENCIES**2, 1e-9)
    theodorsen = hankel2(1, k) / (hankel2(1, k) + 1j * hankel2(0, k))
    inverse = np.exp(1j * k) / ((j0(k) - 1j * j1(k)) * theodorsen + 1j * j1(k))
    return inverse, np.r_[np.diff(inverse), 0]


def _inverse_sears(root_frequency: Floats) -> Floats:
    """1 / S, timed from the gust's arrival at the leading edge."""
    place = np.minimum(root_frequency / _ROOT_FREQUENCIES[1], len(_ROOT_FREQUENCIES) - 1)
    below = place.astype(np.intp)
    place -= below
    values, slopes = _sears_table()
    inverse = slopes.take(below)
    inverse *= place
    inverse += values.take(below)
    return inverse


def _responses(first_frequency: Floats, steady_response: Floats) -> Floats:
    """S / (1 + S (1 / R - 1)) for each harmonic, along a further axis, timed from the gust's arrival at mid-chord."""
    inverse = _inverse_sears(np.multiply.outer(np.sqrt(first_frequency), np.sqrt(np.arange(1, HARMONICS + 1))))
    inverse += (1 / steady_response - 1)[..., None]
    # Each harmonic's phase is a power of the first's, which is far cheaper than its own exponential.
    to_mid_chord = np.cumprod(np.broadcast_to(np.exp(1j * first_frequency)[..., None], inverse.shape), axis=-1)
    to_mid_chord /= inverse
    return to_mid_chord


def _compiled_responses(first_frequency: Floats, steady_response: Floats) -> Floats:
    from propdesign.loading import compiled

    sections = map(np.ascontiguousarray, (first_frequency, steady_response))
    return np.asarray(compiled.responses(*sections, HARMONICS, *_sears_table(), _ROOT_FREQUENCIES[1]))
