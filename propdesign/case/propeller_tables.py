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

_CONTROLLABLE = "Set this for a controllable-pitch propeller, which gets its own pitch in each condition."
_RAKE = (
    "The angle by which the blades lean aft, measured on the generator line. The default is the series' own rake: "
    "15° for the B-series, and none for the others."
)
_CUP = (
    "The extra pitch that a cupped (curled) trailing edge is worth. `true` means 0.5 in, which is the default for an "
    "outboard or a sterndrive, unless it is small or on a slow boat."
)
_SMALLEST_OF_LARGEST = 0.5


class SearchInput(CaseTable):
    """What `optimise` may vary, and what it aims at. Write `[low, high]` for a range, or one value to fix a
    variable."""

    series: Annotated[tuple[str, ...], Several(Name())] = Field(
        ("wageningen-b",),
        description="The [series](theory.md#series), or families of tested propellers, to choose from. For most "
        "fast boats the default is `gawn`.",
    )
    blades: Annotated[tuple[int, ...], Several(BLADES)] = Field(
        (3, 4, 5),
        description="The numbers of blades to choose from. For a boat the default is 3 and 4, or only 3 for a "
        "sailing yacht, an outboard or a sterndrive.",
    )
    diameter: Annotated[Range, Span(DIAMETER)] | None = Field(
        None, description="The range of diameters to search. Give this or `max_diameter`, not both."
    )
    max_diameter: Annotated[float, DIAMETER] | None = Field(
        None,
        description="The largest diameter that fits. The search runs from half of it upwards. For a boat it can "
        "often be [assumed](boats.md#what-is-assumed).",
    )
    pitch_ratio: Annotated[Range, Span(PITCH_RATIO)] | None = Field(
        None,
        description="The range of pitch over diameter (P/D) to search. By default it is the range in which the "
        "series was tested.",
    )
    area_ratio: Annotated[Range, Span(AREA_RATIO)] | None = Field(
        None,
        description="The range of expanded area ratios (blade area over disc area) to search. By default it is the "
        "range in which the series was tested, but for a boat it starts at the ordinary blade area.",
    )
    controllable: Annotated[bool, Flag()] = Field(
        False, description=f"{_CONTROLLABLE} The range of `pitch_ratio` then bounds the settings."
    )
    rake: Annotated[float, RAKE] | None = Field(None, description=_RAKE)
    cup: Annotated[float, CUP] | None = Field(None, description=_CUP)
    objectives: Annotated[tuple[str, ...], Several(Name())] = Field(
        ("efficiency", "cavitation", "diameter"),
        description="The [objectives](case-reference.md#objectives) that the search trades against each other. By "
        "default, pull replaces efficiency if the design point is a tow. Power or speed replaces it if the hull is "
        "given by a ship's main dimensions.",
    )
    allowance: Annotated[float, Number(0, 0.5)] = Field(
        0.01,
        description="The share of the best efficiency that the recommended design may give up to do better in the "
        "second objective. If you state it, it is spent in full. Otherwise it is spent on cavitation only [where "
        "that buys a margin that matters](selection.md#reading-the-answer).",
    )
    seed: Annotated[int, SEED] = Field(
        1, description="The seed of the search's random numbers. The same seed gives the same result."
    )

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
    """The figures of a reference design. A limit given as `max_ratio` is then a share of these, and not of this
    propeller's own figures. The `[propeller]` block that a report offers includes them, so that the design is held to
    the limits for which it was chosen."""

    cavity_thickness: Annotated[float, Number(0, 100)] | None = Field(
        None, description="The reference design's cavity thickness, as a fraction of the chord."
    )
    pressure_gradient: Annotated[float, Number(0, 100)] | None = Field(
        None, description="The reference design's pressure gradient where the cavity closes."
    )
    erosion: Annotated[float, Number(0, 100)] | None = Field(None, description="The reference design's erosion index.")
    hull_pressure: Annotated[float, Number(0, 1e7, units.PRESSURE)] | None = Field(
        None, description="The reference design's amplitude of pressure on the hull."
    )


