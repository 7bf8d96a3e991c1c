"""The match of propeller and engine at the design point: neither over- nor under-pitched."""

from typing import Annotated

import numpy as np
from pydantic import Field

from propdesign.case.fields import Number
from propdesign.constraints.base import Assessment
from propdesign.constraints.engine_limit import NeedsEngine
from propdesign.evaluation.performance import Performance


class EngineMatchLimit(NeedsEngine):
    name = "engine_match"
    title = "Engine match"
    cause = "The propeller takes its power at the wrong rpm: too low if over-pitched, too high if under-pitched."
    quantity = "light running"
    unit = "%"
    validity = (
        "For a fixed pitch, at the design point: the rpm over that of the cubic through the rated point. The margin is "
        "in rpm."
    )

    tolerance: Annotated[float, Number(0.001, 0.5)] = Field(
        0.03, description="How far the light running may be from the engine's `light_running_margin`, either way."
    )

    def assess(self, point: Performance) -> Assessment:
        engine = point.ship.engine
        if engine is None or point.design_point or point.designs.controllable:
            return Assessment.none(point)
        miss = point.mismatch
        limit = engine.light_running_margin + np.where(miss > 1e-9, self.tolerance, -self.tolerance)
        return Assessment(100 * (miss + engine.light_running_margin), 100 * limit, self.tolerance - np.abs(miss))
