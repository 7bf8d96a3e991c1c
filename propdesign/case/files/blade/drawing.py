"""What a geometry file says, in the conventions of `BladeTable`, before it is checked and completed."""

from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.case.files.selection import Reading
from propdesign.geometry.blade import pitch_angle
from propdesign.geometry.table import SectionOffsets

SAME_RADIUS = 1e-4  # r/R
_PLACEHOLDER = 0.02  # of the widest chord; programs that divide by the chord are given such a tip in place of none


@dataclass(frozen=True, eq=False)
class Radials:
    """An entry for each radius. Thickness and camber are NaN where the file leaves them to its offsets."""

    rows: Ints  # in the file
    radii: Floats
    chord: Floats
    pitch: Floats
    thickness: Floats
    camber: Floats
    skew: Floats
    rake: Floats

    @property
    def shape(self) -> dict[str, Floats]:
        """The six distributions, by name."""
        return {each.name: getattr(self, each.name) for each in fields(self)[2:]}

    def taken(self, places: Ints | slice) -> Self:
        return type(self)(*(getattr(self, each.name)[places] for each in fields(self)))

    def with_section(self, place: int, radius: float, shape: dict[str, float]) -> Self:
        """The new section takes the row of its neighbour, from which it was derived."""
        rows = np.insert(self.rows, place, self.rows[min(place, len(self.rows) - 1)])
        longer = {name: np.insert(values, place, shape[name]) for name, values in self.shape.items()}
        return type(self)(rows, np.insert(self.radii, place, radius), **longer)


@dataclass(frozen=True, eq=False)
class Drawing:
    radials: Radials
    reading: Reading
    offsets: tuple[SectionOffsets, ...] = ()
    count: int | None = None
    diameter: float | None = None  # m
    hub_ratio: float | None = None
    area_ratio: float | None = None
    hand: str | None = None
    named_forms: tuple[str, str] | None = None  # of the thickness and of the mean line, in the file's words
    rounding: tuple[float, float] = (0.0, 0.0)  # of the stated thickness and camber, over the diameter


def without_chord(radii: Floats, chord: Floats) -> Ints:
    """The places of a tip whose chord is zero, or stands for zero."""
    return np.flatnonzero((np.abs(radii - 1) < SAME_RADIUS) & (chord >= 0) & (chord <= _PLACEHOLDER * chord.max()))


def skew_of_length(length: Floats, radii: Floats, pitch: Floats) -> Floats:
    """The angle about the shaft that a length along the pitch helix spans."""
    off_the_axis = np.maximum(radii, SAME_RADIUS)
    return 2 * length * np.cos(pitch_angle(pitch, off_the_axis)) / off_the_axis
