"""Where a result's sheet cavity lies on its blade, at any angle of the generator line from the top."""

from dataclasses import replace

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.geometry.offsets import Offsets
from propdesign.result.blade_records import BladeDiagrams

ANGLES = np.arange(-180, 180, 10)
_DRAWN_PAST_THE_EDGE = 1.15  # chords


def in_radii(offsets: Offsets) -> Offsets:
    """The same blade with a radius of 1, as the functions below take it."""
    names = "chord", "pitch", "thickness", "leading_edge", "rake", "back", "face"
    return replace(offsets, diameter=2.0, **{name: 2 * getattr(offsets, name) / offsets.diameter for name in names})


def lead_angle(offsets: Offsets, radii: Floats, station: Floats | float) -> Floats:
    """The angle by which a station of the chord is ahead of the generator line."""
    to_angle = np.cos(np.arctan2(offsets.pitch, 2 * np.pi * offsets.radii)) / offsets.radii
    edge, chord = (np.interp(radii, offsets.radii, each * to_angle) for each in (offsets.leading_edge, offsets.chord))
    return edge - station * chord


def at_angles(table: list[list[float]], blade: BladeDiagrams, offsets: Offsets, angles: Ints, radii: Floats) -> Floats:
    """One of the blade's tables, with a row for each angle and a column for each radius.

    The table's own angles are those of mid-chord.
    """
    rows = zip(np.degrees(lead_angle(offsets, np.array(blade.radii), 0.5)), table, strict=True)
    by_radius = [np.interp(angles + lead, blade.angles_deg, row, period=360) for lead, row in rows]
    return np.array([np.interp(radii, blade.radii, values) for values in np.transpose(by_radius)])


def drawn_lengths(blade: BladeDiagrams, offsets: Offsets, angles: Ints, radii: Floats) -> Floats:
    """Over the chord."""
    return np.minimum(at_angles(blade.cavity_length, blade, offsets, angles, radii), _DRAWN_PAST_THE_EDGE)


def widest_angle(blade: BladeDiagrams, offsets: Offsets) -> int:
    """Of `ANGLES`, the one with the most cavity; or of equals, the nearest to the top."""
    extents = at_angles(blade.cavity_length, blade, offsets, ANGLES, np.array(blade.radii)).sum(axis=1)
    return int(min(ANGLES[extents == extents.max()], key=abs))
