"""The tables of a case file for trial data, the reach of a redesign, and uncertainty."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from propdesign.case import units
from propdesign.case.blade_tables import SECTION_RADII
from propdesign.case.bounds import POWER, RPM, SEED
from propdesign.case.fields import CaseTable, Flag, Number, Several, Tolerance
from propdesign.errors import Refusal
from propdesign.ranges import Range


class TrialInput(CaseTable):
    """A measured run of the existing propeller, in calm water at the first condition's draught. `redesign` fits the
    wake fraction and the load to the runs. Give one rpm and one power."""

    speed: Annotated[float, Number(0.1, 70, units.SPEED)] = Field(description="Through the water.")
    rpm: Annotated[float, RPM] | None = Field(None, description="Of the shaft.")
    engine_rpm: Annotated[float, RPM] | None = Field(None, description="Of the engine.")
    delivered_power: Annotated[float, POWER] | None = Field(None, description="At each propeller.")
    engine_power: Annotated[float, POWER] | None = Field(None, description="Of each engine.")
    full_throttle: Annotated[bool, Flag()] | None = Field(
        None, description="The power is the limit curve's at that rpm. Not for an engine held by its governor."
    )

    @model_validator(mode="after")
    def _one_of_each(self) -> Self:
        for keys in (("rpm", "engine_rpm"), ("delivered_power", "engine_power", "full_throttle")):
            if sum(bool(getattr(self, key)) for key in keys) != 1:
                raise Refusal(f"a run needs exactly one of {', '.join(keys)}", "add or drop one.")
        return self


class RedesignInput(CaseTable):
    """How far `redesign` may go. The two limits are our own round figures: ask the repairer."""

    max_repitch: Annotated[float, Number(0, 0.5)] = Field(0.1, description="Share by which the pitch can be reset.")
    max_crop: Annotated[float, Number(0, 0.3)] = Field(0.1, description="Share of the diameter that can be cut off.")
    sections: Annotated[bool, Flag()] = Field(
        False, description="Design a new section against erosion, which takes up to a minute for each radius."
    )
    section_radii: Annotated[tuple[float, ...], Several(Number(0.3, 0.9))] | None = Field(
        None, description="Where, in tenths of the radius; by default where the cavity is thickest."
    )
    section_generations: Annotated[int, Number(5, 1000, whole=True)] = Field(70, description="Of that search.")

    @model_validator(mode="after")
    def _tenths(self) -> Self:
        if not set(self.section_radii or ()) <= set(SECTION_RADII):
            raise Refusal("sections are designed at tenths of the radius", "use 0.3, 0.4, ... 0.9.", "section_radii")
        return self


class UncertaintyInput(CaseTable):
    """How far things may be from what the case says. One number is a tolerance either way; `[low, high]` gives both
    ends. With this table, the result has each design's chance of meeting each constraint."""

    wake_fraction: Annotated[Range, Tolerance(0.2)] = Field(Range(0, 0), description="Added to the wake fraction.")
    resistance: Annotated[Range, Tolerance(0.9)] = Field(
        Range(0, 0), description="Share added to resistance or thrust."
    )
    pitch: Annotated[Range, Tolerance(0.1)] = Field(
        Range(0, 0),
        description="Share added to the pitch. ISO 484 allows 0.005, 0.0075 and 0.01 in classes S, I and II.",
    )
    seed: Annotated[int, SEED] = Field(1, description="Of the sampling.")
