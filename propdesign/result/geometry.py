"""The shape of the result's propeller, from which the drawing, the offsets and the STL are made."""

from propdesign.result.curves import Record


class BladeSection(Record):
    """On a cylinder. Heights are above the pitch line, at the geometry's stations."""

    radius: float  # r/R
    chord_m: float
    pitch_m: float
    thickness_m: float
    nose_m: float  # the leading edge, ahead of the generator line
    rake_m: float | None = None  # of the generator line, aft; if it is left out, the line is straight
    back_m: list[float]
    face_m: list[float]


class Geometry(Record):
    """The series' own blade, or what was assumed for it. A case's `[[section]]` does not enter."""

    assumed: str = ""  # what stands in, where the blade's own shape is not known
    hub_ratio: float
    rake_deg: float  # aft, from the shaft to the tip
    stations: list[float]  # from the leading edge, over the chord
    sections: list[BladeSection]
