"""The points of one blade's lattice and of its trailing sheet. The last axis of an array of points is xyz."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from propdesign.arrays import Floats
from propdesign.geometry.blade import Blades
from propdesign.geometry.surface import mean_surface, turned_on_its_spindle
from propdesign.lattice.chordwise import Chordwise

# The boundary layer costs lift, as if the pitch angle were less by this times (t/c)(f/c). It is twice Kerwin and Lee's,
# and was chosen on the propellers of the validation page.
_VISCOUS_PITCH = 3.9
_THICKEST_CORRECTED = 0.3
_MOST_SWEEP = np.radians(70)  # beyond it an edge is a tip, to which the theory of swept wings does not apply
_TIP_INSET = 0.25  # of a strip
_WAKE_RINGS, _WIDEST_FIRST_RING = 18, 1 / 48  # the second is a share of the sheet


@dataclass(frozen=True)
class Fineness:
    strips: int = 16
    chordwise: int = 8


def in_space(x: Floats, radius: Floats, angle: Floats) -> Floats:
    return np.stack(np.broadcast_arrays(x, radius * np.cos(angle), radius * np.sin(angle)), axis=-1)


@dataclass(frozen=True, eq=False)
class Mesh:
    """`x` and `angle` have a row for each edge of a strip, and a column for each of the chordwise stations."""

    blades: Blades
    chordwise: Chordwise
    edges: Floats
    x: Floats
    angle: Floats
    viscous: bool
    sheet_angle: float = 2 * np.pi  # as far as the trailing sheet is laid out

    @classmethod
    def of(cls, blades: Blades, fineness: Fineness, turn: float = 0.0, *, viscous: bool = True) -> "Mesh":
        """`turn` is that of a controllable blade on its spindle."""
        hub, chordwise = blades.hub_ratio, Chordwise(fineness.chordwise)
        edges = hub + (1 - hub) * np.arange(fineness.strips + 1) / (fineness.strips + _TIP_INSET)
        thickness = np.minimum(blades.thickness_ratio(edges), _THICKEST_CORRECTED)
        less_pitch = viscous * _VISCOUS_PITCH * thickness * blades.camber(edges) / blades.chord(edges)
        x, angle = mean_surface(blades, edges, chordwise.stations, less_pitch)
        if turn:
            x, angle = turned_on_its_spindle(edges, x, angle, turn)
        return cls(blades, chordwise, edges, x, angle, viscous)

    @property
    def count(self) -> int:
        """Of blades."""
        return int(self.blades.count[0])

    @cached_property
    def radii(self) -> Floats:
        """Of the middle of each strip."""
        return (self.edges[1:] + self.edges[:-1]) / 2

    @cached_property
    def chord(self) -> Floats:
        """Of each strip: the mean of its edges'."""
        at_edges = 2 * self.blades.chord(self.edges)[0]
        return (at_edges[1:] + at_edges[:-1]) / 2

    @cached_property
    def nodes(self) -> Floats:
        return in_space(self.x, self.edges[:, None], self.angle)

    @cached_property
    def middles(self) -> Floats:
        """Half way across each strip, at each station."""
        return (self.nodes[1:] + self.nodes[:-1]) / 2

    @cached_property
    def control(self) -> Floats:
        """On the lattice's own straight lines. On the true surface they would spoil its convergence."""
        return self.middles[:, :-1] + self.chordwise.control_shares[:, None] * np.diff(self.middles, axis=1)

    @cached_property
    def bound(self) -> Floats:
        """Each spanwise vortex as a vector. It runs inwards, so that a positive circulation gives thrust."""
        return -np.diff(self.nodes[:, :-1], axis=0)

    @cached_property
    def panels(self) -> Floats:
        """The area from each vortex to the next station, as a vector towards the back at the control point."""
        across = -np.diff(self.nodes, axis=0)
        across = across[:, :-1] + self.chordwise.control_shares[:, None] * np.diff(across, axis=1)
        return np.cross(np.diff(self.middles, axis=1), across)

    @cached_property
    def normals(self) -> Floats:
        return self.panels / np.linalg.norm(self.panels, axis=-1, keepdims=True)

    @cached_property
    def sweep_cosine(self) -> Floats:
        """Of each strip's leading edge."""
        edge, chord = self.bound[:, 0], self.middles[:, 1] - self.middles[:, 0]
        sine = (edge * chord).sum(axis=-1) / np.linalg.norm(edge, axis=-1) / np.linalg.norm(chord, axis=-1)
        return np.maximum(np.sqrt(1 - sine**2), np.cos(_MOST_SWEEP))

    @cached_property
    def across_the_edge(self) -> Floats:
        """The unit vector aft from each strip's leading edge, square to it."""
        aft = np.cross(self.bound[:, 0], self.normals[:, 0])
        return aft / np.linalg.norm(aft, axis=-1, keepdims=True)

    @cached_property
    def suction_per_nose(self) -> Floats:
        """The force across each strip's leading edge, over the square of A0 V c."""
        return np.pi * np.diff(self.edges) / (self.chord * self.sweep_cosine**2)

    @cached_property
    def advance(self) -> float:
        """The blade's own pitch over 2 pi, at 0.7 R."""
        return float(np.interp(0.7, self.edges, np.ptp(self.x, axis=1) / np.ptp(self.angle, axis=1)))

    @cached_property
    def ages(self) -> Floats:
        """The angles behind the trailing edge of the trailing sheet's nodes, from zero, by edge."""
        return self._ages(np.r_[0, np.arange(self.chordwise.count // 2 + _WAKE_RINGS) + 0.5])

    @cached_property
    def ring_ages(self) -> Floats:
        """The same of the rings between those nodes, each at the place that answers to a control point."""
        return self._ages(np.arange(self.chordwise.count // 2 + _WAKE_RINGS, dtype=float))

    def _ages(self, steps: Floats) -> Floats:
        """They begin as the mirror image of the blade's own spacing, without which unsteady lift is far too great."""
        count = self.chordwise.count
        chord = np.abs(self.angle[:, :1] - self.angle[:, -1:]) / (1 - self.chordwise.stations[0])
        mirrored = chord * (1 - np.cos(np.pi * np.minimum(steps / count, 0.5))) / 2
        first = np.minimum(chord * np.pi / (2 * count), _WIDEST_FIRST_RING * self.sheet_angle)
        beyond, rest = np.maximum(steps - count / 2, 0), self.sheet_angle - chord / 2 - first * _WAKE_RINGS
        return mirrored + first * beyond + rest * (beyond / _WAKE_RINGS) ** 3

    def trailing(self, advance: float) -> Floats:
        """Those nodes, on helices that go `advance` aft in a radian. They do not contract."""
        return in_space(self.x[:, -1:] + advance * self.ages, self.edges[:, None], self.angle[:, -1:] - self.ages)

    def on_every_blade(self, points: Floats) -> Floats:
        """Along a new axis before the last, each blade a pitch further on in the rotation."""
        turned = (points[..., 1] + 1j * points[..., 2])[..., None] * np.exp(
            2j * np.pi * np.arange(self.count) / self.count
        )
        return np.stack([np.broadcast_to(points[..., :1], turned.shape), turned.real, turned.imag], axis=-1)

    def with_images(self, nodes: Floats) -> Floats:
        """Nodes by (edge, place) become (edge, place, blade, itself or its image in the hub, xyz)."""
        image = nodes.copy()
        image[..., 1:] *= (self.edges[0] / self.edges[:, None, None]) ** 2
        return np.stack([self.on_every_blade(nodes), self.on_every_blade(image)], axis=-2)
