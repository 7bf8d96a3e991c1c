"""The pressure on the hull above the propeller, at blade rate. No measurement checks it: it ranks designs.

The water is incompressible and streams past at U. A volume V, of cavity or of blade, and a force F on a blade, give

    p = rho (d/dt + U d/dx)^2 (V / 4 pi d) - F . (from it to the hull) / (4 pi d^3)

at a distance d. The hull is a flat wall, which doubles that. Cavities are quasi-steady, and the tip vortex is left out.
Lengths are in propeller radii, speeds in tip speeds, and pressures in rho (tip speed)^2.
"""

from functools import lru_cache

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.cavitation.revolution import Revolution
from propdesign.structure.sections import section_areas

SOURCE = "Breslin and Andersen (1994), Hydrodynamics of Ship Propellers: the pressure field of blades and cavities."
_WALL = 2.0
_UNDER_THE_MIDDLE = np.array([0.8])  # the radius whose mid-chord passes right below the first point
# How far aft and across they lie. At one point alone the parts can cancel, as they cannot all over a hull.
POINTS = np.array([[0, 0], [-0.35, 0], [0.35, 0], [0, -0.35], [0, 0.35]])
_LONGEST = 2.0  # chords, for the place of a cavity
# Chebyshev's points, which spread a section's volume along the chord as an ellipse. Its load is spread likewise.
_ANGLES = np.arange(1, 5) * np.pi / 5
_STATIONS, _SHARES = np.cos(_ANGLES) / 2, 2 / 5 * np.sin(_ANGLES) ** 2


def amplitude_of(values: Floats, order: Ints) -> Floats:
    """Complex, of one harmonic for each design, from even samples round the turn on the last axis."""
    count = values.shape[-1]
    waves = np.array([_wave(each, count) for each in range(order.max() + 1)])[order]
    return (values.reshape(len(values), -1, count) @ waves).view(complex).reshape(values.shape[:-1])


@lru_cache(maxsize=64)
def _wave(order: int, count: int) -> Floats:
    """A row for each sample: its weights in the real and the imaginary part."""
    phases = 2 * np.pi * order * np.arange(count) / count
    return 2 / count * np.column_stack([np.cos(phases), -np.sin(phases)])


def of_volumes(volume: Floats, behind: Floats, distance: Floats, order: Ints, stream: Floats) -> Floats:
    """The complex amplitude that volumes give at points so far `behind` them. By (design, point, volume)."""
    potential, k, u = volume / (4 * np.pi * distance), order[:, None, None], stream[:, None, None]
    slope = -behind / distance**2
    bend = 3 * slope**2 - 1 / distance**2
    return (
        -(k**2) * amplitude_of(potential, order)
        + 2j * k * u * amplitude_of(potential * slope, order)
        + u**2 * amplitude_of(potential * bend, order)
    )


def cavity_volume(revolution: Revolution) -> Floats:
    """The greatest on one blade. A skewed blade's sections meet the wake's peak one after another."""
    volumes, radii = _cavities(revolution), revolution.loading.radii
    count = volumes.shape[-1]
    place = np.arange(count) - revolution.blades.skew(radii)[..., None] * count / (2 * np.pi)
    before, share = np.divmod(place, 1)
    earlier, later = (np.take_along_axis(volumes, (before.astype(int) + step) % count, -1) for step in (0, 1))
    return (earlier + share * (later - earlier)).sum(axis=1).max(axis=1)


def hull_pressure(revolution: Revolution, clearance: Floats) -> Floats:
    """The greatest amplitude at the `POINTS` of a hull, whose `clearance` above the tips is a share of the diameter."""
    blades, loading, order = revolution.blades, revolution.loading, revolution.blades.count
    radii, radius = loading.radii, loading.radii[:, None]
    chord, phi = 2 * blades.chord(radii)[..., None], blades.pitch_angle(radii)[..., None]
    mid_chord = (blades.total_rake(_UNDER_THE_MIDDLE) - blades.total_rake(radii))[..., None] * 2
    stream, widths = revolution.ship_speed * (1 - revolution.wake_fraction), _widths(revolution)
    # These arrays run over (design, point, radius, angle).
    up, (further_aft, across) = (1 + 2 * clearance)[:, None, None, None], POINTS.T[..., None, None]

    def place(aft: Floats) -> tuple[Floats, Floats]:
        """Of what lies so many chords aft of mid-chord: how far each point is aft of it, and its angle of lag."""
        behind = (mid_chord - aft * chord * np.sin(phi))[:, None] + further_aft
        return behind, (aft * chord * np.cos(phi) / radius)[:, None]

    behind, lag = place(np.minimum(revolution.sheet.length, _LONGEST) / 2 - 0.5)
    sine, cosine = np.sin(loading.angles - lag), np.cos(loading.angles - lag)
    distance = np.sqrt(behind**2 + (up - radius * cosine) ** 2 + (across - radius * sine) ** 2)
    by_radius = of_volumes(_cavities(revolution)[:, None], behind, distance, order, stream)

    volume, load = (4 * section_areas(blades, radii) * widths)[:, None], revolution.circulation * widths[:, None]
    thrust, drag = loading.mean.tangential_speed[:, None], loading.mean.axial_speed[:, None]
    k, u, turn = order[:, None, None], stream[:, None, None], np.array([np.cos(loading.angles), np.sin(loading.angles)])
    for station, share in zip(_STATIONS, _SHARES, strict=True):
        # A station keeps its volume and its place on the blade, so they are factors of the harmonics of 1 / d^n.
        behind, lag = place(station)
        towards, onward = up * np.cos(lag) - across * np.sin(lag), across * np.cos(lag) + up * np.sin(lag)
        square = _round_the_turn(-2 * radius * towards, -2 * radius * onward, turn)
        square += behind**2 + up**2 + across**2 + radius**2
        inverse_square = np.reciprocal(square, out=square)
        power = np.sqrt(inverse_square)
        first = amplitude_of(power, order)
        third = amplitude_of(np.multiply(power, inverse_square, out=power), order)
        fifth = amplitude_of(np.multiply(power, inverse_square, out=inverse_square), order)
        aft = behind[..., 0]
        of_volume = volume * (u**2 * (3 * aft**2 * fifth - third) - 2j * k * u * aft * third - k**2 * first)
        power *= load[:, None]
        of_thrust = thrust * aft * amplitude_of(power, order)
        power *= _round_the_turn(onward, -towards, turn)
        by_radius += share / (4 * np.pi) * (of_volume + of_thrust + drag * amplitude_of(power, order))
    lags = np.exp(-1j * order[:, None] * blades.skew(radii))[:, None]
    return _WALL * order * np.abs((by_radius * lags).sum(axis=2)).max(axis=1)


def _round_the_turn(of_cosine: Floats, of_sine: Floats, turn: Floats) -> Floats:
    """Their sum at each angle, on the last axis. `turn` has a row of cosines and one of sines."""
    return (np.column_stack([of_cosine.ravel(), of_sine.ravel()]) @ turn).reshape(*of_cosine.shape[:-1], -1)


def _widths(revolution: Revolution) -> Floats:
    """Of the strip that each radius stands for, if all that is summed vanishes at the hub and the tip."""
    ends = np.r_[revolution.blades.hub_ratio, revolution.loading.radii, 1]
    return (ends[2:] - ends[:-2]) / 2


def _cavities(revolution: Revolution) -> Floats:
    """Their volume on each strip."""
    sheet, chord = revolution.sheet, 2 * revolution.blades.chord(revolution.loading.radii)
    return sheet.length * sheet.thickness * (chord**2 * _widths(revolution))[..., None]
