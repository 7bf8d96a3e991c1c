"""The tables of a case file for the engine, the blades' material and the year's running."""

from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import Field, ModelWrapValidatorHandler, model_validator

from propdesign.case import units
from propdesign.case.bounds import GEAR_RATIO, MARGIN, POWER, RPM
from propdesign.case.fields import Band, CaseTable, Choice, Flag, InOrder, Number, Several, with_defaults
from propdesign.errors import Refusal
from propdesign.ranges import Range
from propdesign.structure.materials import MATERIALS

_CONSUMPTION = Number(1e-8, 3e-7, units.CONSUMPTION)


class EngineInput(CaseTable):
    """The engine or motor that drives each shaft. If you give one, no condition may need more power than the engine has
    at that rpm, which is called its limit curve."""

    power: Annotated[float, POWER] = Field(description="The rated power of one engine or motor.")
    rpm: Annotated[float, RPM] = Field(
        0.0,
        description="The engine's rpm at rated power, or an electric motor's base speed. It is needed unless you "
        "give `full_throttle_rpm`, in which case the default is the middle of that band.",
    )
    full_throttle_rpm: Annotated[Range, Band(RPM)] | None = Field(
        None,
        description="The band of rpm in which the maker says that a boat's engine should run at full throttle, such "
        "as 5000 to 6000.",
    )
    gear_ratio: Annotated[tuple[float, ...], Several(GEAR_RATIO)] = Field(
        (1.0,),
        description="The engine's rpm divided by the propeller's. If you list several ratios, a search chooses one "
        "of them.",
    )
    transmission_efficiency: Annotated[float, Number(0.5, 1)] = Field(
        0.97,
        description="The share of the engine's power that reaches the propeller. For a boat's combustion engine the "
        "default [depends on the boat and its drive](boats.md#what-is-assumed).",
    )
    kind: Annotated[str, Choice(("diesel", "turbocharged", "petrol", "outboard", "electric"))] = Field(
        "diesel",
        description="The kind of engine, which sets its limit curve: constant torque up to rated rpm (less if "
        "turbocharged), then constant power. `outboard` means a petrol engine on an outboard drive. The default is "
        "`petrol` for an engine with a band of `full_throttle_rpm`, or a boat's engine rated above 4100 rpm.",
    )
    max_rpm: Annotated[float, RPM] | None = Field(
        None,
        description="The highest rpm that the engine can reach. By default it is the rated rpm plus the "
        "light-running margin, or 5 % over the top of `full_throttle_rpm`. A ship's electric motor needs this or a "
        "limit curve.",
    )
    limit_rpm: Annotated[tuple[float, ...], InOrder(RPM)] | None = Field(
        None,
        description="The rpm at each point of the maker's limit curve, from low to high. With `limit_power`, it "
        "replaces the generic curve.",
    )
    limit_power: Annotated[tuple[float, ...], InOrder(POWER)] | None = Field(
        None, description="The greatest power that the engine gives at each rpm of `limit_rpm`."
    )
    sea_margin: Annotated[float, MARGIN] = Field(
        0.0,
        description="The share of power that is kept in reserve for weather and fouling. At the design point, "
        "`engine_load` is divided by 1 plus this share.",
    )
    light_running_margin: Annotated[float, Number(0, 0.2)] = Field(
        0.0,
        description="The share by which the propeller should turn faster, at the design point, than on the engine's "
        "nominal propeller curve. That curve runs through rated power at rated rpm, with power as the cube of rpm.",
    )
    cylinders: Annotated[int, Number(1, 24, whole=True)] | None = Field(
        None,
        description="The number of cylinders. If you give it, you are warned of a blade count that could vibrate in "
        "step with the engine's firing.",
    )
    strokes: Annotated[int, Number(2, 4, whole=True)] | None = Field(
        None,
        description="Whether the engine is a two-stroke (2) or a four-stroke (4). The default is 2 up to a rated "
        "rpm of 300, and 4 above that.",
    )
    match_pitch: Annotated[bool, Flag()] = Field(
        True,
        description="Whether a search solves the pitch to match the engine when the design point gives an "
        "`engine_load`. If not, the pitch is left free.",
    )

    fuel_consumption: Annotated[float, _CONSUMPTION] | None = Field(
        None,
        description="The specific fuel consumption at rated power, from which a boat's use of fuel is worked out. "
        "The default is the figure under `[operation]`, or else 240 g/kWh for diesel and 320 for petrol.",
    )
    battery_capacity: Annotated[float, Number(1e3, 1e12, units.ENERGY)] | None = Field(
        None,
        description="The energy that all the batteries of an electric boat hold together. If you give it, the "
        "answer includes the range.",
    )
    motor_efficiency: Annotated[float, Number(0.2, 1)] | None = Field(
        None,
        description="The share of the battery's power that an electric motor and its controller turn into power at "
        "the motor's shaft. The default is 0.85.",
    )

    @property
    def fuel(self) -> str:
        """Of a combustion engine."""
        return "petrol" if self.kind in ("petrol", "outboard") else "diesel"

    def check_shaft_rpm(self, rpm: float, key: str, other_mend: str = "") -> None:
        """Raises `Refusal` for what can only be the engine's rpm."""
        ratio = min(self.gear_ratio)
        if ratio > 1 and rpm * ratio > 1.2 * max(self.rpm, self.max_rpm or 0, *(self.limit_rpm or ())):
            cause = f"this is the shaft's rpm, and {rpm:g} would turn the engine at {rpm * ratio:.0f}"
            raise Refusal(
                cause, f"if you gave the engine's, {other_mend}divide by the gear ratio: {rpm / ratio:.0f}.", key
            )

    @model_validator(mode="wrap")
    @classmethod
    def _rated_within_the_band(cls, given: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        engine = handler(given)
        if not engine.rpm:
            if engine.full_throttle_rpm is None:
                raise Refusal("missing", "add the rated rpm; or the maker's full_throttle_rpm = [5000, 6000].", "rpm")
            engine = with_defaults(engine, rpm=sum(engine.full_throttle_rpm) / 2)
        return engine._consistent()

    def _consistent(self) -> Self:
        if band := self.full_throttle_rpm:
            if not 0.8 * band.low <= self.rpm <= 1.1 * band.high:
                raise Refusal("lies far outside full_throttle_rpm", "correct one, or leave rpm out.", "rpm")
            if self.max_rpm and self.max_rpm < band.high:
                raise Refusal("is below the top of full_throttle_rpm", "raise it, or leave it out.", "max_rpm")
        for key in ("battery_capacity", "motor_efficiency"):
            if getattr(self, key) and self.kind != "electric":
                raise Refusal("is for an electric motor", 'add kind = "electric".', key)
        if len(self.limit_rpm or ()) != len(self.limit_power or ()):
            raise Refusal("the limit curve needs one power for each rpm", "give limit_rpm and limit_power alike.")
        if self.limit_rpm and any(slower >= faster for slower, faster in pairwise(self.limit_rpm)):
            raise Refusal("the rpm do not rise", "list them from low to high.", "limit_rpm")
        if self.limit_rpm and self.limit_rpm[-1] < self.rpm:
            raise Refusal("the curve stops short of rated rpm", "carry it on to rated rpm.", "limit_rpm")
        if self.strokes == 3:
            raise Refusal("an engine has two strokes or four", "write 2 or 4.", "strokes")
        if self.kind == "electric" and self.cylinders:
            raise Refusal("an electric motor has none", "remove it, or change kind.", "cylinders")
        if self.max_rpm and self.max_rpm < self.rpm * (1 + self.light_running_margin) * (1 - 1e-9):
            raise Refusal("is below rated rpm plus the light-running margin", "raise it, or leave it out.", "max_rpm")
        return self


USUAL_ALLOY = "nickel-aluminium-bronze"


def is_aluminium(name: object) -> bool:
    return str(name).strip().lower() in ("aluminium", "aluminum", "alu")


def _bronze_for_aluminium(name: str) -> str:
    """The rule for thickness has no aluminium, so the usual alloy stands in, with a warning."""
    return USUAL_ALLOY if is_aluminium(name) else name


ALLOY = Choice(tuple(MATERIALS), _bronze_for_aluminium)


class MaterialInput(CaseTable):
    """The material of the blades, which sets their thickness, stress, mass and inertia. The figures for the alloys are
    from RINA's rules (2026)."""

    name: Annotated[str, ALLOY] = Field(
        USUAL_ALLOY,
        description="The alloy of the blades. The four bronzes are the grades CU1 to CU4, in the order listed. You "
        "may write `aluminium`, but the default bronze then stands in for it.",
    )
    density: Annotated[float, Number(800, 12_000, units.DENSITY)] | None = Field(
        None, description="The density of the blades' material. By default it is that of the named alloy."
    )
    allowable_stress: Annotated[float, Number(1e6, 2e9, units.STRESS)] | None = Field(
        None,
        description="The stress that the blade's root may carry under the mean load, by default an eighth of the "
        "alloy's tensile strength. If you give a value, a new blade is thickened to suit.",
    )


class OperationInput(CaseTable):
    """A year's running, from which the yearly energy and fuel of each design are worked out. The hours are divided
    among the conditions by their `time_share`."""

    hours: Annotated[float, Number(1, 8784, words={r"(h|hrs?|hours)((/|a|per)(y|yr|year|a))?": 1})] = Field(
        description="The number of hours that the vessel runs in a year."
    )
    fuel_consumption: Annotated[float, _CONSUMPTION] | None = Field(
        None,
        description="The engine's specific fuel consumption, such as 175 g/kWh. If you give it, the answer includes "
        "the yearly fuel.",
    )
