"""The table of a case file for `propdesign design`."""

import math
from typing import Annotated, Self

from pydantic import Field, model_validator

from propdesign.case import units
from propdesign.case.bounds import AREA_RATIO, SEED
from propdesign.case.fields import CaseTable, Choice, Name, Number, Several, Span
from propdesign.errors import Refusal
from propdesign.ranges import Range

SHAPES = "pitch", "tip_unloading", "camber", "chord", "area_ratio", "skew"


class DesignInput(CaseTable):
    """How far `propdesign design` may [reshape the blade](blade-design.md). Write `[low, high]` for a range, or one
    value to fix a variable. The diameter and blade count stay as they are, the mean pitch is solved for the first
    condition, and the thickness follows the class rule."""

    objectives: Annotated[tuple[str, ...], Several(Name())] = Field(
        ("power", "erosion", "hull_pressure"),
        description="What the new blades are to minimise, from `power`, `erosion`, `hull_pressure`, "
        "`cavity_volume`, `cavity_thickness` and `pressure_gradient`. Power is always included. If the first "
        "condition gives the power, efficiency takes its place.",
    )
    skew: Annotated[Range, Span(Number(0, math.radians(60), units.ANGLE))] | None = Field(
        None,
        description="The range of skew, measured as the angle that the blade's mid-chord line spans. By default it "
        "runs from the starting blade's skew up to 60°.",
    )
    area_ratio: Annotated[Range, Span(AREA_RATIO)] | None = Field(
        None,
        description="The range of the expanded area ratio, by default from the starting blade's to a fifth more. A "
        "smaller area risks thrust breakdown, which this search does not model.",
    )
    pitch: Annotated[Range, Span(Number(-0.3, 0.3))] = Field(
        Range(-0.15, 0.15),
        description="The share by which the pitch at other radii may change, relative to the pitch at mid-span.",
    )
    tip_unloading: Annotated[Range, Span(Number(-0.3, 0.4))] = Field(
        Range(-0.15, 0.25),
        description="The share by which the pitch at the tip may fall, relative to the pitch at mid-span. A "
        "negative value raises it.",
    )
    camber: Annotated[Range, Span(Number(-0.03, 0.03))] = Field(
        Range(-0.015, 0.015),
        description="How much may be added to the sections' ratio of camber to chord. A negative value takes camber "
        "away.",
    )
    chord: Annotated[Range, Span(Number(-0.6, 1))] = Field(
        Range(-0.35, 0.6),
        description="The share by which the chord may change relative to the chord at the root, while the blade's "
        "area stays the same.",
    )
    hold: Annotated[tuple[str, ...], Several(Choice(SHAPES))] = Field(
        (), description="The features that are to stay as they are on the starting blade."
    )
    steps: Annotated[int, Number(2, 100, whole=True)] = Field(
        15, description="The number of steps that the search takes. The running time grows with it."
    )
    front_size: Annotated[int, Number(2, 100, whole=True)] = Field(
        24, description="The greatest number of blades to report."
    )
    seed: Annotated[int, SEED] = Field(
        1,
        description="The seed of the search's random numbers. The same seed gives the same result on any number of "
        "cores.",
    )

    @model_validator(mode="after")
    def _held_or_bounded(self) -> Self:
        for name in self.hold:
            if name in self.model_fields_set:
                raise Refusal(f"{name} is held, and is given too", "keep one of the two.", "hold")
        return self
