"""The tables of a case file for the propellers to search, and for the one that the user has."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated, Self

import numpy as np
from pydantic import Field, PrivateAttr, ValidationInfo, model_validator

from propdesign.case import units
from propdesign.case.bounds import AREA_RATIO, BLADES, CUP, DIAMETER, GEAR_RATIO, PITCH_RATIO, RAKE, SEED
from propdesign.case.fields import CaseTable, Choice, FileName, Flag, Name, Number, Several, Size, Span, with_defaults
from propdesign.case.files.blade.blade_file import BladeFile
from propdesign.case.files.open_water import OpenWaterCurves, read_open_water
from propdesign.case.files.selection import Selection
from propdesign.case.files.text import path_beside, read_beside_case
from propdesign.case.machinery_tables import ALLOY
from propdesign.case.own_blade import NEED_A_FILE, RadialTableInput, ReworkInput, doubts, refuse_what_the_file_settles
from propdesign.case.selection_keys import RowRules, SheetName, Titles, columns_field, rows_field, sheet_field
from propdesign.errors import Refusal
from propdesign.geometry.rework import cropped_pitch_ratio
from propdesign.geometry.table import OWN_BLADE
from propdesign.ranges import Range

_CONTROLLABLE = "A controllable pitch, which is set for each condition."
_RAKE = "Of the generator line, aft. By default the series': 15° for the B-series, and none for the others."
_CUP = "The pitch that a cupped edge is worth; `true` is 0.5 in. By default an outboard or a sterndrive has that."
_SMALLEST_OF_LARGEST = 0.5


class SearchInput(CaseTable):
    """What `optimise` may vary, and what it aims at. `[low, high]` is a range; one value fixes the variable."""

    series: Annotated[tuple[str, ...], Several(Name())] = Field(
        ("wageningen-b",), description="Propeller series. A fast boat or an outboard has `gawn` by default."
    )
    blades: Annotated[tuple[int, ...], Several(BLADES)] = Field(
        (3, 4, 5), description="Blade counts to choose from; for a boat 3, and perhaps 4."
    )
    diameter: Annotated[Range, Span(DIAMETER)] | None = Field(None, description="Diameter; or give `max_diameter`.")
    max_diameter: Annotated[float, DIAMETER] | None = Field(
        None, description="The largest that fits. The search runs from half of it. A boat may [do without](boats.md)."
    )
    pitch_ratio: Annotated[Range, Span(PITCH_RATIO)] | None = Field(
        None, description="P/D. By default the series' tested range."
    )
    area_ratio: Annotated[Range, Span(AREA_RATIO)] | None = Field(
        None,
        description="Expanded area ratio. By default the tested range; for a boat, from the ordinary one up.",
    )
    controllable: Annotated[bool, Flag()] = Field(
        False, description=f"{_CONTROLLABLE} `pitch_ratio` bounds the settings."
    )
    rake: Annotated[float, RAKE] | None = Field(None, description=_RAKE)
    cup: Annotated[float, CUP] | None = Field(None, description=_CUP)
    objectives: Annotated[tuple[str, ...], Several(Name())] = Field(
        ("efficiency", "cavitation", "diameter"),
        description="One or more of those below. By default pull takes efficiency's place where the design point is a "
        "tow, and power (or speed) does where the hull is given by its main dimensions.",
    )
    allowance: Annotated[float, Number(0, 0.5)] = Field(
        0.01,
        description="Share of the best efficiency that the recommended design gives up for the next objective. Left "
        "out, it is spent on cavitation only [for a margin that matters](selection.md#reading-the-answer).",
    )
    seed: Annotated[int, SEED] = Field(1, description="The same seed gives the same result.")

    @property
    def diameters(self) -> Range:
        largest = self.max_diameter or 0.0
        return self.diameter or Range(_SMALLEST_OF_LARGEST * largest, largest)

    @model_validator(mode="after")
    def _one_diameter(self) -> Self:
        if self.diameter and self.max_diameter:
            raise Refusal("diameter and max_diameter are both given", "keep one of them.")
        if self.controllable and self.pitch_ratio and self.pitch_ratio.fixed:
            raise Refusal("one value would fix a controllable pitch", "remove it, or give a range.", "pitch_ratio")
        return self


class ReferenceInput(CaseTable):
    """The values of which each `max_ratio` is a share, in place of this propeller's own. The `[propeller]` block of a
    report carries them, so that the design is held to the limits for which it was chosen."""

    cavity_thickness: Annotated[float, Number(0, 100)] | None = Field(None, description="Of the reference design.")
    pressure_gradient: Annotated[float, Number(0, 100)] | None = Field(None, description="Likewise.")
    erosion: Annotated[float, Number(0, 100)] | None = Field(None, description="Likewise.")
    hull_pressure: Annotated[float, Number(0, 1e7, units.PRESSURE)] | None = Field(None, description="Likewise.")


class PropellerInput(CaseTable):
    """The existing propeller, for `check`."""

    series: Annotated[str, Name()] = Field(
        "wageningen-b", description="The series that it is most like; for a boat, by default as in `[search]`."
    )
    blades: Annotated[int, BLADES] = Field(0, description="Number of blades. Needed, unless a geometry file has it.")
    diameter: Annotated[float, DIAMETER] | None = Field(None, description="Diameter; or give `size`.")
    pitch_ratio: Annotated[float, PITCH_RATIO] | None = Field(None, description="P/D; or give `pitch` or `size`.")
    pitch: Annotated[float, Number(0.005, 30, units.LENGTH)] | None = Field(None, description="Pitch.")
    size: Annotated[tuple[float, float], Size()] | None = Field(
        None, description='Diameter and pitch, in inches unless it says: "15 x 11", "15 RH 11", "380 x 280 mm".'
    )
    area_ratio: Annotated[float, AREA_RATIO] | None = Field(
        None, description="Expanded area ratio. Needed, but a boat's is by default the ordinary one."
    )
    cup: Annotated[float, CUP] | None = Field(None, description=_CUP)
    kind: Annotated[str, Choice(("fixed", "folding", "feathering"))] | None = Field(
        None, description="For the drag under sail, and for how its pitch can be changed; by default fixed."
    )
    controllable: Annotated[bool, Flag()] = Field(
        False, description=f"{_CONTROLLABLE} Its design pitch may be left out."
    )
    material: Annotated[str, ALLOY] | None = Field(
        None, description="Another place for the name in `[material]`. That of a trial's propeller changes nothing."
    )
    rake: Annotated[float, RAKE] | None = Field(None, description=_RAKE)
    root_thickness: Annotated[float, Number(1e-4, 2, units.LENGTH)] | None = Field(
        None,
        description="At 0.25 R, without the fillet. By default what the rule asks, or the series' if that is more.",
    )
    gear_ratio: Annotated[float, GEAR_RATIO] | None = Field(
        None, description="The one that it runs with. By default the first of the engine's."
    )
    open_water: Annotated[str, FileName()] | None = Field(
        None,
        description="Its own table of J, KT and KQ (or 10KQ), in place of the series' or the lattice's; without "
        "`geometry`, for `check` only. It gets no scale correction unless `[model]` names one.",
    )
    open_water_sheet: SheetName = sheet_field()
    open_water_columns: Titles = columns_field("`j`, `kt` and `kq`")
    open_water_rows: RowRules = rows_field()
    geometry: Annotated[str, FileName()] | None = Field(
        None,
        description="The [blade itself](real-blades.md), in place of a series': a radial table, or a PFF, IST or "
        "OpenProp file. Pitch and area ratio are then the file's.",
    )
    geometry_sheet: SheetName = sheet_field()
    geometry_columns: Titles = columns_field("see [blade files](blade-files.md)")
    geometry_rows: RowRules = rows_field()
    geometry_rake: Annotated[str, Choice(("generator", "total"))] | None = Field(
        None, description="Whether a radial table's rake is the generator line's, as is usual, or mid-chord's."
    )
    section_form: Annotated[str, Choice(("naca66", "naca16"))] | None = Field(
        None, description="Of a geometry without offsets, on the a = 0.8 mean line. By default NACA 66 (TMB modified)."
    )
    offsets: Annotated[str, FileName()] | None = Field(
        None, description="In place of a form: a table of r/R, x/c, and the heights of back and face over the chord."
    )
    radial_table: RadialTableInput | None = None
    rework: ReworkInput | None = None
    reference: ReferenceInput | None = None

    _table: OpenWaterCurves | None = PrivateAttr(None)
    _blade_file: BladeFile | None = PrivateAttr(None)

    @property
    def blade_file(self) -> BladeFile | None:
        return self._blade_file

    @property
    def table(self) -> OpenWaterCurves | None:
        return self._table

    @property
    def diameter_and_pitch_ratio(self) -> tuple[float, float | None]:
        diameter, pitch = self.size or (self.diameter, self.pitch)
        assert diameter
        if self._blade_file:
            rework = self.rework or ReworkInput.model_validate({})
            drawn = cropped_pitch_ratio(self._blade_file.table.blades, np.array([rework.radius]))[0]
            return diameter * rework.radius, rework.pitch * float(drawn)
        return diameter, pitch / diameter if pitch else self.pitch_ratio

    @model_validator(mode="after")
    def _determined(self, info: ValidationInfo) -> Self:
        has_its_blade = self.geometry or self.radial_table
        if self.open_water and self.controllable and not has_its_blade:
            mend = "remove it, and the series will stand in; or remove controllable, to check this one setting."
            raise Refusal("the table is of one pitch, and cannot say how another would work", mend, "open_water")
        if self.open_water:
            choices = self.open_water_sheet, self.open_water_columns or {}, self.open_water_rows or ()
            selection = Selection("[propeller]", *choices, prefix="open_water_")
            self._table = read_beside_case(self.open_water, info, lambda path: read_open_water(path, selection))
        for what, keys in (("diameter", ("diameter", "size")), ("pitch", ("pitch_ratio", "pitch", "size"))):
            given = [key for key in keys if getattr(self, key) is not None]
            if not given and not (has_its_blade or (what == "pitch" and self.controllable)):
                raise Refusal(f"the {what} is missing", f"add {' or '.join(keys)}.")
            if len(given) > 1:
                raise Refusal(f"the {what} is given twice, by {' and '.join(given)}", "keep one of them.")
        if has_its_blade:
            return self._with_its_blade(info)
        for key in NEED_A_FILE:
            if getattr(self, key):
                raise Refusal("this is for a geometry file", 'add geometry = "blade.csv", or remove this key.', key)
        if not self.blades:
            raise Refusal("missing", "add blades = ...", "blades")
        return self

    def _with_its_blade(self, info: ValidationInfo) -> Self:
        from propdesign.case.files.blade.read import read_blade

        refuse_what_the_file_settles(self)
        choices = self.geometry_sheet, self.geometry_columns or {}, self.geometry_rows or ()
        stated = self.size[0] if self.size else self.diameter
        reader = partial(
            read_blade,
            selection=Selection("[propeller]", *choices, prefix="geometry_"),
            blades=self.blades or None,
            diameter=stated,
            form=self.section_form,
            rake=self.geometry_rake,
            offsets=path_beside(info.context or Path(), self.offsets) if self.offsets else None,
        )
        if self.radial_table:
            file = self.radial_table.read(self.blades or None, self.section_form)
        else:
            file = read_beside_case(self.geometry or "", info, reader)
        if not (diameter := stated or file.diameter):
            raise Refusal("missing, and the geometry file does not give it", 'add diameter = "7.9 m".', "diameter")
        cautions = (*file.reading.cautions, *doubts(self, file, diameter))
        self._blade_file = replace(file, reading=replace(file.reading, cautions=cautions))
        of_the_file = {"blades": file.table.count, "area_ratio": float(file.table.blades.area_ratio[0])}
        return with_defaults(self, series=OWN_BLADE, diameter=None if self.size else diameter, **of_the_file)
