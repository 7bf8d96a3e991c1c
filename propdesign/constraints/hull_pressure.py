"""The amplitude of pressure on the hull at blade rate, which shakes the ship."""

from typing import Annotated

from pydantic import Field

from propdesign.arrays import Floats
from propdesign.case.fields import Number
from propdesign.case.units import PRESSURE
from propdesign.cavitation.hull_pressure import SOURCE
from propdesign.constraints.proxy import Proxy
from propdesign.evaluation.performance import Performance


class HullPressure(Proxy):
    name = "hull_pressure"
    title = "Hull pressure"
    cause = "The cavity grows and collapses as each blade passes the wake peak, close under the hull."
    quantity = "amplitude at blade rate"
    unit = "Pa"
    source = SOURCE
    validity = (
        "The greatest of five points on a flat hull above the tips, from a quasi-steady sheet cavity and the "
        "blades' loading and thickness. No measurement checks it: it ranks designs."
    )
    negligible = 1.0

    max: Annotated[float, Number(0, 1e6, PRESSURE)] | None = Field(
        None,
        description="The highest amplitude of pressure allowed on the hull, at blade rate. Give this or "
        "`max_ratio`, not both.",
    )

    @classmethod
    def measure(cls, point: Performance) -> Floats:
        return point.hull_pressure
