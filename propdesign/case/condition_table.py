"""The `[[condition]]` tables of a case file, and what it takes to determine one."""

from typing import Annotated

from pydantic import Field

from propdesign.case.bounds import DEPTH, FORCE, POWER, RPM, SPEED
from propdesign.case.fields import CaseTable, Flag, Number, Text
from propdesign.case.hull_table import HullInput
from propdesign.errors import Refusal

FORCE_LOADS = "resistance", "effective_power", "thrust"
POWER_LOADS = "delivered_power", "engine_load"
HULL_FACTORS = "wake_fraction", "thrust_deduction", "relative_rotative_efficiency"


class ConditionInput(CaseTable):
    """One way in which the vessel runs. Give a speed and one load (a resistance, a thrust or a power). With a `[hull]`,
    the speed or the power alone is enough. The first condition is the design point, and the constraints must hold in
    all of them. A condition may change keys of the hull for itself, as in
    `hull = { draught = "6 m", displacement = "11000 t" }`."""

    name: Annotated[str, Text()] | None = Field(
        None, description='A name for this condition, such as "ballast", to be shown in the report.'
    )
    speed: Annotated[float, SPEED] | None = Field(
        None,
        description="The vessel's speed through the water, or 0 for bollard pull. Leave it out to have it worked "
        "out from the hull and a power or an rpm.",
    )
    wake_fraction: Annotated[float, Number(-0.2, 0.8)] = Field(
        0.0,
        description="The share w by which the hull slows the water that reaches the propeller, in Va = V (1 - w). "
        "If you leave it out, Holtrop's method or the kind of vessel supplies it where it can.",
    )
    thrust_deduction: Annotated[float, Number(-0.1, 0.6)] = Field(
        0.0,
        description="The share t of the thrust that is lost to the propeller's suction on the hull, in R = T (1 - "
        "t). If you leave it out, Holtrop's method or the kind of vessel supplies it where it can.",
    )
    relative_rotative_efficiency: Annotated[float, Number(0.5, 1.9)] = Field(
        1.0,
        description="The propeller's torque in open water divided by its torque behind the hull. If you leave it "
        "out, Holtrop's method or the kind of boat supplies it where it can.",
    )
    shaft_depth: Annotated[float, DEPTH] | None = Field(
        None,
        description="The depth of the shaft's axis in this condition, if it differs from the depth under "
        "`[installation]`.",
    )
    resistance: Annotated[float, FORCE] | None = Field(
        None,
        description="The resistance of the whole vessel at this speed. Give only one load: a resistance, a thrust "
        "or a power.",
    )
    effective_power: Annotated[float, POWER] | None = Field(
        None,
        description="The resistance of the whole vessel times its speed. Give only one load: a resistance, a thrust "
        "or a power.",
    )
    thrust: Annotated[float, FORCE] | None = Field(
        None, description="The thrust of each propeller. Give only one load: a resistance, a thrust or a power."
    )
    delivered_power: Annotated[float, POWER] | None = Field(
        None,
        description="The power that reaches each propeller. Give only one load: a resistance, a thrust or a power.",
    )
    engine_load: Annotated[float, Number(0.005, 1)] | None = Field(
        None,
        description="The load as a share of the engine's rated power, where 1.0 is full throttle. The engine gives "
        "that power as far as its limit curve and highest rpm allow.",
    )
    rpm: Annotated[float, RPM] | None = Field(
        None,
        description="The rpm of the propeller shaft, not of the engine. If you leave it out, the propeller turns at "
        "whatever rpm its load needs.",
    )
    sea_margin: Annotated[float, Number(-0.5, 4)] | None = Field(
        None, description="The share that is added to the resistance or thrust for weather and fouling, such as 0.15."
    )
    towing: Annotated[bool, Flag()] | None = Field(
        None,
        description="Set this if the vessel is towing. Give both the speed and a power or an rpm, and the thrust to "
        "spare is reported as the pull.",
    )
    time_share: Annotated[float, Number(0, 1)] | None = Field(
        None,
        description="The share of the running time that is spent in this condition. Give it in all conditions or in "
        "none. By default the shares are equal.",
    )
    hull: HullInput | None = None

    @property
    def loads(self) -> list[str]:
        """The keys given that load the propeller."""
        return [key for key in FORCE_LOADS + POWER_LOADS if getattr(self, key) is not None]

    @property
    def pulls(self) -> bool:
        return bool(self.towing) or self.speed == 0

    def check_determined(self, has_hull: bool, has_engine: bool) -> None:
        """Raises `Refusal` if it says too little or too much for any propeller."""
        loads = self.loads
        by_force, by_power = (any(key in loads for key in keys) for keys in (FORCE_LOADS, POWER_LOADS))
        if len(loads) > 1:
            raise Refusal(f"the load is given twice, by {' and '.join(loads)}", "keep one of them; the other follows.")
        if self.engine_load and not has_engine:
            raise Refusal(
                "there is no engine", "add [engine] with power and rpm; or give delivered_power.", "engine_load"
            )
        if self.speed is None:
            if by_force or not has_hull or self.towing:
                mend = "add it." if by_force or has_hull else "add it; or add [hull], and the speed will be a result."
                raise Refusal("missing", mend, "speed")
            if not by_power and self.rpm is None:
                raise Refusal("it gives neither speed nor power", "add speed, engine_load, delivered_power or rpm.")
        elif not loads and self.rpm is None and (self.pulls or not has_hull):
            mend = "add resistance, effective_power, thrust, delivered_power or engine_load"
            raise Refusal(
                "nothing loads the propeller", f"{mend}." if has_hull or self.pulls else f"{mend}; or a [hull]."
            )
        elif by_power and has_hull and not self.pulls:
            mend = f"drop the speed or the {loads[0]}, and it will be a result; or add towing = true to get the pull."
            raise Refusal(f"speed, {loads[0]} and the hull's resistance are one too many", mend)
        if self.pulls and by_force and not self.thrust:
            raise Refusal("cannot load a towing or bollard condition", "give thrust, a power or rpm.", loads[0])
        if self.sea_margin is not None and not (by_force or has_hull):
            raise Refusal("there is no resistance to add it to", "remove it, or move it under [engine].", "sea_margin")
