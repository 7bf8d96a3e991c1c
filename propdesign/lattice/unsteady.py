"""The response of a lattice to the harmonics of a wake, as small changes about a steady flow.

A quantity of order k is Re(amplitude exp(i k t)), where t is the angle of the blade's generator line. The next blade
is a pitch further on, and the trailing sheet remembers the circulation that the blade had when it was shed.
"""

from dataclasses import dataclass

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.lattice.influence import Influence
from propdesign.lattice.mesh import Mesh
from propdesign.lattice.steady import Lattice, Steady, thrust_and_torque


@dataclass(frozen=True)
class Response:
    """Complex amplitudes on one blade. Arrays start with the axes (gust, order)."""

    circulation: Floats  # by (strip, vortex)
    lift: Floats  # the force on each strip, along its normals
    thrust: Floats
    torque: Floats


def respond(lattice: Lattice, steady: Steady, orders: Ints, gusts: Floats) -> Response:
    """`gusts` are complex amplitudes round the disc, by (gust, order, strip, axial or radial or tangential)."""
    mesh, k = lattice.mesh, orders[:, None, None]
    points = mesh.middles[:, :-1]
    across = (_gust_at(mesh.control, gusts, k) * mesh.normals).sum(axis=-1)
    by_order = across.reshape(*across.shape[:2], -1).transpose(1, 2, 0)
    circulation = np.linalg.solve(_matrices(lattice, steady.advance, orders), -by_order).transpose(2, 0, 1)
    circulation = circulation.reshape(across.shape)

    # All forces act along the normals, as the leading edge's suction does. The last part is the potential's change.
    normals = (mesh.normals + np.concatenate([mesh.normals[:, :1], mesh.normals[:, :-1]], axis=1)) / 2
    along_the_chord = np.cross(mesh.bound, normals)
    on_vortices = circulation * (steady.velocity * along_the_chord).sum(axis=-1)
    on_vortices += steady.circulation * (_gust_at(points, gusts, k) * along_the_chord).sum(axis=-1)
    if mesh.viscous:
        nose, swing = steady.circulation @ mesh.chordwise.to_nose, circulation @ mesh.chordwise.to_nose
        on_vortices[..., 0] += 2 * np.abs(nose) * swing * mesh.suction_per_nose
    pressure = 1j * k * np.cumsum(circulation, axis=-1)
    thrust, torque = thrust_and_torque(points, on_vortices[..., None] * normals) + thrust_and_torque(
        (points + mesh.middles[:, 1:]) / 2, pressure[..., None] * mesh.panels
    )
    lift = (on_vortices + pressure * np.linalg.norm(mesh.panels, axis=-1)).sum(axis=-1)
    return Response(circulation, lift, thrust, torque)


def _gust_at(points: Floats, gusts: Floats, k: Ints) -> Floats:
    """As vectors, at points by (strip, place)."""
    angle = np.arctan2(points[..., 2], points[..., 1])
    phase, cosine, sine = np.exp(1j * k * angle), np.cos(angle), np.sin(angle)
    axial, radial, tangential = (gusts[..., part, None] * phase for part in range(3))
    return np.stack([axial, radial * cosine - tangential * sine, radial * sine + tangential * cosine], axis=-1)


def _matrices(lattice: Lattice, advance: float, orders: Ints) -> Floats:
    """For each order, the velocity through each control point (rows) of a unit amplitude of each vortex."""
    mesh = lattice.mesh
    normals, (strips, chordwise) = mesh.normals.reshape(-1, 3), mesh.control.shape[:2]
    influence = Influence(mesh, lattice.kernels, mesh.control.reshape(-1, 3).T)

    def normal(velocities: Floats) -> Floats:
        return np.einsum("...ip,ip->...p", velocities, normals.T.copy())

    nodes = mesh.with_images(mesh.trailing(advance))
    legs = normal(influence.lines(nodes[:, :-1], nodes[:, 1:], 3))
    shed = normal(influence.lines(nodes[1:, 1:], nodes[:-1, 1:], 3))
    pieces = np.concatenate([legs[:-1] - legs[1:], shed], axis=1).reshape(strips, -1, len(normals))

    rings = _ring_strengths(mesh, orders)
    phases = np.exp(2j * np.pi * np.outer(orders, np.arange(mesh.count)) / mesh.count)
    strengths = np.concatenate([rings[..., :-1], np.diff(rings)], axis=-1)[..., None] * phases[:, None]
    strengths = strengths.reshape(strips, len(orders), -1)
    of_sheets = strengths.real @ pieces + 1j * (strengths.imag @ pieces)
    of_sheets -= rings[..., -1:] * (np.diff(influence.far_wake(advance), axis=0) * normals[:, 0])[:, None]

    of_blades = np.tensordot(phases, normal(influence.horseshoes(by_blade=True)), (1, 2))
    matrices = of_blades + of_sheets.transpose(1, 0, 2)[:, :, None]
    return matrices.reshape(len(orders), strips * chordwise, -1).transpose(0, 2, 1)


def _ring_strengths(mesh: Mesh, orders: Ints) -> Floats:
    """By (strip, order, ring), over the strip's present circulation. Each has the mean over its own length.

    The first ring is the rest of the blade's last panel. After the last comes the endless far wake.
    """
    ages, lengths = ((each[1:, None] + each[:-1, None]) / 2 for each in (mesh.ring_ages, np.diff(mesh.ages)))
    k = orders[:, None]
    means = np.exp(-1j * k * ages) * np.sinc(k * lengths / (2 * np.pi))
    return np.concatenate([means, np.broadcast_to(k == 0, means[..., :1].shape)], axis=-1)
