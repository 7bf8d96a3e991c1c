"""The tables of a case file for the water, the installation and the choices of method."""

import math
from typing import Annotated

from pydantic import Field

from propdesign.case import units as kinds
from propdesign.case.bounds import DEPTH
from propdesign.case.fields import CaseTable, Choice, Number


class WaterInput(CaseTable):
    """The water. Its properties come from the ITTC table unless they are given."""

    kind: Annotated[str, Choice(("sea", "fresh"))] = Field("sea", description="Sea or fresh water.")
    temperature: Annotated[float, Number(-2, 40, kinds.TEMPERATURE)] = Field(15.0, description="Water temperature.")
    density: Annotated[float, Number(900, 1300, kinds.DENSITY)] | None = Field(None, description="Overrides the table.")
    vapour_pressure: Annotated[float, Number(0, 2e4, kinds.PRESSURE)] | None = Field(
        None, description="Overrides the table."
    )
    kinematic_viscosity: Annotated[float, Number(2e-7, 1e-5, kinds.VISCOSITY)] | None = Field(
        None, description="Overrides the table."
    )
    atmospheric_pressure: Annotated[float, Number(3e4, 2e5, kinds.PRESSURE)] = Field(
        101_325.0, description="Pressure on the surface."
    )


class InstallationInput(CaseTable):
    """Where the propellers sit."""

    shafts: Annotated[int, Number(1, 8, whole=True)] = Field(1, description="Number of propellers sharing the load.")
    drive: Annotated[str, Choice(("shaft", "saildrive", "sterndrive", "outboard"))] = Field(
        "shaft", description="A boat's. With the vessel, it sets [what the trade assumes](boats.md#what-is-assumed)."
    )
    shaft_depth: Annotated[float, DEPTH] | None = Field(
        None,
        description="Shaft axis below the surface. Needed here or in every condition, but for a propeller of up to "
        "1.25 m, where a usual depth is taken.",
    )
    shaft_angle: Annotated[float, Number(math.radians(-25), math.radians(25), kinds.ANGLE)] | None = Field(
        None,
        description="Between the shaft and the flow, where the shaft slopes down aft. Its cross flow enters cavitation "
        "and the unsteady forces, and not the powering. Leave it out if the wake's file has that flow already.",
    )
    handedness: Annotated[str, Choice(("right", "left"))] = Field("right", description="For the drawing and the STL.")
    shaft_to_hull: Annotated[float, DEPTH] | None = Field(
        None, description="From the shaft axis up to the hull. With it, `tip_clearance` is enforced."
    )
    aperture: Annotated[float, DEPTH] | None = Field(
        None, description="Height of the opening in which the propeller turns. With it, `tip_clearance` is enforced."
    )


class ModelInput(CaseTable):
    """Choices of method."""

    scale_correction: Annotated[str, Choice(("ittc78", "reynolds", "none"))] = Field(
        "ittc78",
        description="From the model tests to full scale; `reynolds` is the 1975 B-series polynomials. A boat has by "
        "default `none`.",
    )
