"""The shape of the result's propeller, from which the drawing, the offsets and the STL are made."""

import numpy as np

from propdesign.hydro.series.base import Designs
from propdesign.result.curves import Record, listed

# Closer together towards a round tip, which stops a hair short so that its last section has a chord.
_RADII = (0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 0.93, 0.95, 0.97, 0.985, 0.995, 0.9995)
_STATIONS = (0, 0.0025, 0.01, 0.025, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1)
_THICKEST = 0.3  # of the chord; the series' tip thickness would exceed the last sliver of chord


class BladeSection(Record):
    """On a cylinder. Heights are above the pitch line, at the geometry's stations."""

    radius: float  # r/R
    chord_m: float
    pitch_m: float
    thickness_m: float
    nose_m: float  # ahead of the generator line
    back_m: list[float]
    face_m: list[float]


class Geometry(Record):
    """The series' own blade, or what was assumed for it. A case's `[[section]]` does not enter."""

    assumed: str = ""  # what stands in, where the blade's own shape is not known
    hub_ratio: float
    rake_deg: float  # aft
    stations: list[float]  # from the nose, over the chord
    sections: list[BladeSection]


def geometry_of(design: Designs) -> Geometry:
    series, diameter, x = design.series, design.diameter[0], np.array(_STATIONS)
    radii = np.array([series.hub, *(radius for radius in _RADII if radius > series.hub)])
    outline, sections = series.outline(design, radii), []
    for place, radius in enumerate(radii.tolist()):
        chord, form = diameter * outline.chord[0, place], series.section_form(max(radius, 0.2))
        ratio = min(outline.thickness[0, place] / outline.chord[0, place], _THICKEST)
        back, face = (chord * (side + ratio * form.tilt * (1 - x)) for side in form.sides(x, ratio))
        lowest = face[1:-1].min()  # the pitch line touches the face
        sections.append(
            BladeSection(
                radius=radius,
                chord_m=chord,
                pitch_m=diameter * outline.pitch[0, place],
                thickness_m=ratio * chord,
                nose_m=diameter * outline.nose[0, place],
                back_m=listed(back - lowest),
                face_m=listed(face - lowest),
            )
        )
    return Geometry(
        assumed=series.assumed_geometry(int(design.blades[0])),
        hub_ratio=series.hub,
        rake_deg=np.degrees(series.rake),
        stations=x.tolist(),
        sections=sections,
    )
