"""The spacing of the vortices along a chord, and what their strengths say of the flow at the leading edge.

In thin-aerofoil theory the loading is gamma = 2 V A0 cot(theta / 2) + terms that vanish at both edges. A0 is the angle
of attack beyond the ideal one, and sets the suction peak in which a sheet cavity starts.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from propdesign.arrays import Floats


@dataclass(frozen=True)
class Chordwise:
    """Lan's cosine spacing. Stations are fractions of the chord."""

    count: int

    @cached_property
    def stations(self) -> Floats:
        """Of the vortices, and then the trailing edge."""
        return np.r_[(1 - np.cos((np.arange(self.count) + 0.5) * np.pi / self.count)) / 2, 1]

    @cached_property
    def panel_ends(self) -> Floats:
        """The leading edge, and then the control points, the last of which is on the trailing edge."""
        return (1 - np.cos(np.arange(self.count + 1) * np.pi / self.count)) / 2

    @cached_property
    def control_shares(self) -> Floats:
        """How far each control point lies from its own vortex towards the next station."""
        return (self.panel_ends[1:] - self.stations[:-1]) / np.diff(self.stations)

    @cached_property
    def to_nose(self) -> Floats:
        """The weights that turn the circulations into A0 V c, by carrying their cosine series to the leading edge."""
        theta = (np.arange(self.count) + 0.5) * np.pi / self.count
        return (1 + 2 * np.cos(np.outer(theta, np.arange(1, self.count))).sum(axis=1)) / (2 * np.pi)

    def in_two_dimensions(self, heights: Floats) -> tuple[Floats, Floats]:
        """The A0 and the lift coefficient that this lattice gives mean lines (rows) of these heights at `stations`.

        Neither is exact, and so it tells how much of a blade's A0 is only the lattice's own error.
        """
        downwash = 1 / (2 * np.pi * (self.panel_ends[1:, None] - self.stations[:-1]))
        circulation = np.linalg.solve(downwash, -(np.diff(heights) / np.diff(self.stations)).T).T
        return circulation @ self.to_nose, 2 * circulation.sum(axis=-1)
