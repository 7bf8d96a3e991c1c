"""The tables and keys of a case file."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any, Self, TypeVar

from pydantic import Field, ModelWrapValidatorHandler, PrivateAttr, ValidationInfo, field_validator, model_validator

from propdesign.case import inferred
from propdesign.case.blade_tables import SectionInput, WakeInput
from propdesign.case.boat_defaults import with_boat_defaults
from propdesign.case.condition_table import ConditionInput
from propdesign.case.design_table import DesignInput
from propdesign.case.display import SMALL_DIAMETER, Display
from propdesign.case.fields import CaseTable, Choice, Number, Text, with_defaults
from propdesign.case.files.selection import Reading
from propdesign.case.files.text import path_beside
from propdesign.case.hull_table import HOLTROP, HullInput
from propdesign.case.machinery_tables import EngineInput, MaterialInput, OperationInput
from propdesign.case.propeller_tables import PropellerInput, SearchInput
from propdesign.case.quantities import in_feet_or_inches, read_stamp, unit_in
from propdesign.case.raw_tables import NAMED_BY, listed, spelled_out, typed_values
from propdesign.case.redesign_tables import RedesignInput, TrialInput, UncertaintyInput
from propdesign.case.setting_tables import InstallationInput, ModelInput, WaterInput
from propdesign.case.synonyms import lower_keys
from propdesign.errors import Fault, InputError, Refusal
from propdesign.trade import Trade
from propdesign.vessels import VESSELS, Vessel

FORMAT_VERSION = 1
MAX_CONDITIONS = 50
# Keys whose values may only look like a quantity.
_TEXTS = "name", "project", "author", "revision", "file", "sheet", "open_water", "geometry", "offsets"
AnyCase = TypeVar("AnyCase", bound="Case")


def _trawlers_fish(name: str) -> str:
    return {"trawler": "fishing", "warship": "naval"}.get(name, name)


class Case(CaseTable):
    """A ship or boat and what is asked of its propeller, in SI units."""

    schema_version: Annotated[int, Number(1, 1000, whole=True)] = Field(
        FORMAT_VERSION,
        description="The version of the case file's format. It is best left out, since stating it also keeps [older "
        "allowable stresses](theory.md#thickness-strength-and-fit).",
    )
    name: Annotated[str, Text()] | None = Field(
        None, description="The title of the report. By default it is the name of the case file."
    )
    project: Annotated[str, Text()] | None = Field(
        None, description="The name of the project, shown under the report's title."
    )
    author: Annotated[str, Text()] | None = Field(
        None, description="The person who answers for the case, shown under the report's title."
    )
    revision: Annotated[str, Text()] | None = Field(
        None, description='The revision of the case, such as "B", shown under the report\'s title.'
    )
    vessel: Annotated[str, Choice(tuple(VESSELS), _trawlers_fish)] | None = Field(
        None,
        description="The kind of ship or boat, which sets the [default limits, wake and "
        "clearance](case-reference.md#vessels). If you leave it out, it is inferred from the rest of the case.",
    )
    units: Annotated[str, Choice(("metric", "imperial"))] | None = Field(
        None,
        description="The system of units in which the answer is shown. By default each quantity is shown in the "
        "unit that you typed it in.",
    )
    water: WaterInput = Field(default_factory=lambda: WaterInput.model_validate({}))
    installation: InstallationInput = Field(default_factory=lambda: InstallationInput.model_validate({}))
    conditions: tuple[ConditionInput, ...] = Field((), alias="condition", max_length=MAX_CONDITIONS)
    model: ModelInput = Field(default_factory=lambda: ModelInput.model_validate({}))
    search: SearchInput | None = None
    constraints: dict[str, dict[str, Any]] | None = None
    propeller: PropellerInput | None = None
    engine: EngineInput | None = None
    hull: HullInput | None = None
    material: MaterialInput = Field(default_factory=lambda: MaterialInput.model_validate({}))
    operation: OperationInput | None = None
    trials: tuple[TrialInput, ...] = Field((), alias="trial", max_length=MAX_CONDITIONS)
    redesign: RedesignInput = Field(default_factory=lambda: RedesignInput.model_validate({}))
    design: DesignInput = Field(default_factory=lambda: DesignInput.model_validate({}))
    uncertainty: UncertaintyInput | None = None
    wake: WakeInput | None = None
    sections: tuple[SectionInput, ...] = Field((), alias="section", max_length=20)

    _file: str = PrivateAttr("case")
    _folder: Path = PrivateAttr(default_factory=Path.cwd)
    _typed: dict[str, Any] = PrivateAttr(default_factory=dict)
    _in_inches: bool = PrivateAttr(False)
    _rpm_in_doubt: bool = PrivateAttr(False)
    _calibrated_by_rpm: bool = PrivateAttr(False)
    _inferred: Vessel | None = PrivateAttr(None)  # kept, so that a slower variant of a case is the same kind of vessel

    @property
    def largest_diameter(self) -> float:
        """Of the search and the existing propeller; zero with neither."""
        searched = self.search.diameters.high if self.search else 0.0
        return max([searched, *(each.diameter_and_pitch_ratio[0] for each in self.propellers)])

    @property
    def propellers(self) -> list[PropellerInput]:
        """The existing one, and any others that were tried."""
        return [each for each in (self.propeller, *(trial.propeller for trial in self.trials)) if each]

    @property
    def usual_job(self) -> str:
        """The job that its tables suit."""
        if "design" in self.model_fields_set and "redesign" not in self.model_fields_set:
            return "design"
        if "redesign" in self.model_fields_set or (self.trials and not self.trade):
            return "redesign"
        return "optimise" if self.search else "check"

    @property
    def display(self) -> Display:
        imperial = self.units == "imperial" if self.units else self._in_inches
        return Display.as_typed(imperial, self.is_small, self.typed_units)

    @property
    def is_small(self) -> bool:
        return self.largest_diameter <= SMALL_DIAMETER

    @property
    def typed_units(self) -> dict[str, str]:
        """The unit of each value that has one, by its key; none if `units` asks for a system instead."""
        found = {key: unit_in(value, stamp=key == "propeller.size") for key, value in self._typed.items()}
        return (
            {}
            if self.units
            else {key: unit for key, unit in found.items() if unit and key.rpartition(".")[2] not in _TEXTS}
        )

    @property
    def practice(self) -> Vessel:
        """The kind of vessel, as named or inferred."""
        return VESSELS[self.vessel] if self.vessel else self._inferred or inferred.vessel(self)

    @property
    def trade(self) -> Trade | None:
        """What a propeller shop assumes of this boat; None if the case is a ship's."""
        return inferred.trade(self)

    @property
    def observations(self) -> tuple[TrialInput, ...]:
        """The runs that calibrate a boat: those under way, whose propeller and its pitch are known."""
        fitted = ((each, each.propeller or self.propeller) for each in self.trials if self.trade)
        return tuple(
            each for each, propeller in fitted if propeller and not (propeller.controllable or each.is_tied_up)
        )

    @property
    def rpm_is_in_doubt(self) -> bool:
        """Whether the calibration that made this case set aside an rpm which the propeller cannot explain."""
        return self._rpm_in_doubt

    @property
    def rpm_is_measured(self) -> bool:
        """Whether the rpm that the engine reaches at full throttle was seen, and is not just predicted."""
        return self._calibrated_by_rpm or any(each.rpm and each.engine_load == 1 for each in self.conditions[:1])

    @property
    def shaft_depth(self) -> float | None:
        """The installation's. A small propeller feels mostly the atmosphere, so there a guess does little harm."""
        if self.installation.shaft_depth or not self.is_small:
            return self.installation.shaft_depth
        return self.trade.shaft_depth(self.largest_diameter) if self.trade else self.largest_diameter

    @property
    def file(self) -> str:
        """The file that this case was read from, for messages."""
        return self._file

    def hull_gives_factors(self, condition: ConditionInput) -> bool:
        """Only Holtrop's method has its own wake fraction and thrust deduction."""
        hull = condition.hull or self.hull
        return hull is not None and inferred.hull_method(self, hull) == HOLTROP

    def path_of(self, name: str) -> Path:
        """The full path of a file that the case names, which holds in another process too."""
        return path_beside(self._folder, name)

    @property
    def named_files(self) -> dict[str, Path]:
        """The files that it reads, by the key that names each."""
        names = {f"section[{number}].file": each.file for number, each in enumerate(self.sections, 1)}
        names |= {key: name for key, name, _ in self.readings()}
        return {key: self.path_of(name) for key, name in names.items() if name}

    def readings(self) -> Iterator[tuple[str, str, Reading]]:
        """For each table in a file: the key that names it, its name, and how it was read."""
        hulls = {f"condition[{number}].hull": each.hull for number, each in enumerate(self.conditions, 1)}
        for key, hull in ({"hull": self.hull} | hulls).items():
            if hull and hull.file and hull.curve and hull.curve.reading:
                yield f"{key}.file", hull.file, hull.curve.reading
        if self.wake and self.wake.file and self.wake.table:
            yield "wake.file", self.wake.file, self.wake.table.reading
        if self.propeller and self.propeller.open_water and self.propeller.table:
            yield "propeller.open_water", self.propeller.open_water, self.propeller.table.reading
        propellers = {f"trial[{number}].propeller": each.propeller for number, each in enumerate(self.trials, 1)}
        for key, propeller in ({"propeller": self.propeller} | propellers).items():
            if propeller and propeller.geometry and (file := propeller.blade_file):
                yield f"{key}.geometry", propeller.geometry, file.reading
                if propeller.offsets and file.offsets_reading:
                    yield f"{key}.offsets", propeller.offsets, file.offsets_reading

    def typed(self, key: str) -> Any:
        """A value as the user wrote it, by a key such as `condition[1].speed`; None if it was left out."""
        return self._typed.get(key)

    def error(self, key: str, cause: str, mend: str) -> InputError:
        return InputError(self._file, Fault(key, cause, mend))

    @classmethod
    def mend_for_unknown(cls, key: str, known: list[str]) -> str:
        homes: dict[str, type[CaseTable]] = {
            "[water]": WaterInput,
            "[installation]": InstallationInput,
            "[[condition]]": ConditionInput,
            "[search]": SearchInput,
            "[engine]": EngineInput,
        }
        for header, table in homes.items():
            if key in table.model_fields:
                return f"move it under {header}."
        return super().mend_for_unknown(key, known)

    @field_validator("schema_version")
    @classmethod
    def _not_from_the_future(cls, version: int) -> int:
        if version > FORMAT_VERSION:
            raise Refusal(f"format {version} is newer than this release reads", "upgrade propdesign.")
        return version

    @field_validator("conditions", "sections", "trials", mode="before")
    @classmethod
    def _one_or_more(cls, given: Any) -> Any:
        return listed(given)

    @field_validator(*NAMED_BY, mode="before")
    @classmethod
    def _just_its_name(cls, given: Any, info: ValidationInfo) -> Any:
        return {NAMED_BY[info.field_name or ""]: given} if isinstance(given, str) else given

    @field_validator("constraints", mode="before")
    @classmethod
    def _constraint_names(cls, given: Any) -> Any:
        return lower_keys(given) if isinstance(given, dict) else given

    @model_validator(mode="wrap")
    @classmethod
    def _from_the_text(cls, given: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        """What only the text tells: the hand in a size, and the unit of the diameter. Then the defaults that follow."""
        if not isinstance(given, Mapping):
            return handler(given)
        tables = spelled_out(given)
        case = handler(tables)
        case._typed = dict(typed_values(tables))
        lengths = [case.typed(key) for key in ("search.diameter", "search.max_diameter", "propeller.diameter")]
        if size := case.typed("propeller.size"):
            stamp = read_stamp(size)
            lengths.append(stamp.diameter)
            case = _with_hand(case, stamp.hand) if stamp.hand else case
        if not any(lengths):  # a boat may leave the diameter to us
            lengths = [case.typed(key) for key in ("hull.length", "hull.length_overall")]
            lengths += [
                read_stamp(size).diameter for key, size in case._typed.items() if key.endswith("propeller.size")
            ]
        ends = (end for each in lengths for end in (each if isinstance(each, list | tuple) else [each]))
        case._in_inches = any(map(in_feet_or_inches, ends))
        if (file := case.propeller and case.propeller.blade_file) and file.hand:
            case = case.model_copy(update={"installation": with_defaults(case.installation, handedness=file.hand)})
        if case.propeller and case.propeller.material:
            case = _with_alloy(case, case.propeller.material)
        case._inferred = inferred.vessel(case)
        return with_boat_defaults(case)._checked()

    def _checked(self) -> Self:
        """Raises `Refusal` for what is still missing or at odds, now that the defaults are in."""
        on_a_leg = self.engine and self.installation.drive != "shaft" and self.engine.kind != "electric"
        if on_a_leg and not (self.typed("engine.gear_ratio") or self.typed("propeller.gear_ratio")):
            mend = "add the leg's reduction, from its manual, such as gear_ratio = 2.15."
            raise Refusal("missing", mend, "engine.gear_ratio")
        if not self.conditions and self.trade and self.engine:
            mend = "add [hull] with length and displacement; or a [[trial]] with a speed that you have seen."
            raise Refusal("nothing tells how fast the boat goes", mend, "hull")
        if not self.conditions:
            raise Refusal("missing", "add a [[condition]] table with a speed and a load.", "condition")
        if self.search and not self.search.diameters.high:
            mend = 'add max_diameter = "15 in", the largest that fits; or diameter = ["6.5 m", "8 m"].'
            raise Refusal("missing", mend, "search.diameter")
        if (motor := self.engine) and motor.kind == "electric" and not (motor.max_rpm or motor.limit_rpm or self.trade):
            raise Refusal("missing", "give the rpm at which the motor's constant power ends.", "engine.max_rpm")
        if self.propeller and self.propeller.area_ratio is None:
            mend = 'add area_ratio = ...; or, for a boat, name its kind, as in vessel = "sailing-yacht".'
            raise Refusal("missing", mend, "propeller.area_ratio")
        for number, trial in enumerate(self.trials, 1):
            with _under(f"trial[{number}]"):
                (trial.check_for_a_boat if self.trade else trial.check_for_a_ship)(self.engine)
        if self.hull:
            with _under("hull"):
                inferred.hull_method(self, self.hull)
        self._check_conditions()
        return self

    def _check_conditions(self) -> None:
        names = [condition.name for condition in self.conditions]
        for number, condition in enumerate(self.conditions, 1):
            key = f"condition[{number}]"
            with _under(key):
                learns_its_hull = condition.speed is None and any(each.speed for each in self.observations)
                condition.check_determined(bool(condition.hull or self.hull or learns_its_hull), bool(self.engine))
            if condition.hull:
                with _under(f"{key}.hull"):
                    inferred.hull_method(self, condition.hull)
            if condition.shaft_depth is None and self.shaft_depth is None:
                mend = 'give the depth of the shaft axis under [installation], such as shaft_depth = "6.7 m".'
                raise Refusal("missing; cavitation depends on it", mend, "installation.shaft_depth")
            if self.engine and condition.rpm:
                self.engine.check_shaft_rpm(condition.rpm, f"{key}.rpm")
            if condition.name and condition.name in names[: number - 1]:
                raise Refusal("another condition has this name", "give each its own.", f"{key}.name")
        shares = [condition.time_share for condition in self.conditions]
        if None in shares and set(shares) != {None}:
            key = f"condition[{shares.index(None) + 1}].time_share"
            raise Refusal("missing, though another condition has one", "give it in all conditions; 0 is allowed.", key)
        if None not in shares and abs((total := sum(filter(None, shares))) - 1) > 0.011:
            raise Refusal(f"the shares add up to {total:g}", "make them add up to 1.", "condition[1].time_share")


@contextmanager
def _under(key: str) -> Iterator[None]:
    """Names the table in which a refusal arose."""
    try:
        yield
    except Refusal as refusal:
        raise Refusal(refusal.cause, refusal.mend, f"{key}.{refusal.key}") from None


def _with_hand(case: AnyCase, hand: str) -> AnyCase:
    installation = case.installation
    if "handedness" in installation.model_fields_set and installation.handedness != hand:
        cause = f"this is a {hand}-handed propeller, but installation.handedness is {installation.handedness}"
        raise Refusal(cause, "remove handedness, or correct the size.", "propeller.size")
    return case.model_copy(update={"installation": installation.model_copy(update={"handedness": hand})})


def _with_alloy(case: AnyCase, name: str) -> AnyCase:
    material = case.material
    if "name" in material.model_fields_set and material.name != name:
        raise Refusal(f"the case's material is {material.name}", "keep one of the two.", "propeller.material")
    return case.model_copy(update={"material": material.model_copy(update={"name": name})})
