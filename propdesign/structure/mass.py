"""The mass and inertia of a propeller."""

import numpy as np

from propdesign.arrays import Floats
from propdesign.geometry.blade import Blades
from propdesign.structure.sections import quadrature, section_areas

_HUB_LENGTH, _HUB_BORE = 1.2, 0.5  # over its diameter: our own round figures


def mass_and_inertia(blades: Blades, diameter: Floats, density: float) -> tuple[Floats, Floats]:
    """Of blades and hub, in air, without any nozzle; the inertia is about the shaft."""
    radii, weights = quadrature(blades.hub_ratio)
    volumes = blades.count[:, None] * section_areas(blades, radii) * weights / 2
    hub = np.pi / 4 * _HUB_LENGTH * blades.hub_ratio**3 * (1 - _HUB_BORE**2)
    mass = volumes.sum(axis=1) + hub
    inertia = (volumes @ radii**2 + hub * blades.hub_ratio**2 * (1 + _HUB_BORE**2) / 2) / 4
    return density * diameter**3 * mass, density * diameter**5 * inertia
