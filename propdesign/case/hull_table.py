"""The `[hull]` table of a case file."""

import math
from typing import Annotated, Self

import numpy as np
from pydantic import Field, PrivateAttr, ValidationInfo, model_validator

from propdesign.case import units
from propdesign.case.bounds import PER_CENT, SPEED
from propdesign.case.fields import CaseTable, Choice, FileName, Flag, InOrder, Name, Number
from propdesign.case.files.resistance import ResistanceCurve, read_resistance, resistance_curve
from propdesign.case.files.selection import Selection
from propdesign.case.files.text import read_beside_case
from propdesign.case.selection_keys import RowRules, SheetName, Titles, columns_field, rows_field, sheet_field
from propdesign.errors import Refusal

_LENGTH = Number(0.05, 600, units.LENGTH)
_AREA = Number(0, 1e5, units.AREA)
_FILE_KEYS = {"file", "sheet", "columns", "rows"}
_CURVE_KEYS = {*_FILE_KEYS, "speed", "resistance", "effective_power"}
_SHARED_KEYS = {"length", "displacement", "volume", "beam", "draught", "method"}
_SMALL_CRAFT_KEYS = {"length_overall", "hulls", "deadrise", "lcg"}
HOLTROP = "holtrop"


class HullInput(CaseTable):
    """The hull's resistance, given in one of three ways. The first is a resistance curve, typed here or read from a
    file. The second is a ship's main dimensions, for Holtrop and Mennen's method. The third, for a
    [boat](boats.md#hulls), a tug or a trawler, is just a length and the displacement, with more if you know it."""

    file: Annotated[str, FileName()] | None = Field(
        None,
        description="A file that holds the resistance curve. Its columns have titles such as `speed (kn)` and "
        "`resistance (kN)` or `effective power (kW)`.",
    )
    sheet: SheetName = sheet_field()
    columns: Titles = columns_field("`speed`, and `resistance` or `effective_power`")
    rows: RowRules = rows_field()
    speed: Annotated[tuple[float, ...], InOrder(SPEED)] | None = Field(
        None, description="The speeds of a resistance curve that you type here in place of a file."
    )
    resistance: Annotated[tuple[float, ...], InOrder(Number(0, 1e8, units.FORCE))] | None = Field(
        None, description="The resistance of the whole vessel at each speed of the curve."
    )
    effective_power: Annotated[tuple[float, ...], InOrder(Number(0, 1e9, units.POWER))] | None = Field(
        None,
        description="The effective power (resistance times speed) at each speed of the curve. Give this or the "
        "resistance, not both.",
    )

    length: Annotated[float, _LENGTH] | None = Field(None, description="The length of the hull on the waterline.")
    displacement: Annotated[float, Number(0.1, 1e9, units.MASS)] | None = Field(
        None,
        description="The mass of the vessel as it runs, with crew, fuel and gear. For a boat that is about 10 % "
        "over the catalogue's figure.",
    )
    volume: Annotated[float, Number(1e-4, 1e6, units.VOLUME)] | None = Field(
        None, description="The volume of water that the hull displaces. Give this or `displacement`, not both."
    )
    beam: Annotated[float, _LENGTH] | None = Field(
        None,
        description="A ship's moulded beam, or a boat's greatest beam. For a small craft it is estimated if you "
        "leave it out.",
    )
    draught: Annotated[float, _LENGTH] | None = Field(None, description="The mean draught of the hull.")
    method: Annotated[str, Name()] | None = Field(
        None,
        description="The [method](boats.md#hulls) that estimates the resistance: `holtrop`, `delft`, "
        "`van-oortmerssen` or `savitsky`. By default it is chosen to suit the kind of vessel.",
    )
    length_overall: Annotated[float, _LENGTH] | None = Field(
        None,
        description="The overall length of a small craft. Give it as well as the waterline length, or in its place.",
    )
    hulls: Annotated[int, Number(1, 2, whole=True)] | None = Field(
        None,
        description="The number of hulls of a small craft: 2 for a catamaran. The displacement is then that of both "
        "hulls together.",
    )
    deadrise: Annotated[float, Number(0, math.radians(35), units.ANGLE)] | None = Field(
        None,
        description="The angle at which a planing hull's bottom rises from the keel, amidships. The default is 17°.",
    )
    lcg: Annotated[float, _LENGTH] | None = Field(
        None,
        description="How far a planing boat's centre of gravity lies ahead of the transom. The default is a third "
        "of the overall length.",
    )
    trim: Annotated[float, Number(-20, 20, units.LENGTH)] | None = Field(
        None, description="The draught aft less the draught forward, for Holtrop's method. The default is 0."
    )
    midship_coefficient: Annotated[float, Number(0.4, 1)] | None = Field(
        None,
        description="The midship section coefficient, for Holtrop's method. By default it is estimated from the "
        "block coefficient CB as 1 / (1 + (1 - CB)^3.5).",
    )
    waterplane_coefficient: Annotated[float, Number(0.5, 0.99)] | None = Field(
        None,
        description="The waterplane area coefficient, for Holtrop's method. By default it is estimated from the "
        "block coefficient CB as (1 + 2 CB) / 3.",
    )
    lcb_percent: Annotated[float, Number(-10, 10, words=PER_CENT)] | None = Field(
        None,
        description="How far the centre of buoyancy lies forward of mid-length, in per cent of the length, for "
        "Holtrop's method. The default is 0.",
    )
    stern: Annotated[str, Choice(("pram", "v", "normal", "u"))] | None = Field(
        None, description="The shape of the after sections, for Holtrop's method. The default is `normal`."
    )
    open_stern: Annotated[bool, Flag()] | None = Field(
        None,
        description="Whether a single screw turns on a bracket, as on a fast or sailing craft, for Holtrop's "
        "method. By default it does not.",
    )
    bulb_area: Annotated[float, _AREA] | None = Field(
        None,
        description="The cross-section of a bulbous bow at the stem, for Holtrop's method. By default there is no "
        "bulb.",
    )
    bulb_height: Annotated[float, _LENGTH] | None = Field(
        None,
        description="The height above the keel of the centre of the bulb's cross-section, for Holtrop's method. It "
        "is needed if there is a bulb.",
    )
    transom_area: Annotated[float, _AREA] | None = Field(
        None,
        description="The area of the transom that is under water at rest, for Holtrop's method. By default there is "
        "none.",
    )
    appendage_area: Annotated[float, _AREA] | None = Field(
        None,
        description="The wetted area of the rudder, brackets and other appendages, for Holtrop's method. By default "
        "there is none.",
    )
    appendage_factor: Annotated[float, Number(1, 6)] | None = Field(
        None,
        description="The form factor 1 + k2 of the appendages, for Holtrop's method. The default is 1.5, as for a "
        "rudder. Shaft brackets have 3.",
    )
    wetted_area: Annotated[float, _AREA] | None = Field(
        None, description="The wetted area of the bare hull, for Holtrop's method. By default it is estimated."
    )
    half_entrance_angle: Annotated[float, Number(math.radians(1), math.radians(80), units.ANGLE)] | None = Field(
        None,
        description="The angle between the waterline and the centreline at the bow, for Holtrop's method. By "
        "default it is estimated.",
    )
    edition: Annotated[str, Choice(("1984", "1982"))] | None = Field(
        None, description="The year of the paper whose version of Holtrop's method is used. The default is 1984."
    )

    _curve: ResistanceCurve | None = PrivateAttr(None)
    _hump_speeds: tuple[float, ...] = PrivateAttr(())  # of the estimate from which a calibration made this curve

    @property
    def curve(self) -> ResistanceCurve | None:
        return self._curve

    @property
    def any_length(self) -> float:
        return self.length or self.length_overall or 0.0

    @property
    def holtrops_keys(self) -> list[str]:
        """Those given that only his method takes."""
        return [] if self.curve else sorted(self.model_fields_set - _SHARED_KEYS - _SMALL_CRAFT_KEYS)

    @property
    def small_craft_keys(self) -> list[str]:
        """Those given that his method does not take."""
        return sorted(self.model_fields_set & _SMALL_CRAFT_KEYS)

    @model_validator(mode="after")
    def _one_way(self, info: ValidationInfo) -> Self:
        given = self.model_fields_set
        if given & _CURVE_KEYS:
            if extra := sorted(given - _CURVE_KEYS):
                raise Refusal(
                    "a resistance curve and main dimensions are both given", f"drop the curve, or {', '.join(extra)}."
                )
            self._curve = self._read_curve(info)
            return self
        if (self.displacement is None) == (self.volume is None) or not self.any_length:
            raise Refusal("it needs length, and one of displacement and volume", "give those, or a resistance curve.")
        if self.length and self.length_overall and self.length > self.length_overall:
            raise Refusal("is less than the waterline length", "check both lengths.", "length_overall")
        if self.lcg and not 0.15 < self.lcg / self.any_length < 0.6:
            raise Refusal("no boat balances there", "measure it forward from the transom.", "lcg")
        if self.holtrops_keys and self.method not in (None, HOLTROP):
            raise Refusal("only Holtrop's method takes it", "remove it, or method.", self.holtrops_keys[0])
        if self.holtrops_keys or self.method == HOLTROP:
            if self.small_craft_keys:
                mend = f"remove it; or remove {', '.join(self.holtrops_keys or ['method'])}."
                raise Refusal("Holtrop's method does not take it", mend, self.small_craft_keys[0])
            if self.beam is None or self.draught is None:
                mend = "add them; or keep only length and displacement."
                raise Refusal("Holtrop's method needs beam and draught", mend)
        if self.bulb_area and self.bulb_height is None:
            raise Refusal("missing, though there is a bulb", "add it.", "bulb_height")
        return self

    def _read_curve(self, info: ValidationInfo) -> ResistanceCurve:
        if self.model_fields_set <= _FILE_KEYS and self.file:
            selection = Selection("[hull]", self.sheet, self.columns or {}, self.rows or ())
            return read_beside_case(self.file, info, lambda path: read_resistance(path, selection))
        loads = self.resistance or self.effective_power
        if len(self.model_fields_set) != 2 or not self.speed or not loads:
            raise Refusal(
                "the curve is incomplete, or given twice", "give file; or speed with resistance or effective_power."
            )
        if len(loads) != len(self.speed):
            raise Refusal(
                f"there are {len(self.speed)} speeds and {len(loads)} values", "give one value for each speed."
            )
        places = [f"speed[{number}]" for number in range(1, len(loads) + 1)]
        return resistance_curve(np.array(self.speed), np.array(loads), self.resistance is None, places)


def overridden(hull: dict[str, object], changes: dict[str, object]) -> dict[str, object]:
    """The keys of `[hull]` with a condition's changes, which may also give the same thing in another way."""
    dropped = {"displacement", "volume"} if {"displacement", "volume"} & set(changes) else set()
    if "file" in changes or {"resistance", "effective_power"} & set(changes):
        dropped = set(hull) - (set() if "file" in changes else {"speed"})
    return {key: value for key, value in hull.items() if key not in dropped} | changes
