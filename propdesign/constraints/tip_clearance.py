"""Room between the blade tips and the hull, which limits the diameter."""

from typing import Annotated

import numpy as np
from pydantic import Field

from propdesign.case.fields import Number
from propdesign.case.schema import Case
from propdesign.constraints.base import Assessment, Constraint
from propdesign.errors import Refusal
from propdesign.evaluation.performance import Performance
from propdesign.vessels import largest_that_fits


class TipClearance(Constraint):
    name = "tip_clearance"
    title = "Tip clearance"
    cause = "The propeller is too large for the room under the hull."
    quantity = "diameter"
    unit = "m"
    validity = (
        "Rules of thumb: 0.20 to 0.25 D for an unskewed propeller, 0.15 to 0.20 with much skew, 0.10 on a yacht. "
        "In an aperture 0.03 D is kept below too. No room is allowed for a nozzle."
    )

    min_ratio: Annotated[float, Number(0, 1)] = Field(
        0.2, description="The least gap between the blade tips and the hull above them, as a share of the diameter."
    )

    @classmethod
    def implied_by(cls, case: Case) -> bool:
        return bool(case.installation.shaft_to_hull or case.installation.aperture)

    def check_enforceable(self, case: Case) -> None:
        if not self.implied_by(case):
            raise Refusal("the room is not known", "give shaft_to_hull or aperture under [installation].")

    def assess(self, point: Performance) -> Assessment:
        largest = largest_that_fits(point.ship.shaft_to_hull, point.ship.aperture, self.min_ratio)
        return Assessment.at_most(point.designs.diameter, largest) if largest < np.inf else Assessment.none(point)
