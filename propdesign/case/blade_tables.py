"""The tables of a case file that describe the wake and the blade's sections."""

import math
from dataclasses import fields
from typing import Annotated, Self

import numpy as np
from pydantic import Field, PrivateAttr, ValidationInfo, model_validator

from propdesign.arrays import Floats
from propdesign.case import units
from propdesign.case.bounds import DIAMETER
from propdesign.case.fields import CaseTable, Choice, FileName, Flag, Number, Pairs, Several
from propdesign.case.files.section import read_section, section_points
from propdesign.case.files.selection import Selection
from propdesign.case.files.text import read_beside_case
from propdesign.case.files.wake import Conventions, WakeSurvey, read_wake
from propdesign.case.selection_keys import RowRules, SheetName, Titles, columns_field, rows_field, sheet_field
from propdesign.errors import Refusal

SECTION_RADII = (0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)


class WakeInput(CaseTable):
    """The wake, for the erosion proxies: a survey in a file, or a peak at the top. Without it a typical wake is used.
    Its mean is always brought to each condition's wake fraction."""

    file: Annotated[str, FileName()] | None = Field(
        None, description="A table of r/R, angle, axial and optionally tangential speed; or a matrix of axial speeds."
    )
    sheet: SheetName = sheet_field()
    columns: Titles = columns_field('`radius`, `angle`, `axial`, and `tangential` (which may be "none")')
    rows: RowRules = rows_field()
    diameter: Annotated[float, DIAMETER] | None = Field(
        None,
        description="If the file's radii are lengths: the diameter that they belong to, the model's or the ship's.",
    )
    axial: Annotated[str, Choice(("velocity", "wake_fraction"))] | None = Field(
        None, description="Whether the axial column is 1 - w or w. Needed unless its title says."
    )
    angle_unit: Annotated[str, Choice(("deg", "rad"), lambda unit: unit[:3])] | None = Field(
        None, description="Needed unless the title says, or the angles exceed 2 pi."
    )
    zero: Annotated[str, Choice(("top", "bottom"))] | None = Field(
        None, description="Where the angles start. The top, unless the flow is slower opposite."
    )
    direction: Annotated[str, Choice(("with_rotation", "against_rotation"))] | None = Field(
        None, description="Which way the angles run. Needed unless the wake is symmetric."
    )
    tangential: Annotated[str, Choice(("with_angle", "against_angle"))] | None = Field(
        None, description="Which way tangential speed is positive. With the angle, unless that makes the flow descend."
    )
    symmetric: Annotated[bool, Flag()] | None = Field(None, description="The file holds one half, to be mirrored.")
    peak_depth: Annotated[float, Number(0, 0.8)] | None = Field(
        None, description="In place of a file: how much slower the peak is than the rest, over the ship's speed."
    )
    peak_width: Annotated[float, Number(math.radians(15), math.pi, units.ANGLE)] | None = Field(
        None, description="Its width at half that depth."
    )

    _table: WakeSurvey | None = PrivateAttr(None)

    @property
    def table(self) -> WakeSurvey | None:
        return self._table

    @model_validator(mode="after")
    def _read(self, info: ValidationInfo) -> Self:
        peak = [self.peak_depth is not None, self.peak_width is not None]
        if self.file and not any(peak):
            conventions = Conventions(**{each.name: getattr(self, each.name) for each in fields(Conventions)})
            selection = Selection("[wake]", self.sheet, self.columns or {}, self.rows or ())
            self._table = read_beside_case(self.file, info, lambda path: read_wake(path, selection, conventions))
        elif not all(peak) or any(self.model_dump(exclude={"peak_depth", "peak_width"}).values()):
            mend = 'give either file, or peak_depth = 0.4 with peak_width = "60 deg".'
            raise Refusal("a wake is a file with its conventions, or a peak with depth and width", mend)
        return self


class SectionInput(CaseTable):
    """Another section in place of the series', for the erosion proxies and inception. It is taken to be pitched for
    the same lift; efficiency and strength stay the series'."""

    radius: Annotated[tuple[float, ...], Several(Number(0.3, 0.9))] = Field(
        SECTION_RADII, description="r/R, in tenths."
    )
    form: Annotated[str, Choice(("naca66", "naca16"))] | None = Field(
        None, description="NACA 66 (TMB modified) or 16, on the a = 0.8 mean line, as thick as the series."
    )
    camber: Annotated[float, Number(0, 0.08)] | None = Field(
        None,
        description="A form's camber over chord, as built. By default that of shock-free entry at the design point.",
    )
    file: Annotated[str, FileName()] | None = Field(
        None,
        description="In place of a form: coordinates (Selig or Lednicer), used with the thickness and camber drawn.",
    )
    sheet: SheetName = sheet_field()
    coordinates: Annotated[tuple[tuple[float, float], ...], Pairs()] | None = Field(
        None, description="Or the same points inline, as the cases of cures have them."
    )

    _points: Floats | None = PrivateAttr(None)

    @property
    def points(self) -> Floats | None:
        return self._points

    @model_validator(mode="after")
    def _read(self, info: ValidationInfo) -> Self:
        if sum(map(bool, (self.form, self.file, self.coordinates))) != 1 or (not self.form and self.camber is not None):
            raise Refusal("a section is a form, with or without a camber, or a file", 'give form = "naca66" or file.')
        if not set(self.radius) <= set(SECTION_RADII):
            raise Refusal("sections are given at tenths of the radius", "use 0.3, 0.4, ... 0.9.", "radius")
        if self.file:
            selection = Selection("[[section]]", self.sheet)
            self._points = read_beside_case(self.file, info, lambda path: read_section(path, selection))
        elif self.coordinates:
            self._points = section_points(np.array([(row, *pair) for row, pair in enumerate(self.coordinates, 1)]))
        return self