class PropellerInput(CaseTable):
    """A propeller that you have or are considering. `check` judges it, and `redesign` and `design` start from it."""

    series: Annotated[str, Name()] = Field(
        "wageningen-b",
        description="The [series](theory.md#series), or family of tested propellers, that this propeller is most "
        "like. For most fast boats the default is `gawn`.",
    )
    blades: Annotated[int, BLADES] = Field(
        0, description="The number of blades. It is needed unless a geometry file states it."
    )
    diameter: Annotated[float, DIAMETER] | None = Field(
        None, description="The propeller's diameter. Leave it out if you give `size`."
    )
    pitch_ratio: Annotated[float, PITCH_RATIO] | None = Field(
        None, description="The pitch divided by the diameter (P/D). Give only one of `pitch_ratio`, `pitch` and `size`."
    )
    pitch: Annotated[float, Number(0.005, 30, units.LENGTH)] | None = Field(
        None,
        description="The pitch, which is how far the propeller would advance in one turn without slip. Give only "
        "one of `pitch`, `pitch_ratio` and `size`.",
    )
    size: Annotated[tuple[float, float], Size()] | None = Field(
        None,
        description='The diameter and the pitch as they are stamped on the hub, such as "15 x 11" or "15 RH '
        '11". They are in inches unless you name a unit, as in "380 x 280 mm".',
    )
    area_ratio: Annotated[float, AREA_RATIO] | None = Field(
        None,
        description="The expanded area ratio, which is the area of the blades over that of the propeller's disc. A "
        "ship's propeller needs it. For a boat the ordinary blade area is assumed.",
    )
    cup: Annotated[float, CUP] | None = Field(None, description=_CUP)
    kind: Annotated[str, Choice(("fixed", "folding", "feathering"))] | None = Field(
        None,
        description="Whether the blades are fixed, folding or feathering. This sets the drag under sail, and how "
        "the pitch can be changed. The default is `fixed`.",
    )
    controllable: Annotated[bool, Flag()] = Field(
        False, description=f"{_CONTROLLABLE} You may then leave out its design pitch."
    )
    material: Annotated[str, ALLOY] | None = Field(
        None,
        description="The alloy of the propeller, which you may give here or under `[material]`. On the propeller of "
        "a trial it has no effect.",
    )
    rake: Annotated[float, RAKE] | None = Field(None, description=_RAKE)
    root_thickness: Annotated[float, Number(1e-4, 2, units.LENGTH)] | None = Field(
        None,
        description="The blade's thickness at a quarter of the radius, without the fillet. By default it is what "
        "the class rule asks, or the series' own thickness if that is more.",
    )
    gear_ratio: Annotated[float, GEAR_RATIO] | None = Field(
        None,
        description="The gear ratio with which this propeller runs. By default it is the first one under `[engine]`.",
    )
    open_water: Annotated[str, FileName()] | None = Field(
        None,
        description="A file with this propeller's own open-water curves (J, KT, and KQ or 10KQ), which replace the "
        "calculated ones. Without `geometry`, only `check` can use it. The curves get no scale correction unless "
        "`[model]` names one.",
    )
    open_water_sheet: SheetName = sheet_field()
    open_water_columns: Titles = columns_field("`j`, `kt` and `kq`")
    open_water_rows: RowRules = rows_field()
    geometry: Annotated[str, FileName()] | None = Field(
        None,
        description="A file with the [blade's real shape](real-blades.md): a radial table, or a PFF, IST or "
        "OpenProp file. It replaces the series' blade, and supplies the pitch and the area ratio.",
    )
    geometry_sheet: SheetName = sheet_field()
    geometry_columns: Titles = columns_field("those of a [radial table](blade-files.md#radial-table)")
    geometry_rows: RowRules = rows_field()
    geometry_rake: Annotated[str, Choice(("generator", "total"))] | None = Field(
        None,
        description="Whether the rake in a radial table is that of the generator line, as is usual, or the [total "
        "rake](blade-files.md#conventions) of the mid-chord point.",
    )
    section_form: Annotated[str, Choice(("naca66", "naca16"))] | None = Field(
        None,
        description="The shape of the sections of a geometry file that has no offsets. Both forms use the a = 0.8 "
        "mean line. The default is NACA 66 (TMB modified).",
    )
    offsets: Annotated[str, FileName()] | None = Field(
        None,
        description="A file with the blade's own sections, in place of a standard form. Its columns are r/R, x/c, "
        "and the heights of the back and the face over the chord.",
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
