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
    """The uneven flow behind the hull, from which erosion, inception and hull pressure are worked out. Give either a
    wake survey in a file, or the depth and width of a peak of slow water at the top. Without this table a typical wake
    is used. The wake is always scaled so that its mean matches each condition's wake fraction."""

    file: Annotated[str, FileName()] | None = Field(
        None,
        description="A file with a [wake survey](input.md#wakes). It has columns of r/R, angle, axial speed and "
        "optionally tangential speed, or it is a matrix of axial speeds.",
    )
    sheet: SheetName = sheet_field()
    columns: Titles = columns_field('`radius`, `angle`, `axial`, and `tangential` (which may be "none")')
    rows: RowRules = rows_field()
    diameter: Annotated[float, DIAMETER] | None = Field(
        None,
        description="The diameter of the propeller, model or full size, to which the wake file's radii belong. It "
        "is needed only if those radii are lengths and not r/R.",
    )
    axial: Annotated[str, Choice(("velocity", "wake_fraction"))] | None = Field(
        None,
        description="Whether the wake file's axial column holds a velocity (1 - w) or a wake fraction (w). It is "
        "needed unless the column's title says.",
    )
    angle_unit: Annotated[str, Choice(("deg", "rad"), lambda unit: unit[:3])] | None = Field(
        None,
        description="The unit of the wake file's angles. It is needed unless the column's title says, or the angles "
        "exceed 2 pi.",
    )
    zero: Annotated[str, Choice(("top", "bottom"))] | None = Field(
        None,
        description="Where the wake file's angles start. The top is assumed, but you must say which if the flow is "
        "slower at 180° than at 0°.",
    )
    direction: Annotated[str, Choice(("with_rotation", "against_rotation"))] | None = Field(
        None,
        description="Whether the wake file's angles run with the propeller's rotation or against it. It is needed "
        "unless the wake is symmetric.",
    )
    tangential: Annotated[str, Choice(("with_angle", "against_angle"))] | None = Field(
        None,
        description="Which way the wake file's tangential speed is positive. The direction of rising angle is "
        "assumed, but you must say which if that would make the flow run downwards.",
    )
    symmetric: Annotated[bool, Flag()] | None = Field(
        None, description="Set this if the wake file holds only one half of a symmetric wake, which is then mirrored."
    )
    peak_depth: Annotated[float, Number(0, 0.8)] | None = Field(
        None,
        description="How much slower the water is in the wake's peak than elsewhere, as a share of the ship's "
        "speed. Give it with `peak_width`, in place of a file.",
    )
    peak_width: Annotated[float, Number(math.radians(15), math.pi, units.ANGLE)] | None = Field(
        None,
        description="The angle that the wake's peak spans at half its depth. Give it with `peak_depth`, in place of "
        "a file.",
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
    """A blade section that replaces the series' own when erosion and inception are worked out. It is taken to be
    pitched so that it gives the same lift. Efficiency and strength remain those of the series."""

    radius: Annotated[tuple[float, ...], Several(Number(0.3, 0.9))] = Field(
        SECTION_RADII, description="The radii (r/R) at which this section is used, in tenths from 0.3 to 0.9."
    )
    form: Annotated[str, Choice(("naca66", "naca16"))] | None = Field(
        None,
        description="A standard shape for the section: NACA 66 (TMB modified) or NACA 16, on the a = 0.8 mean line. "
        "It is made as thick as the series' section.",
    )
    camber: Annotated[float, Number(0, 0.08)] | None = Field(
        None,
        description="The camber of the standard form over its chord, as built. By default it is the camber with "
        "which the flow meets the leading edge smoothly (shock-free entry) at the design point.",
    )
    file: Annotated[str, FileName()] | None = Field(
        None,
        description="A file with the section's coordinates in Selig's or Lednicer's order, in place of a standard "
        "form. The thickness and camber are used as drawn.",
    )
    sheet: SheetName = sheet_field()
    coordinates: Annotated[tuple[tuple[float, float], ...], Pairs()] | None = Field(
        None,
        description="The section's points as pairs of x and y, typed here in place of a file. `redesign` writes "
        "designed sections in this way.",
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
