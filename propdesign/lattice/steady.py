"""The steady flow through a lattice, and the forces on it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from propdesign.arrays import Floats
from propdesign.lattice.far_field import inviscid_torque
from propdesign.lattice.influence import Influence
from propdesign.lattice.mesh import Mesh
from propdesign.lattice.segments import Kernels

# Of both sides of a thin section, at model scale. It was chosen on the propellers of the validation page.
_SECTION_DRAG = 0.0065
_LEAST_ADVANCE = 0.02
_ADVANCE_STEP = 0.2  # in its logarithm, between the trailing sheets that are worked out
_MOST_PASSES, _CONVERGED = 12, 1e-5
_KT_PER_SPEED = 1.45  # the usual fall of KT with the inflow, for a first guess
TO_KT, TO_KQ = np.pi**2 / 4, np.pi**2 / 8


@dataclass(frozen=True)
class Steady:
    """Arrays run over (strip, vortex). Thrust and torque are of all blades."""

    inflow: Floats  # axial, by strip
    advance: float  # of the trailing sheet, in a radian
    circulation: Floats
    velocity: Floats  # that each bound vortex meets in the blade's frame, but for the blades' thickness
    inviscid_kt: float
    kt: float
    kq: float


def onset(points: Floats, axial: Floats) -> Floats:
    """The flow that points of a turning blade meet, before it induces any."""
    return np.stack([np.broadcast_to(axial, points.shape[:-1]), points[..., 2], -points[..., 1]], axis=-1)


def thrust_and_torque(points: Floats, forces: Floats) -> Floats:
    """That forces on one blade give, added up over the two axes before the last."""
    torque = points[..., 2] * forces[..., 1] - points[..., 1] * forces[..., 2]
    return np.array([-forces[..., 0].sum(axis=(-2, -1)), torque.sum(axis=(-2, -1))])


def _axial_cross(one: Floats, other: Floats) -> Floats:
    return one[..., 1] * other[..., 2] - one[..., 2] * other[..., 1]


class Lattice:
    """One blade geometry. What depends on that alone is worked out once, and each trailing sheet is kept."""

    def __init__(self, mesh: Mesh, kernels: Kernels | None = None) -> None:
        if kernels is None:
            from propdesign.lattice.compiled import COMPILED

            kernels = COMPILED
        self.mesh, self.kernels = mesh, kernels
        # The legs on the hub cancel with their images, and carry no force.
        on_the_legs = (mesh.nodes[1:, 1:] + mesh.nodes[1:, :-1]) / 2
        self._points = np.stack([mesh.control, mesh.middles[:, :-1], on_the_legs])
        self._influence = Influence(mesh, kernels, self._points.reshape(-1, 3).T)
        self._sheets: dict[int, Floats] = {}

    def aligned(self, inflow: Floats) -> Steady:
        """In a given inflow, with the trailing sheet at the pitch that its thrust gives it."""

        def misalignment(advance: float) -> tuple[float, Steady]:
            flow = self.solve(inflow, max(advance, _LEAST_ADVANCE))
            return advance - self._through_the_disc(inflow, flow.inviscid_kt), flow

        return _secant(misalignment, 0.55 * self.mesh.advance + 0.45 * inflow.mean(), 1.4)

    def at_thrust(self, profile: Floats, kt: float) -> Steady:
        """In an inflow of this shape, as fast as gives this KT. Beyond the bollard's KT it runs backwards."""
        by_viscosity = 0.0

        def shortfall(speed: float) -> tuple[float, Steady]:
            nonlocal by_viscosity
            flow = self.solve(speed * profile, self._through_the_disc(speed * profile, kt + by_viscosity))
            by_viscosity = flow.inviscid_kt - flow.kt
            return kt - flow.kt, flow

        return _secant(shortfall, 1.05 * self.mesh.advance - kt / _KT_PER_SPEED, _KT_PER_SPEED)

    def _through_the_disc(self, inflow: Floats, inviscid_kt: float) -> float:
        """The speed through an actuator disc of the same thrust, at which the trailing sheet is taken to move."""
        mean, annulus = np.average(inflow, weights=self.mesh.radii), np.pi * (1 - self.mesh.edges[0] ** 2)
        return max((mean + np.sqrt(max(mean**2 + 2 * inviscid_kt / TO_KT / annulus, 0))) / 2, _LEAST_ADVANCE)

    def solve(self, inflow: Floats, advance: float) -> Steady:
        """With the trailing sheet at a given pitch."""
        mesh, (strips, chordwise) = self.mesh, self.mesh.control.shape[:2]
        unknowns, speed = strips * chordwise, np.hypot(inflow, mesh.radii)
        at_edges = np.interp(mesh.edges[1:], mesh.radii, inflow)
        oncoming = onset(self._points, np.stack([inflow, inflow, at_edges])[..., None])

        def by_point(velocities: Floats) -> Floats:
            return velocities.T.reshape(self._points.shape)

        trailers, by_sources = self._trailers(advance), by_point(np.tensordot(speed, self._sources, 1))
        matrix = self._normal_horseshoes + np.repeat(self._normal(trailers), chordwise, axis=1)
        across = ((oncoming[0] + by_sources[0]) * mesh.normals).sum(axis=-1)
        circulation = np.linalg.solve(matrix, -across.reshape(unknowns)).reshape(strips, chordwise)
        by_vortices = np.tensordot(circulation, self._horseshoes, 2) + np.tensordot(
            circulation.sum(axis=1), trailers, 1
        )
        induced = by_sources + by_point(by_vortices)
        _, velocity, at_legs = oncoming + induced

        so_far = np.cumsum(circulation, axis=1)
        legs = np.diff(so_far, axis=0, append=0)[..., None] * np.diff(mesh.nodes[1:], axis=1)
        on_vortices = circulation * _axial_cross(velocity, mesh.bound)
        on_vortices -= speed[:, None] * self._fluxes * induced[1, ..., 0]  # Lagally's force on the sources
        points = mesh.middles[:, :-1]
        thrust = -(on_vortices + _axial_cross(at_legs, legs)).sum()
        inviscid = np.array([thrust, inviscid_torque(mesh, inflow, advance, circulation.sum(axis=1), thrust)])
        viscous = thrust_and_torque(points, self._drag(velocity))
        viscous += thrust_and_torque(points[:, :1], self._lost_suction(circulation)[:, None])
        kt, kq = mesh.count * (inviscid + mesh.viscous * viscous) * [TO_KT, TO_KQ]
        return Steady(inflow, advance, circulation, velocity - by_sources[1], TO_KT * mesh.count * inviscid[0], kt, kq)

    def _drag(self, velocity: Floats) -> Floats:
        """By Hoerner's law for the effect of thickness."""
        mesh, ratio = self.mesh, self._thickness_ratio
        coefficient = _SECTION_DRAG * (1 + 2 * ratio + 60 * ratio**4)
        areas = np.outer(coefficient * mesh.chord * np.diff(mesh.edges), np.diff(mesh.chordwise.panel_ends))
        return (areas * np.linalg.norm(velocity, axis=-1) / 2)[..., None] * velocity

    def _lost_suction(self, circulation: Floats) -> Floats:
        """The flow separates from a leading edge, and its suction acts along the normal instead (Polhamus, 1966)."""
        mesh = self.mesh
        nose = circulation @ mesh.chordwise.to_nose
        return (nose**2 * mesh.suction_per_nose)[:, None] * (
            mesh.across_the_edge + np.sign(nose)[:, None] * mesh.normals[:, 0]
        )

    @cached_property
    def _thickness_ratio(self) -> Floats:
        return self.mesh.blades.thickness_ratio(self.mesh.radii)[0]

    @cached_property
    def _fluxes(self) -> Floats:
        """Of the line sources, for unit speed. They close each section at its tail."""
        mesh, ends = self.mesh, self.mesh.chordwise.panel_ends
        forms = np.array([mesh.blades.section(float(radius)).thickness(ends) for radius in mesh.radii])
        forms[:, [0, -1]] = 0
        return (2 * mesh.blades.thickness(mesh.radii)[0] * np.diff(mesh.edges))[:, None] * np.diff(forms)

    @cached_property
    def _sources(self) -> Floats:
        return self._influence.sources(self._fluxes)

    @cached_property
    def _horseshoes(self) -> Floats:
        return self._influence.horseshoes()

    @cached_property
    def _normal_horseshoes(self) -> Floats:
        return self._normal(self._horseshoes.reshape(-1, *self._horseshoes.shape[2:]))

    def _normal(self, velocities: Floats) -> Floats:
        """At the control points, which have a row each."""
        normals = self.mesh.normals.reshape(-1, 3)
        return np.einsum("gip,pi->pg", velocities[..., : len(normals)], normals)

    def _trailers(self, advance: float) -> Floats:
        """Between two sheets that are kept, the velocities are taken to go with the inverse of the pitch."""
        below = int(np.floor(np.log(advance) / _ADVANCE_STEP))
        finer, coarser = np.exp(_ADVANCE_STEP * np.array([below, below + 1]))
        for place, each in ((below, finer), (below + 1, coarser)):
            if place not in self._sheets:
                self._sheets[place] = self._influence.trailers(each)
        share = (1 / advance - 1 / finer) / (1 / coarser - 1 / finer)
        return (1 - share) * self._sheets[below] + share * self._sheets[below + 1]


def _secant(residual: Callable[[float], tuple[float, Steady]], guess: float, usual_slope: float) -> Steady:
    """The flow at which a rising residual vanishes."""
    slope, (value, flow) = usual_slope, residual(guess)
    for _ in range(_MOST_PASSES):
        if abs(value) < _CONVERGED:
            break
        step, before = -value / slope, value
        guess += step
        value, flow = residual(guess)
        slope = float(np.clip((value - before) / step, usual_slope / 4, 4 * usual_slope))
    return flow
