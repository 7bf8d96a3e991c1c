"""What a blade's geometry file was found to hold. A case needs this, and the readers only if it names such a file."""

from dataclasses import dataclass

from propdesign.case.files.selection import Reading
from propdesign.geometry.table import BladeTable


@dataclass(frozen=True, eq=False)
class BladeFile:
    table: BladeTable
    diameter: float | None  # m, as the file states or implies it
    hand: str | None  # "right" or "left", if the file says
    format: str  # "radial table", "PFF", "IST" or "OpenProp"
    reading: Reading
    offsets_reading: Reading | None  # of the separate offsets file
