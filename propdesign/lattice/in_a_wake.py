"""What a blade's sections carry in a ship's wake, at a given mean thrust."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np
from scipy.interpolate import CubicSpline

from propdesign.arrays import Floats, Ints
from propdesign.hull.wake import HARMONICS, Wake
from propdesign.lattice.blend import Share, corners
from propdesign.lattice.steady import TO_KQ, TO_KT, Lattice
from propdesign.lattice.unsteady import respond

_KT_STEP, _KT_RANGE = 0.025, (-0.1, 1.5)
_ORDERS = np.arange(1, HARMONICS + 1)


@dataclass(frozen=True)
class WakeLoading:
    """Arrays run over designs, and then over the radii that were asked for.

    Harmonics have an axis before the radii for their two causes: the wake's axial pattern at unit strength, and its
    cross flow at unit ship speed. Their angle is that of the section's own mid-chord.
    """

    axial_speed: Floats  # that the section meets on average, with the induced speed
    tangential_speed: Floats
    sweep_cosine: Floats
    circulation: Floats  # over the chord
    nose: Floats  # A0 times the section's speed, as the lattice gives it
    circulation_harmonics: Floats
    nose_harmonics: Floats
    blade_rate: Floats  # complex, by (cause, KT or KQ), of all blades


_kept: WeakKeyDictionary[Lattice, dict[Hashable, WakeLoading]] = WeakKeyDictionary()


def wake_loading(shares: Sequence[Share], wake: Wake, kt: Floats, radii: tuple[float, ...]) -> WakeLoading:
    """The wake's mean speed is set so that the lattice gives each design's `kt`."""
    totals: dict[str, Floats] = {}
    kt = np.clip(np.nan_to_num(kt), *_KT_RANGE)
    shape = *(each.tobytes() for each in (wake.radii, wake.profile, wake.pattern, wake.swirl)), wake.upflow, radii
    for share in shares:
        known = _kept.setdefault(share.lattice, {})
        for thrust, rows, weights in _thrusts(share, kt):
            if (shape, thrust) not in known:
                known[shape, thrust] = at_thrust(share.lattice, wake, thrust, radii)
            for name, values in vars(known[shape, thrust]).items():
                if name not in totals:
                    totals[name] = np.zeros((len(kt), *values.shape[1:]), values.dtype)
                totals[name][rows] += np.multiply.outer(weights, values[0])
    return WakeLoading(**totals)


def _thrusts(share: Share, kt: Floats) -> Iterator[tuple[float, Ints, Floats]]:
    """The values of KT at which to solve the lattice, with the designs that each bears on and how much."""
    if share.alone:
        yield float(kt[share.rows[0]]), share.rows, share.weights
        return
    for (node,), some, parts in corners(kt[share.rows, None] / _KT_STEP):
        yield node * _KT_STEP, share.rows[some], share.weights[some] * parts


def at_thrust(lattice: Lattice, wake: Wake, kt: float, radii: tuple[float, ...]) -> WakeLoading:
    """Of one lattice, as a population of one."""
    mesh = lattice.mesh
    profile, pattern, swirl = wake.at(mesh.radii)
    steady = lattice.at_thrust(profile, kt)
    gusts = np.zeros((2, HARMONICS, len(mesh.radii), 3), dtype=complex)
    gusts[0, ..., 0], gusts[1, ..., 1], gusts[1, ..., 2] = pattern.T, wake.outflow[:, None], swirl.T
    harmonics, blade_rate = (
        np.zeros((2, HARMONICS, *steady.circulation.shape), dtype=complex),
        np.zeros((2, 2), complex),
    )
    if gusts.any():
        response = respond(lattice, steady, _ORDERS, gusts)
        harmonics = response.circulation * np.exp(1j * _ORDERS[:, None] * mesh.blades.skew(mesh.radii))[..., None]
        forces = np.stack([TO_KT * response.thrust, TO_KQ * response.torque], axis=-1)
        blade_rate = mesh.count * forces[:, mesh.count - 1]

    points, velocity = mesh.middles[:, :-1], steady.velocity
    against_rotation = (velocity[..., 1] * points[..., 2] - velocity[..., 2] * points[..., 1]) / mesh.radii[:, None]
    along_chord, to_nose = np.diff(mesh.chordwise.panel_ends), mesh.chordwise.to_nose
    to_radii = CubicSpline(mesh.radii, np.eye(len(mesh.radii)), bc_type="natural")(radii).T
    over_chord = to_radii / mesh.chord[:, None]
    found = (
        velocity[..., 0] @ along_chord @ to_radii,
        against_rotation @ along_chord @ to_radii,
        mesh.sweep_cosine @ to_radii,
        steady.circulation.sum(axis=-1) @ over_chord,
        steady.circulation @ to_nose @ over_chord,
        (harmonics.sum(axis=-1) @ over_chord).swapaxes(1, 2),
        (harmonics @ to_nose @ over_chord).swapaxes(1, 2),
        blade_rate,
    )
    return WakeLoading(*(each[None] for each in found))
