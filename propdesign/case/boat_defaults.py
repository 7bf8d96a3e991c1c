"""Fills in what a boat's owner seldom knows, as a propeller shop would. Each value still counts as a default."""

from typing import TYPE_CHECKING, Any, TypeVar

from propdesign.case import inferred
from propdesign.case.condition_table import ConditionInput
from propdesign.case.display import SMALL_DIAMETER
from propdesign.case.fields import with_defaults
from propdesign.case.machinery_tables import EngineInput
from propdesign.case.propeller_tables import PropellerInput, SearchInput
from propdesign.ranges import Range
from propdesign.trade import OUTDRIVES, SLOW, Trade, outdrive_diameter
from propdesign.vessels import largest_that_fits

if TYPE_CHECKING:
    from propdesign.case.schema import Case

AnyCase = TypeVar("AnyCase", bound="Case")

FULL_THROTTLE = "full throttle"
_FASTEST_DIESEL = 4100  # rpm
_USUAL_BAND = Range(0.91, 1.05)  # of a petrol engine's rated rpm
_PLACE_IN_THE_BAND = 0.75  # at which the trade aims, so that a load still leaves the engine inside it
_LIMITER = 1.05  # over the top of the band


def with_boat_defaults(case: AnyCase) -> AnyCase:
    """A ship's case gets only what follows from an engine's band."""
    trade, tables = case.trade, dict[str, Any]()
    if case.engine:
        tables["engine"] = _engine(case.engine, trade)
    if trade:
        usual = trade if inferred.is_behind_a_hull(case) else SLOW
        if inferred.is_behind_a_hull(case) and case.is_small:  # it is of the size that was tested, and as smooth
            tables["model"] = with_defaults(case.model, scale_correction="none")
        tables["installation"] = with_defaults(case.installation, drive=inferred.drive(case))
        tables["conditions"] = case.conditions or _at_full_throttle(case)
        tables["propeller"] = case.propeller and _propeller(case, case.propeller, usual)
        tables["search"] = case.search and _search(case, case.search, usual)
        tables["trials"] = tuple(
            each.model_copy(update={"propeller": _propeller(case, each.propeller, usual)}) if each.propeller else each
            for each in case.trials
        )
    completed = case.model_copy(update=tables)
    completed.model_fields_set.intersection_update(case.model_fields_set)
    return completed


def _engine(engine: EngineInput, trade: Trade | None) -> EngineInput:
    if band := engine.full_throttle_rpm:
        aim = band.low + _PLACE_IN_THE_BAND * (band.high - band.low)
        margin = max(aim / engine.rpm - 1, 0.0)
        highest = max(_LIMITER * band.high, engine.rpm * (1 + engine.light_running_margin))
        engine = with_defaults(engine, kind="petrol", light_running_margin=margin, max_rpm=highest)
    if trade is None or engine.kind == "electric":
        return engine
    engine = with_defaults(engine, transmission_efficiency=trade.transmission_efficiency)
    if engine.rpm > _FASTEST_DIESEL:
        engine = with_defaults(engine, kind="petrol")
    if engine.fuel == "petrol" and band is None:
        aim = engine.rpm * (1 + engine.light_running_margin)
        top = engine.max_rpm or max(round(_USUAL_BAND.high * engine.rpm, -1), aim, *(engine.limit_rpm or ()))
        usual = Range(round(_USUAL_BAND.low * engine.rpm, -2), top)
        engine = with_defaults(engine, full_throttle_rpm=usual, max_rpm=top)
    return engine


def _at_full_throttle(case: "Case") -> tuple[ConditionInput, ...]:
    """The one condition of a case that gives none, if its speed can be known."""
    speed = next((each.speed for each in case.trials if each.full_throttle and each.speed), None)
    learnt = case.hull or any(each.speed for each in case.observations)
    if case.engine is None or not (learnt or speed):
        return ()
    keys = {"name": FULL_THROTTLE, "engine_load": 1.0} | ({} if learnt else {"speed": f"{speed!r} m/s"})
    return (ConditionInput.model_validate(keys),)


def _series(case: "Case", blades: tuple[int, ...], trade: Trade) -> str:
    """Only the B-series has a correction by Reynolds number."""
    return SLOW.series if case.model.scale_correction == "reynolds" else trade.series_for(blades)


def _propeller(case: "Case", propeller: PropellerInput, trade: Trade) -> PropellerInput:
    if propeller.blade_file:
        return propeller
    return with_defaults(
        propeller,
        series=_series(case, (propeller.blades,), trade),
        area_ratio=trade.area_ratio(propeller.blades),
        cup=None if propeller.open_water else trade.cup or None,
    )


def _search(case: "Case", search: SearchInput, trade: Trade) -> SearchInput:
    only_three = case.practice.name == "sailing-yacht" or inferred.drive(case) in OUTDRIVES
    search = with_defaults(search, blades=(3,) if only_three else (3, 4), cup=trade.cup or None)
    search = with_defaults(search, series=(_series(case, search.blades, trade),))
    largest = None if search.diameter else _largest_diameter(case)
    return with_defaults(search, max_diameter=largest) if largest and largest <= SMALL_DIAMETER else search


def _largest_diameter(case: "Case") -> float | None:
    """What the room allows; or else the largest that is known to fit, or that such a leg usually takes."""
    room = case.installation
    if room.shaft_to_hull or room.aperture:
        return largest_that_fits(room.shaft_to_hull, room.aperture, case.practice.good.tip_clearance)
    known = [each.diameter_and_pitch_ratio[0] for each in case.propellers]
    if known:
        return max(known)
    return outdrive_diameter(case.engine.power) if case.engine and inferred.drive(case) in OUTDRIVES else None
