"""The velocities that unit strengths on a mesh induce. Points are (xyz, point), and results end in those two axes."""

from dataclasses import dataclass

import numpy as np

from propdesign.arrays import Floats
from propdesign.lattice.mesh import Mesh
from propdesign.lattice.segments import Kernels

_ITSELF_AND_IMAGE = np.array([1.0, -1.0])


@dataclass(frozen=True)
class Influence:
    mesh: Mesh
    kernels: Kernels
    points: Floats

    def lines(self, starts: Floats, ends: Floats, kept: int) -> Floats:
        """Of vortices between nodes that have their images. The first `kept` axes stay apart, and the rest add up."""
        shape = starts.shape[:kept]
        groups = int(np.prod(shape))
        strengths = np.broadcast_to(_ITSELF_AND_IMAGE, starts.shape[:-1]).reshape(groups, -1)
        found = self.kernels.vortices(
            self.points, starts.reshape(groups, -1, 3), ends.reshape(groups, -1, 3), strengths
        )
        return found.reshape(*shape, 3, -1)

    def horseshoes(self, *, by_blade: bool = False) -> Floats:
        """Of each bound vortex with its two legs as far as the trailing edge: (strip, vortex), and perhaps blade."""
        nodes, kept = self.mesh.with_images(self.mesh.nodes), 3 if by_blade else 2
        bound = self.lines(nodes[1:, :-1], nodes[:-1, :-1], kept)
        legs = np.cumsum(self.lines(nodes[:, :-1], nodes[:, 1:], kept)[:, ::-1], axis=1)[:, ::-1]
        return bound + legs[:-1] - legs[1:]

    def trailers(self, advance: float) -> Floats:
        """Of each strip's two legs, from the trailing edge on, on all blades."""
        nodes = self.mesh.with_images(self.mesh.trailing(advance))
        legs = self.lines(nodes[:, :-1], nodes[:, 1:], 1)
        legs[:, 0] += self.far_wake(advance)
        return legs[:-1] - legs[1:]

    def far_wake(self, advance: float) -> Floats:
        """The axial velocity of each edge's legs beyond their last node, as of a sleeve of vorticity on its axis."""
        mesh = self.mesh
        distance = (mesh.x[:, -1] + advance * mesh.ages[:, -1])[:, None] - self.points[0]
        itself, image = (
            distance / np.hypot(distance, radius[:, None]) for radius in (mesh.edges, mesh.edges[0] ** 2 / mesh.edges)
        )
        return mesh.count / (4 * np.pi * advance) * (itself - image)

    def sources(self, fluxes: Floats) -> Floats:
        """Of each strip's line sources, which lie on its vortices and have these fluxes."""
        nodes, strips = self.mesh.on_every_blade(self.mesh.nodes[:, :-1]), len(fluxes)
        strengths = np.repeat(fluxes, self.mesh.count, axis=1)
        starts, ends = nodes[1:].reshape(strips, -1, 3), nodes[:-1].reshape(strips, -1, 3)
        return self.kernels.sources(self.points, starts, ends, strengths)
