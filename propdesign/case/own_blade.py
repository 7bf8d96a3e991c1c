"""What `[propeller]` may say beside a geometry file, and what it must leave to that file."""

from typing import TYPE_CHECKING, Annotated

import numpy as np
from pydantic import Field

from propdesign.case.fields import CaseTable, InOrder, Number
from propdesign.case.files.blade.blade_file import BladeFile
from propdesign.errors import Refusal
from propdesign.geometry.table import OWN_BLADE

if TYPE_CHECKING:
    from propdesign.case.propeller_tables import PropellerInput

NEED_A_FILE = (
    "geometry_sheet",
    "geometry_columns",
    "geometry_rows",
    "geometry_rake",
    "section_form",
    "offsets",
    "rework",
)
_NOTABLE, _CONTRADICTORY = 0.02, 0.1  # differences between a stated figure and the file's


class ReworkInput(CaseTable):
    """Changes to the blade that a geometry file describes, each given as a factor. `redesign` writes this table into
    the case file of each cure."""

    pitch: Annotated[float, Number(0.6, 1.4)] = Field(
        1.0, description="The factor by which the blade's pitch is multiplied at every radius."
    )
    chord: Annotated[float, Number(0.7, 1.6)] = Field(
        1.0, description="The factor by which the blade's chord is multiplied at every radius."
    )
    radius: Annotated[float, Number(0.7, 1)] = Field(
        1.0, description="The share of the diameter that is left after the tips are cropped."
    )


_Column = Annotated[tuple[float, ...], InOrder(Number(-180, 180))]


class RadialTableInput(CaseTable):
    """A blade written out in the case itself, in place of a `geometry` file. The report of `design` offers its blades
    in this form. Each key is a list with one value for each radius, from the hub to the tip."""

    radius: _Column = Field(
        description="The radii at which the blade is given, each over the propeller's radius (r/R)."
    )
    chord: _Column = Field(description="The chord at each radius, over the diameter (c/D).")
    pitch: _Column = Field(description="The pitch at each radius, over the diameter (P/D).")
    thickness: _Column = Field(description="The greatest thickness at each radius, over the diameter (t/D).")
    camber: _Column = Field(description="The greatest camber at each radius, over the diameter (f/D).")
    skew_deg: _Column = Field(
        description="The skew of the mid-chord point at each radius, in degrees. It is positive against the rotation."
    )
    rake: _Column = Field(
        description="The rake of the generator line at each radius, over the diameter. It is positive aft."
    )

    def read(self, blades: int | None, form: str | None) -> BladeFile:
        from propdesign.case.files.blade.read import blade_of_lists

        columns = {name: np.array(values) for name, values in self.model_dump().items()}
        if len(set(map(len, columns.values()))) > 1:
            raise Refusal("its lists differ in length", "give each an entry for every radius.", "radial_table")
        columns["skew"] = np.radians(columns.pop("skew_deg"))
        try:
            return blade_of_lists(columns.pop("radius"), columns, blades, form)
        except Refusal as refusal:
            raise Refusal(f"{refusal.key}: {refusal.cause}".lstrip(": "), refusal.mend, "radial_table") from None


def refuse_what_the_file_settles(propeller: "PropellerInput") -> None:
    if propeller.radial_table and (propeller.geometry or propeller.offsets):
        raise Refusal("the blade is given twice", "keep either radial_table, or geometry with its offsets.")
    for key, has in (("rake", "rake"), ("cup", "sections")):
        if getattr(propeller, key):
            raise Refusal(f"the geometry file has the blade's {has}", f"remove {key}.", key)
    if "ka" in propeller.series.split("-"):
        mend = "remove geometry, and the series will stand in; or remove series, if it has no nozzle."
        raise Refusal("a blade of its own cannot be rated in a nozzle", mend, "series")
    if propeller.controllable and propeller.rework and propeller.rework.pitch != 1:
        raise Refusal("a controllable blade is turned, and not repitched", "remove pitch.", "rework.pitch")


def doubts(propeller: "PropellerInput", file: BladeFile, diameter: float) -> list[str]:
    """A pitch or an area that the case states as well is only a check on the file. Raises `Refusal` if far from it."""
    blades, found = file.table.blades, []
    pitch = propeller.size[1] if propeller.size else propeller.pitch
    pitch_key = next((key for key in ("size", "pitch") if getattr(propeller, key)), "pitch_ratio")
    pitches = file.table.nominal_pitch, blades.mean_pitch[0]
    for key, name, stated, own in (
        (pitch_key, "pitch ratio", pitch / diameter if pitch else propeller.pitch_ratio, pitches),
        ("area_ratio", "area ratio", propeller.area_ratio, blades.area_ratio),
    ):
        difference = min(abs(stated / each - 1) for each in own) if stated else 0
        text = f"the case gives {stated or 0:.3f} as the {name}, but the geometry file's is {own[0]:.3f}"
        if difference > _CONTRADICTORY:
            raise Refusal(text, f"check the file and its units; or remove {key}. To change the blade, use rework.", key)
        if difference > _NOTABLE:
            found.append(f"The file's blade was used, though {text}.")
    if "series" in propeller.model_fields_set and propeller.series != OWN_BLADE:
        found.append("The case names a series too, which was not used.")
    return found
