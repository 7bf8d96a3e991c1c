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
    """How `design` may [reshape the blade](blade-design.md). `[low, high]` is a range, and one value fixes a variable.
    Diameter and blade count stay, the mean pitch is solved for the duty, and the thickness follows the rule."""

    objectives: Annotated[tuple[str, ...], Several(Name())] = Field(
        ("power", "erosion", "hull_pressure"),
        description="Of `power`, `erosion`, `hull_pressure`, `cavity_volume`, `cavity_thickness` and "
        "`pressure_gradient`. Power is always one; where the case gives it, efficiency takes its place.",
    )
    skew: Annotated[Range, Span(Number(0, math.radians(60), units.ANGLE))] | None = Field(
        None, description="The angle that the mid-chord line spans. By default from the start's up to 60°."
    )
    area_ratio: Annotated[Range, Span(AREA_RATIO)] | None = Field(
        None, description="By default from the start's to a fifth more. Less is at your own risk of thrust breakdown."
    )
    pitch: Annotated[Range, Span(Number(-0.3, 0.3))] = Field(
        Range(-0.15, 0.15), description="The share by which the pitch may change, against that at mid-span."
    )
    tip_unloading: Annotated[Range, Span(Number(-0.3, 0.4))] = Field(
        Range(-0.15, 0.25), description="The share by which the tip's pitch may fall, likewise."
    )
    camber: Annotated[Range, Span(Number(-0.03, 0.03))] = Field(
        Range(-0.015, 0.015), description="What may be added to the camber over chord."
    )
    chord: Annotated[Range, Span(Number(-0.6, 1))] = Field(
        Range(-0.35, 0.6), description="The share by which the chord may change against the root's, at the same area."
    )
    hold: Annotated[tuple[str, ...], Several(Choice(SHAPES))] = Field((), description="What stays as the start has it.")
    steps: Annotated[int, Number(2, 100, whole=True)] = Field(
        15, description="Gradient steps. The time goes with them."
    )
    front_size: Annotated[int, Number(2, 100, whole=True)] = Field(24, description="The most blades to report.")
    seed: Annotated[int, SEED] = Field(1, description="The same seed gives the same result, on any number of cores.")

    @model_validator(mode="after")
    def _held_or_bounded(self) -> Self:
        for name in self.hold:
            if name in self.model_fields_set:
                raise Refusal(f"{name} is held, and is given too", "keep one of the two.", "hold")
        return self
