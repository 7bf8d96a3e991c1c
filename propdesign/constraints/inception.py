"""Freedom from cavitation: sigma + Cp_min >= 0 on every section, all round the turn.

The margin compares the local speed, induced speeds included, with the speed at which cavitation would start there:

    V_cavit = sqrt((p_local - p_v) / (-0.5 rho Cp_min))
"""

from typing import Annotated

import numpy as np
from pydantic import Field

from propdesign.arrays import Floats
from propdesign.case.fields import Choice, Several
from propdesign.cavitation.wetted import KINDS
from propdesign.constraints.base import Assessment, Constraint
from propdesign.evaluation.performance import Performance


def speed_ratio(sigma: Floats, suction: Floats) -> Floats:
    """V_cavit over the local speed; held at 10 where there is next to no suction."""
    return np.sqrt(sigma / np.maximum(suction, sigma / 100))


class InceptionLimit(Constraint):
    name = "inception"
    title = "Inception"
    cause = "Somewhere in the turn, the pressure on a section falls below that of vapour."
    quantity = "σ + Cp min"
    scatter = 0.1  # in speed, on the face of the Potsdam propeller
    validity = (
        "Sections in potential flow, without the tip vortex. Cp min is a mean over 3 % of the chord, and "
        "the margin is on speed. Most ships' propellers have some sheet cavitation in the wake peak."
    )

    kinds: Annotated[tuple[str, ...], Several(Choice(KINDS))] = Field(
        KINDS,
        description="The kinds of cavitation that the blades must be free of. `sheet` starts at the leading edge of "
        "the back, `bubble` further aft on the back, and `face` on the pressure side.",
    )

    @property
    def label(self) -> str:
        return self.title if len(self.kinds) == len(KINDS) else f"{self.title} ({', '.join(self.kinds)})"

    def assess(self, point: Performance) -> Assessment:
        sigma, suction, _ = point.revolution.nearest_inception([KINDS.index(kind) for kind in self.kinds])
        return Assessment(sigma - suction, 0.0, speed_ratio(sigma, suction) - 1)
