"""The `[hull]` table of a case file."""

import math
from typing import Annotated, Self

import numpy as np
from pydantic import Field, PrivateAttr, ValidationInfo, model_validator

from propdesign.case import units
from propdesign.case.bounds import PER_CENT, SPEED
from propdesign.case.fields import CaseTable, Choice, FileName, Flag, InOrder, Number
from propdesign.case.files.resistance import ResistanceCurve, read_resistance, resistance_curve
from propdesign.case.files.selection import Selection
from propdesign.case.files.text import read_beside_case
from propdesign.case.selection_keys import RowRules, SheetName, Titles, columns_field, rows_field, sheet_field
from propdesign.errors import Refusal

_LENGTH = Number(0.05, 600, units.LENGTH)
_AREA = Number(0, 1e5, units.AREA)
_FILE_KEYS = {"file", "sheet", "columns", "rows"}
_CURVE_KEYS = {*_FILE_KEYS, "speed", "resistance", "effective_power"}
_ROUGH_KEYS = {"length", "displacement", "volume"}
_LONGEST_SMALL_CRAFT = 25.0  # m


class HullInput(CaseTable):
    """The resistance, in one of three ways: a curve, inline or in a file; main dimensions, for Holtrop and Mennen's
    method; or `length` and `displacement` alone, for a rough estimate of a small displacement craft."""

    file: Annotated[str, FileName()] | None = Field(
        None, description="Curve: a table headed like `speed (kn), resistance (kN)` or `effective power (kW)`."
    )
    sheet: SheetName = sheet_field()
    columns: Titles = columns_field("`speed`, and `resistance` or `effective_power`")
    rows: RowRules = rows_field()
    speed: Annotated[tuple[float, ...], InOrder(SPEED)] | None = Field(None, description="Curve: the speeds.")
    resistance: Annotated[tuple[float, ...], InOrder(Number(0, 1e8, units.FORCE))] | None = Field(
        None, description="Curve: the resistance at each."
    )
    effective_power: Annotated[tuple[float, ...], InOrder(Number(0, 1e9, units.POWER))] | None = Field(
        None, description="Curve: or the effective power at each."
    )

    length: Annotated[float, _LENGTH] | None = Field(None, description="On the waterline.")
    displacement: Annotated[float, Number(10, 1e9, units.MASS)] | None = Field(None, description="Mass; or `volume`.")
    volume: Annotated[float, Number(0.01, 1e6, units.VOLUME)] | None = Field(None, description="Of displacement.")
    beam: Annotated[float, _LENGTH] | None = Field(None, description="Moulded, on the waterline.")
    draught: Annotated[float, _LENGTH] | None = Field(None, description="Mean draught.")
    trim: Annotated[float, Number(-20, 20, units.LENGTH)] | None = Field(
        None, description="Draught aft less draught forward; by default 0."
    )
    midship_coefficient: Annotated[float, Number(0.4, 1)] | None = Field(
        None, description="By default estimated as 1 / (1 + (1 - CB)^3.5)."
    )
    waterplane_coefficient: Annotated[float, Number(0.5, 0.99)] | None = Field(
        None, description="By default estimated as (1 + 2 CB) / 3."
    )
    lcb_percent: Annotated[float, Number(-10, 10, words=PER_CENT)] | None = Field(
        None, description="Centre of buoyancy forward of mid-length, in per cent of the length; by default 0."
    )
    stern: Annotated[str, Choice(("pram", "v", "normal", "u"))] | None = Field(
        None, description="Shape of the after sections; by default normal."
    )
    open_stern: Annotated[bool, Flag()] | None = Field(
        None, description="A single screw on a bracket, as on a fast or sailing craft; by default false."
    )
    bulb_area: Annotated[float, _AREA] | None = Field(None, description="Its section at the stem; by default none.")
    bulb_height: Annotated[float, _LENGTH] | None = Field(None, description="Of that section's centre above the keel.")
    transom_area: Annotated[float, _AREA] | None = Field(None, description="Immersed at rest; by default none.")
    appendage_area: Annotated[float, _AREA] | None = Field(None, description="Wetted; by default none.")
    appendage_factor: Annotated[float, Number(1, 6)] | None = Field(
        None, description="Their 1 + k2; by default 1.5, a rudder's. Shaft brackets have 3."
    )
    wetted_area: Annotated[float, _AREA] | None = Field(None, description="Of the bare hull; by default estimated.")
    half_entrance_angle: Annotated[float, Number(math.radians(1), math.radians(80), units.ANGLE)] | None = Field(
        None, description="By default estimated."
    )
    edition: Annotated[str, Choice(("1984", "1982"))] | None = Field(
        None, description="Of the method; by default 1984."
    )

    _curve: ResistanceCurve | None = PrivateAttr(None)

    @property
    def curve(self) -> ResistanceCurve | None:
        return self._curve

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
        if (self.displacement is None) == (self.volume is None) or self.length is None:
            raise Refusal("it needs length, and one of displacement and volume", "give those, or a resistance curve.")
        if given <= _ROUGH_KEYS:
            if self.length > _LONGEST_SMALL_CRAFT:
                raise Refusal("length and displacement alone will do only for a small craft", "add beam and draught.")
        elif self.beam is None or self.draught is None:
            raise Refusal("Holtrop's method needs beam and draught", "add them; or keep only length and displacement.")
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
