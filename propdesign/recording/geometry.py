"""The record of a propeller's shape."""

import numpy as np

from propdesign.geometry.offsets import offsets_of
from propdesign.open_water.designs import Designs
from propdesign.recording.curves import listed
from propdesign.result.geometry import BladeSection, Geometry

_FIXED_PITCH_HUB = "the blade and hub of a fixed-pitch propeller, whereas a controllable one has a larger, heavier hub"


def assumed_geometry(design: Designs) -> str:
    """What stands in, where the propeller's own shape is not known."""
    hub = _FIXED_PITCH_HUB if design.controllable and not design.own_blade else ""
    return "; and ".join(filter(None, (design.geometry.assumed, hub)))


def geometry_of(design: Designs, file: str | None = None) -> Geometry:
    """Of a population of one."""
    blades = design.as_built.geometry
    offsets = offsets_of(blades, design.diameter[0])
    sections = [
        BladeSection(
            radius=radius,
            chord_m=offsets.chord[place],
            pitch_m=offsets.pitch[place],
            thickness_m=offsets.thickness[place],
            nose_m=offsets.leading_edge[place],
            rake_m=offsets.rake[place],
            back_m=listed(offsets.back[place]),
            face_m=listed(offsets.face[place]),
        )
        for place, radius in enumerate(offsets.radii)
    ]
    return Geometry(
        assumed=assumed_geometry(design),
        file=file if design.own_blade else None,
        mean_pitch_ratio=blades.mean_pitch[0],
        skew_deg=np.degrees(blades.skew_range[0]),
        hub_ratio=offsets.radii[0],
        rake_deg=round(np.degrees(np.arctan2(offsets.rake[-1], offsets.radii[-1] * offsets.diameter / 2)), 9),
        stations=offsets.stations.tolist(),
        sections=sections,
    )
