"""The tables of a case file for trial data, the reach of a redesign, and uncertainty."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from propdesign.case import units
from propdesign.case.blade_tables import SECTION_RADII
from propdesign.case.bounds import POWER, RPM, SEED, SPEED
from propdesign.case.fields import CaseTable, Flag, Number, Several, Tolerance
from propdesign.case.machinery_tables import EngineInput
from propdesign.case.propeller_tables import PropellerInput
from propdesign.errors import Refusal
from propdesign.ranges import Range

_SLOWEST_RUN = 0.3  # m/s
TRIAL_RPMS = "rpm", "engine_rpm"
TRIAL_POWERS = "delivered_power", "engine_power", "full_throttle", "fuel_flow", "battery_power"


class TrialInput(CaseTable):
    """A measured run, in calm water at the first condition's draught. For a ship, give the speed, one rpm and one
    power, and `redesign` fits the wake fraction and the load. For a [boat](boats.md#what-you-have-observed), any two
    of the three will do, and every command uses them. If another propeller was fitted for the run, add it as
    `propeller = { blades = 3, size = "15 x 13 in" }`."""

    speed: Annotated[float, SPEED] | None = Field(None, description="Through the water.")
    rpm: Annotated[float, RPM] | None = Field(None, description="Of the shaft.")
    engine_rpm: Annotated[float, RPM] | None = Field(None, description="Of the engine.")
    delivered_power: Annotated[float, POWER] | None = Field(None, description="At each propeller.")
    engine_power: Annotated[float, POWER] | None = Field(None, description="Of each engine.")
    full_throttle: Annotated[bool, Flag()] | None = Field(
        None, description="The power is the limit curve's at that rpm. Not for a ship's engine held by its governor."
    )
    fuel_flow: Annotated[float, Number(1e-8, 1e-3, units.FLOW)] | None = Field(
        None, description="A boat's, of all its engines together."
    )
    battery_power: Annotated[float, POWER] | None = Field(None, description="A boat's, of all its motors together.")
    propeller: PropellerInput | None = None

    @property
    def is_tied_up(self) -> bool:
        return self.speed is not None and self.speed < _SLOWEST_RUN

    def given(self, keys: tuple[str, ...]) -> list[str]:
        return [key for key in keys if getattr(self, key)]

    def check_for_a_ship(self, engine: EngineInput | None) -> None:
        """Raises `Refusal` for a run that a ship's calibration cannot take."""
        for key in self.given(("fuel_flow", "battery_power", "propeller")):
            raise Refusal("is for a boat", 'remove it; or say that it is one, as in vessel = "planing".', key)
        if self.speed is None or self.speed < _SLOWEST_RUN / 3:
            raise Refusal(
                "missing" if self.speed is None else "is too small", "give the speed through the water.", "speed"
            )
        for keys in (TRIAL_RPMS, TRIAL_POWERS[:3]):
            if len(self.given(keys)) != 1:
                raise Refusal(f"a run needs exactly one of {', '.join(keys)}", "add or drop one.")
        self._check_machinery(engine)

    def check_for_a_boat(self, engine: EngineInput | None) -> None:
        """Full throttle may stand beside a measured power."""
        for keys in (TRIAL_RPMS, tuple(key for key in TRIAL_POWERS if key != "full_throttle")):
            if len(given := self.given(keys)) > 1:
                raise Refusal(f"{' and '.join(given)} say the same thing twice", "drop one.")
        if sum(map(bool, (self.speed is not None, self.given(TRIAL_RPMS), self.given(TRIAL_POWERS)))) < 2:
            mend = "give two of these: speed; engine_rpm; and full_throttle = true, fuel_flow or battery_power."
            raise Refusal("one figure alone says nothing of the boat", mend)
        self._check_machinery(engine)
        electric = engine is not None and engine.kind == "electric"
        if self.battery_power and not electric:
            raise Refusal("is for an electric motor", 'add kind = "electric" under [engine].', "battery_power")
        if self.fuel_flow and electric:
            raise Refusal("an electric motor has none", "give battery_power.", "fuel_flow")

    def _check_machinery(self, engine: EngineInput | None) -> None:
        if engine is None and self.given(("engine_rpm", *TRIAL_POWERS[1:])):
            raise Refusal("there is no engine", "add [engine]; or give rpm and delivered_power.")
        if engine and self.rpm:
            engine.check_shaft_rpm(self.rpm, "rpm", "write engine_rpm in its place, or ")


class RedesignInput(CaseTable):
    """How far `redesign` may go. The two limits are our own round figures: ask the repairer."""

    max_repitch: Annotated[float, Number(0, 0.5)] = Field(
        0.1, description="Share by which the pitch can be reset. A boat's is by default 2 in, or 1 in if stainless."
    )
    max_crop: Annotated[float, Number(0, 0.3)] = Field(0.1, description="Share of the diameter that can be cut off.")
    sections: Annotated[bool, Flag()] = Field(
        False, description="Design a new section against erosion, which takes up to a minute for each radius."
    )
    reshape: Annotated[bool, Flag()] = Field(
        False, description="Try a blade reshaped as `[design]` allows, against erosion or hull pressure (a minute)."
    )
    section_radii: Annotated[tuple[float, ...], Several(Number(0.3, 0.9))] | None = Field(
        None, description="Where, in tenths of the radius; by default where the cavity is thickest."
    )
    section_generations: Annotated[int, Number(5, 1000, whole=True)] = Field(70, description="Of that search.")

    @model_validator(mode="after")
    def _tenths(self) -> Self:
        if not set(self.section_radii or ()) <= set(SECTION_RADII):
            raise Refusal("sections are designed at tenths of the radius", "use 0.3, 0.4, ... 0.9.", "section_radii")
        return self


class UncertaintyInput(CaseTable):
    """How far things may be from what the case says. One number is a tolerance either way; `[low, high]` gives both
    ends. With this table, the result has each design's chance of meeting each constraint."""

    wake_fraction: Annotated[Range, Tolerance(0.2)] = Field(Range(0, 0), description="Added to the wake fraction.")
    resistance: Annotated[Range, Tolerance(0.9)] = Field(
        Range(0, 0), description="Share added to resistance or thrust."
    )
    pitch: Annotated[Range, Tolerance(0.1)] = Field(
        Range(0, 0),
        description="Share added to the pitch. ISO 484 allows 0.005, 0.0075 and 0.01 in classes S, I and II.",
    )
    seed: Annotated[int, SEED] = Field(1, description="Of the sampling.")
