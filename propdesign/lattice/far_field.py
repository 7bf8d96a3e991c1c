"""The inviscid torque, from the energy that is left in the trailing sheet.

Summed on the lattice itself, it is a small difference of large forces, and with much skew it comes out up to 2 % low.
A search would exploit that. By Munk's theorem the loss does not depend on where along its helix each vortex lies, so
the blade is given the inviscid efficiency of a straight lifting line of the same circulation.
"""

import numpy as np

from propdesign.arrays import Floats
from propdesign.lattice.mesh import Mesh
from propdesign.loading.induction import strip_influence

_LITTLE_THRUST = 0.002  # of one blade; near none, the ratio of two thrusts means nothing


def inviscid_torque(mesh: Mesh, inflow: Floats, advance: float, circulation: Floats, thrust: float) -> float:
    """Of one blade, which gives this `thrust`. Arrays run over the strips."""
    axial, swirl = strip_influence(mesh.count, mesh.edges, mesh.radii, np.array(advance)) @ circulation
    load = circulation * np.diff(mesh.edges)
    its_thrust, its_torque = load @ (mesh.radii - swirl), load @ ((inflow + axial) * mesh.radii)
    loss, more = load @ (axial * mesh.radii + swirl * inflow), thrust - its_thrust
    loss_per_thrust = loss * its_thrust / (its_thrust**2 + _LITTLE_THRUST**2)
    return float(its_torque + more * (np.average(inflow, weights=mesh.radii) + loss_per_thrust))
