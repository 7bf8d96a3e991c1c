"""The pressure on the hull above the propeller, at blade rate. No measurement checks it: it ranks designs.

The water is incompressible and streams past at U. A volume V, of cavity or of blade, and a force F on a blade, give

    p = rho (d/dt + U d/dx)^2 (V / 4 pi d) - F . (from it to the hull) / (4 pi d^3)

at a distance d. The hull is a flat wall, which doubles that. Cavities are quasi-steady, and the tip vortex is left out.
Lengths are in propeller radii, speeds in tip speeds, and pressures in rho (tip speed)^2.
"""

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
    phases = 2 * np.pi * np.outer(order, np.arange(count)) / count
    parts = values.reshape(len(values), -1, count) @ np.stack([np.cos(phases), -np.sin(phases)], axis=-1)
    return 2 / count * (parts[..., 0] + 1j * parts[..., 1]).reshape(values.shape[:-1])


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

    def place(aft: Floats) -> tuple[Floats, Floats, Floats]:
        """Of what lies so many chords aft of mid-chord: how far each point is aft of it, ahead of it in its own
        motion, and away."""
        angle = (loading.angles - aft * chord * np.cos(phi) / radius)[:, None]
        behind, sine, cosine = (
            (mid_chord - aft * chord * np.sin(phi))[:, None] + further_aft,
            np.sin(angle),
            np.cos(angle),
        )
        square = behind**2 + (up - radius * cosine) ** 2 + (across - radius * sine) ** 2
        return behind, across * cosine - up * sine, np.sqrt(square)

    behind, _, distance = place(np.minimum(revolution.sheet.length, _LONGEST) / 2 - 0.5)
    by_radius = of_volumes(_cavities(revolution)[:, None], behind, distance, order, stream)
    volume, load = (
        (4 * section_areas(blades, radii) * widths)[:, None, :, None],
        revolution.circulation * widths[:, None],
    )
    thrust, drag = (
        (load * each[..., None])[:, None] for each in (loading.mean.tangential_speed, loading.mean.axial_speed)
    )
    for station, share in zip(_STATIONS, _SHARES, strict=True):
        behind, onward, distance = place(station)
        of_forces = (thrust * behind + drag * onward) / (4 * np.pi * distance * distance * distance)
        by_radius += share * (of_volumes(volume, behind, distance, order, stream) + amplitude_of(of_forces, order))
    lags = np.exp(-1j * order[:, None] * blades.skew(radii))[:, None]
    return _WALL * order * np.abs((by_radius * lags).sum(axis=2)).max(axis=1)


def _widths(revolution: Revolution) -> Floats:
    """Of the strip that each radius stands for, if all that is summed vanishes at the hub and the tip."""
    ends = np.r_[revolution.blades.hub_ratio, revolution.loading.radii, 1]
    return (ends[2:] - ends[:-2]) / 2


def _cavities(revolution: Revolution) -> Floats:
    """Their volume on each strip."""
    sheet, chord = revolution.sheet, 2 * revolution.blades.chord(revolution.loading.radii)
    return sheet.length * sheet.thickness * (chord**2 * _widths(revolution))[..., None]
