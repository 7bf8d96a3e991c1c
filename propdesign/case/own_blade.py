"""What `[propeller]` may say beside a geometry file, and what it must leave to that file."""

from typing import TYPE_CHECKING, Annotated

from pydantic import Field

from propdesign.case.fields import CaseTable, Number
from propdesign.case.files.blade.read import BladeFile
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
    """Changes to the blade of a geometry file, as the cases of cures have them. Each is a factor."""

    pitch: Annotated[float, Number(0.6, 1.4)] = Field(1.0, description="On the pitch, at every radius.")
    chord: Annotated[float, Number(0.7, 1.6)] = Field(1.0, description="On the chord, at every radius.")
    radius: Annotated[float, Number(0.7, 1)] = Field(1.0, description="What a crop leaves of `diameter`.")


def refuse_what_the_file_settles(propeller: "PropellerInput") -> None:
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
