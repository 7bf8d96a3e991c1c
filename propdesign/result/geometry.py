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
    """The blade of the series or of a geometry file, or what was assumed. A case's `[[section]]` does not enter."""

    assumed: str = ""  # what stands in, where the blade's own shape is not known
    file: str | None = None  # that it was read from
    mean_pitch_ratio: float | None = None  # weighted by chord times radius
    skew_deg: float | None = None  # the angle that the mid-chord line spans
    hub_ratio: float
    rake_deg: float  # aft, from the shaft to the tip
    stations: list[float]  # from the leading edge, over the chord
    sections: list[BladeSection]
