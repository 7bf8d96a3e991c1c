"""Lifting-surface corrections: a wide blade curves the flow along its own chord.

    camber as built = Kc x the camber that acts          angle as built = Ka x the angle that acts + Kt BTF

From the table of Morgan, Silovic and Denny (1968), for 4 to 6 blades, EAR 0.35 to 1.15 and 0.3 to 0.9 R, smoothed by
our own regression. Other blade counts are extrapolated; outside the other ranges the factors are held.
"""

from functools import cache, lru_cache

import numpy as np
from scipy.interpolate import CubicSpline

from propdesign.arrays import Floats, Ints
from propdesign.coefficients import published_table

SOURCE = "Morgan, Silovic and Denny (1968), Propeller lifting-surface corrections, SNAME Transactions."


def _features(blades: Ints, area_ratio: Floats, pitch: Floats) -> Floats:
    area, width, pitch = np.clip(area_ratio, 0.3, 1.2), 4 / np.maximum(blades, 3), np.log(np.clip(pitch, 0.4, 2.0))
    shapes = np.ones_like(area), area, area**2, area * width, width
    return np.array([*shapes, *(pitch * shape for shape in shapes[:4]), pitch**2, pitch**2 * area]).T


@cache
def _regression() -> CubicSpline:
    """The weights of the features in log Kc, log Ka and Kt, as a function of radius."""
    table = published_table("propdesign.loading", "lifting_surface")
    features = _features(table["blades"], table["area_ratio"], table["pitch"])
    radii, weights = np.unique(table["radius"]), []
    for radius in radii:
        for values in (np.log(table["camber"]), np.log(table["angle"]), table["thickness"]):
            rows = (table["radius"] == radius) & np.isfinite(values)
            weights.append(np.linalg.lstsq(features[rows], values[rows])[0])
    return CubicSpline(radii, np.reshape(weights, (len(radii), 3, -1)), bc_type="natural")


@lru_cache(maxsize=64)
def _weights_at(radii: tuple[float, ...]) -> Floats:
    """(factor, feature, radius)."""
    return np.ascontiguousarray(_regression()(np.clip(radii, 0.3, 0.9)).transpose(1, 2, 0))


def corrections(blades: Ints, area_ratio: Floats, pitch: Floats, radii: Floats) -> tuple[Floats, Floats, Floats]:
    """Kc, Ka and Kt for each design (rows) and radius. `pitch` is the hydrodynamic pitch ratio."""
    camber, angle, thickness = _features(blades, area_ratio, pitch) @ _weights_at(tuple(radii.tolist()))
    return np.exp(np.maximum(camber, 0)), np.exp(np.maximum(angle, 0)), np.maximum(thickness, 0)
