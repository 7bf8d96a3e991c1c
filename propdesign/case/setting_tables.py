"""The tables of a case file for the water, the installation and the choices of method."""

import math
from typing import Annotated

from pydantic import Field

from propdesign.case import units as kinds
from propdesign.case.bounds import DEPTH
from propdesign.case.fields import CaseTable, Choice, Number


class WaterInput(CaseTable):
    """The water in which the vessel runs. Its properties come from the ITTC table unless you give your own."""

    kind: Annotated[str, Choice(("sea", "fresh"))] = Field(
        "sea", description="Whether the vessel runs in sea water or fresh water."
    )
    temperature: Annotated[float, Number(-2, 40, kinds.TEMPERATURE)] = Field(
        15.0, description="The temperature of the water, which sets its density, viscosity and vapour pressure."
    )
    density: Annotated[float, Number(900, 1300, kinds.DENSITY)] | None = Field(
        None, description="The density of the water. By default it comes from the ITTC table."
    )
    vapour_pressure: Annotated[float, Number(0, 2e4, kinds.PRESSURE)] | None = Field(
        None, description="The pressure below which the water turns to vapour. By default it comes from the ITTC table."
    )
    kinematic_viscosity: Annotated[float, Number(2e-7, 1e-5, kinds.VISCOSITY)] | None = Field(
        None, description="The kinematic viscosity of the water. By default it comes from the ITTC table."
    )
    atmospheric_pressure: Annotated[float, Number(3e4, 2e5, kinds.PRESSURE)] = Field(
        101_325.0, description="The pressure of the air on the surface of the water."
    )


class InstallationInput(CaseTable):
    """How many propellers there are, where they sit, and how much room they have."""

    shafts: Annotated[int, Number(1, 8, whole=True)] = Field(
        1, description="The number of propellers, which share the load equally."
    )
    drive: Annotated[str, Choice(("shaft", "saildrive", "sterndrive", "outboard"))] = Field(
        "shaft",
        description="How a boat's propeller is driven. Together with the kind of vessel, the drive sets [what is "
        "assumed of the boat](boats.md#what-is-assumed).",
    )
    shaft_depth: Annotated[float, DEPTH] | None = Field(
        None,
        description="The depth of the shaft's axis below the surface. It is needed here or in every condition, "
        "except that a usual depth is assumed for a propeller of up to 1.25 m.",
    )
    shaft_angle: Annotated[float, Number(math.radians(-25), math.radians(25), kinds.ANGLE)] | None = Field(
        None,
        description="The angle between the shaft and the flow, positive where the shaft slopes down aft. It affects "
        "cavitation and the unsteady forces, but not the rpm or power. Leave it out if your wake file already "
        "includes that cross flow.",
    )
    handedness: Annotated[str, Choice(("right", "left"))] = Field(
        "right",
        description="Whether the propeller is right-handed (turning clockwise, seen from astern) or left-handed. It "
        "changes only the drawing and the exported solids.",
    )
    shaft_to_hull: Annotated[float, DEPTH] | None = Field(
        None,
        description="The distance from the shaft's axis up to the hull. If you give it, the diameter is limited so "
        "that the blade tips keep their clearance.",
    )
    aperture: Annotated[float, DEPTH] | None = Field(
        None,
        description="The height of the opening in which the propeller turns. If you give it, the diameter is "
        "limited so that the blade tips keep their clearance.",
    )


class ModelInput(CaseTable):
    """Choices between methods of calculation."""

    scale_correction: Annotated[str, Choice(("ittc78", "reynolds", "none"))] = Field(
        "ittc78",
        description="How the model tests of a series are corrected to full size: by the ITTC 1978 method, by the "
        "B-series' own polynomials of 1975 (`reynolds`), or not at all. For a boat the default is `none`.",
    )
