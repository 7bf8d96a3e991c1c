"""A stored propeller's offsets, as the drawing and the solid take them."""

import numpy as np

from propdesign.geometry.offsets import Offsets
from propdesign.result.geometry import Geometry
from propdesign.result.records import Result


def offsets_in(result: Result, another: Geometry | None = None) -> Offsets:
    """Of its subject; or of `another` blade of the same diameter and count."""
    geometry, design = another or result.geometry, result.subject
    sections = geometry.sections
    straight_rake = design.diameter_m / 2 * np.tan(np.radians(geometry.rake_deg))
    return Offsets(
        blades=design.blades,
        diameter=design.diameter_m,
        radii=np.array([each.radius for each in sections]),
        chord=np.array([each.chord_m for each in sections]),
        pitch=np.array([each.pitch_m for each in sections]),
        thickness=np.array([each.thickness_m for each in sections]),
        leading_edge=np.array([each.nose_m for each in sections]),
        rake=np.array([each.radius * straight_rake if each.rake_m is None else each.rake_m for each in sections]),
        stations=np.array(geometry.stations),
        back=np.array([each.back_m for each in sections]),
        face=np.array([each.face_m for each in sections]),
        assumed=geometry.assumed,
    )
