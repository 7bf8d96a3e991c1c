"""The parts of `result.json` that concern a designed blade."""

from typing import Any

from propdesign.result.blade_records import BladeDiagrams
from propdesign.result.curves import Record
from propdesign.result.geometry import Geometry


class RadialTable(Record):
    """A blade with NACA 66 sections, as `[propeller.radial_table]` takes it. Lengths are over the diameter."""

    radius: list[float]
    chord: list[float]
    pitch: list[float]
    thickness: list[float]
    camber: list[float]
    skew_deg: list[float]
    rake: list[float]


class BladeRating(Record):
    """Those of cavitation are the worst of all conditions."""

    mean_power_w: float
    efficiency: float
    cavity_volume_m3: float
    hull_pressure_pa: float
    erosion_index: float


class Ratings(Record):
    """A blade as it is reported, and rated again in ways that the search did not see or could not exploit."""

    reported: BladeRating
    finer_lattice: BladeRating
    milder_wake: BladeRating  # 30 % less deep
    deeper_wake: BladeRating  # 15 % deeper


class BladeChange(Record):
    """From the start to the recommended blade. Each is new over old, less 1; null if the start has none of it."""

    quantity: str  # a key of a rating
    reported: float | None
    finer_lattice: float | None
    milder_wake: float | None
    deeper_wake: float | None
    within_error: bool  # smaller than what the model can tell


class BladeDesign(Record):
    start: str  # where it came from
    bettered: bool
    evaluations: int
    changes: list[BladeChange]
    to_confirm: list[str]  # by a maker or a tunnel
    case: dict[str, Any] | None  # of the new blade, laid out like a case file, for `check`
    start_geometry: Geometry
    start_diagrams: BladeDiagrams
