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
    """A measured run, in calm water and at the first condition's draught. For a ship, give the speed, an rpm and a
    power, and `redesign` fits the wake fraction and the load to them. For a [boat](boats.md#what-you-have-observed),
    any two of the three will do, and every command uses them. If the boat had another propeller for the run, add it as
    `propeller = { blades = 3, size = "15 x 13 in" }`."""

    speed: Annotated[float, SPEED] | None = Field(None, description="The speed through the water during the run.")
    rpm: Annotated[float, RPM] | None = Field(
        None,
        description="The rpm of the propeller shaft during the run. If you read the engine's tachometer, give "
        "`engine_rpm` instead.",
    )
    engine_rpm: Annotated[float, RPM] | None = Field(
        None, description="The engine's rpm during the run, as its tachometer showed it."
    )
    delivered_power: Annotated[float, POWER] | None = Field(
        None, description="The power that reached each propeller during the run."
    )
    engine_power: Annotated[float, POWER] | None = Field(
        None, description="The power that each engine gave during the run."
    )
    full_throttle: Annotated[bool, Flag()] | None = Field(
        None,
        description="Set this if the throttle was wide open, so that the engine gave all the power that it has at "
        "that rpm. Do not use it for a ship's engine that was held back by its governor.",
    )
    fuel_flow: Annotated[float, Number(1e-8, 1e-3, units.FLOW)] | None = Field(
        None, description="The rate at which all of a boat's engines together used fuel during the run."
    )
    battery_power: Annotated[float, POWER] | None = Field(
        None,
        description="The power that all of a boat's electric motors together drew from the battery during the run.",
    )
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
    """How far `redesign` may go in changing the propeller. The default limits on repitching and cropping are our own
    round figures, so ask your repairer for theirs."""

    max_repitch: Annotated[float, Number(0, 0.5)] = Field(
        0.1,
        description="The greatest share by which the existing blades can be repitched. For a boat the default is 2 "
        "in of pitch, or 1 in if the propeller is of stainless steel.",
    )
    max_crop: Annotated[float, Number(0, 0.3)] = Field(
        0.1, description="The greatest share of the diameter that can be cut off the existing blades."
    )
    sections: Annotated[bool, Flag()] = Field(
        False,
        description="Set this to design a new blade section against erosion. It takes up to a minute for each radius.",
    )
    reshape: Annotated[bool, Flag()] = Field(
        False,
        description="Set this to try a wholly reshaped blade against erosion or hull pressure, within the bounds "
        "under `[design]`. It takes about a minute.",
    )
    section_radii: Annotated[tuple[float, ...], Several(Number(0.3, 0.9))] | None = Field(
        None,
        description="The radii (r/R, in tenths) at which to design new sections. If you set only `sections`, one is "
        "designed where the cavity is thickest.",
    )
    section_generations: Annotated[int, Number(5, 1000, whole=True)] = Field(
        70, description="The number of generations in the search for a new section. More of them take longer."
    )

    @model_validator(mode="after")
    def _tenths(self) -> Self:
        if not set(self.section_radii or ()) <= set(SECTION_RADII):
            raise Refusal("sections are designed at tenths of the radius", "use 0.3, 0.4, ... 0.9.", "section_radii")
        return self


class UncertaintyInput(CaseTable):
    """How far the real ship and propeller may be from what the case says. Write one number for a tolerance either way,
    or `[low, high]` for both ends. With this table, the result gives each design's chance of meeting each
    constraint."""

    wake_fraction: Annotated[Range, Tolerance(0.2)] = Field(
        Range(0, 0),
        description="How much higher or lower the real wake fraction may be. The value is added to the wake "
        "fraction, and is not a share of it.",
    )
    resistance: Annotated[Range, Tolerance(0.9)] = Field(
        Range(0, 0), description="The share by which the real resistance or thrust may be higher or lower."
    )
    pitch: Annotated[Range, Tolerance(0.1)] = Field(
        Range(0, 0),
        description="The share by which the pitch as made may be higher or lower. ISO 484 allows 0.005, 0.0075 and "
        "0.01 in classes S, I and II.",
    )
    seed: Annotated[int, SEED] = Field(
        1, description="The seed of the random samples. The same seed gives the same chances."
    )
