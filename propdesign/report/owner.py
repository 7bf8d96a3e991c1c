"""The answer for a boat's owner, short and in plain words. The engineer's evidence follows it in the report."""

import math
from collections.abc import Iterator

from propdesign.case.display import Display, significant
from propdesign.case.units import FORCE, POWER, SPEED
from propdesign.report import owner_tables, wording
from propdesign.report.headline import labels
from propdesign.report.inputs import what_was_read
from propdesign.report.model import Block, Bullets, Paragraph, Section
from propdesign.report.owner_verdict import verdict
from propdesign.result.boat_records import Boat
from propdesign.result.input_records import UNEXPLAINED, VERY_FAST
from propdesign.result.records import Result, shop_cures
from propdesign.trade import FAST_BOATS, OUTDRIVES
from propdesign.vessels import VESSELS

OPEN_RISKS = "Open risks"
_MOST_CONDITIONS = 4
_BESIDE_THE_VERDICT = "implausible_input", VERY_FAST, "hump"
_OF_A_RUN_WITH_NO_POWER = {"speed_m_s", "rpm", "engine_rpm", "propeller"}
_DRIVES = {"shaft": "a shaft", "saildrive": "a saildrive", "sterndrive": "a sterndrive", "outboard": "an outboard"}


def for_the_owner(result: Result, boat: Boat, display: Display) -> Section:
    return Section("Recommendation" if result.recommended else "Verdict", list(_blocks(result, boat, display)))


def _blocks(result: Result, boat: Boat, display: Display) -> Iterator[Block]:
    yield Paragraph(verdict(result, boat, display), lead=True)
    yield from (Paragraph(risk.text, lead=True) for risk in result.risks if risk.kind in _BESIDE_THE_VERDICT)
    yield from map(Paragraph, _other_hulls(result, boat))
    # The figures would be those of a boat that nobody has seen, so with a fault still to find they are left out.
    is_known = not boat.rpm_is_in_doubt
    if is_known:
        yield Paragraph(" ".join(_performance(result, boat, display)))
        yield Paragraph(_cavitation(result))
    if cures := [each.text for each in shop_cures(result.options)]:
        yield Bullets(cures, "The cures, the best first", ranked=True)
    if is_known and len(boat.sizes) > 1 and any(each.verdict != "fails" or each.role == "tried" for each in boat.sizes):
        yield owner_tables.sizes(result, boat, display)
    if is_known and len(boat.throttle) > 1:
        yield owner_tables.throttle(result, boat, display)
    if is_known and boat.sail_drag:
        yield Paragraph(_under_sail(result, boat, display))
    if assumed := list(_assumed(result, boat, display)):
        yield Paragraph(f"Assumed, so correct what is wrong: {'; '.join(assumed)}.")
    unmet = [name for name, each in result.subject.constraints.items() if not (each.passes or each.enforced)]
    unmet = [name for name in unmet if name not in ("engine_match", "hump")]  # which have their own words
    if unmet and is_known:
        names = labels(unmet, result)
        yield Paragraph(f"For an engineer: of the stricter checks for ships, not enforced here, it misses {names}.")
    lists = {OPEN_RISKS: _risks(result), "What was read": what_was_read(result)}
    yield from (Bullets(items, heading) for heading, items in lists.items() if items)


def _performance(result: Result, boat: Boat, display: Display) -> Iterator[str]:
    now, engine = boat.this.running, result.engine
    speed, power = display.text(now.speed_m_s, SPEED), display.text(now.power_w, POWER)
    rpm, each = significant(now.rpm), " each" if result.case["installation"]["shafts"] > 1 else ""
    if boat.speed_error and any(risk.kind == VERY_FAST for risk in result.risks):
        speed = f"{display.text(now.speed_m_s, SPEED, 2)} by our estimate, which may be far out"
    elif boat.speed_error and boat.at_full_throttle:
        low, high = (display.value(now.speed_m_s * (1 + sign * boat.speed_error), SPEED) for sign in (-1, 1))
        speed = (
            f"about {display.text(now.speed_m_s, SPEED, 2)} (likely {significant(low, 2)} to {significant(high, 2)})"
        )
    if engine and boat.at_full_throttle:
        aim = "the band is {:g} to {:g}".format(*boat.band_rpm) if boat.band_rpm else f"rated {engine.rated_rpm:g}"
        rated = display.given(engine.rated_power_w, POWER)
        given = f"its full {rated}" if now.power_w > 0.995 * engine.rated_power_w else f"{power} of its {rated}"
        machine = "motor" if now.battery_power_w is not None else "engine"
        turns = "turns" if boat.rpm_is_measured else "turns about"
        yield f"At full throttle the boat makes {speed}. The {machine} {turns} {rpm} rpm ({aim}) and gives {given}."
    else:
        where = "from the engine" if engine else "at the propeller"
        yield f"At {speed} it turns {rpm} rpm and takes {power}{each} {where}."
    for point, given in zip(result.subject.conditions[:_MOST_CONDITIONS], result.case["condition"], strict=False):
        if not math.isclose(point.engine_rpm or point.rpm, now.rpm, rel_tol=1e-3):
            named = f' ("{point.name}")' if "name" in given else ""
            yield (
                f"At {display.text(point.speed_m_s, SPEED)}{named} it takes "
                f"{significant(point.engine_rpm or point.rpm)} rpm and "
                f"{display.text(point.engine_power_w or point.delivered_power_w, POWER)}."
            )
    if boat.curve == "calibrated" and boat.speed_error:
        yield "The rpm is fitted to what you saw, but the speed is an estimate: add one that you saw to the [[trial]]."
    elif boat.curve == "calibrated":
        yield "These figures are fitted to what you saw, and are less sure the further they lie from it."
    elif boat.curve == "typical":
        yield "Other speeds follow a typical curve through yours, and are rough: add [hull] or a [[trial]] for better."
    elif boat.curve == "estimated":
        yield "The hull's resistance is an estimate: a [[trial]] with a speed that you have seen would correct it."


def _other_hulls(result: Result, boat: Boat) -> Iterator[str]:
    """The hulls that an owner would describe in the same words, and for which the estimate does not hold."""
    case = result.case
    is_estimated = "method" in case.get("hull", {})
    if not (is_estimated and (boat.curve == "estimated" or _is_in_doubt(result))):
        return
    mend = "For those, leave out [hull] and go by a [[trial]]."
    if case["vessel"] in FAST_BOATS and case["installation"]["drive"] in OUTDRIVES:
        yield (
            "The hull is taken to be an ordinary vee. A bass boat, or another that rides on a pad, may be half as fast "
            f"again and take far more pitch. A pontoon boat may be a third slower, and take less. {mend}"
        )
    elif case["vessel"] == "displacement-boat":
        yield (
            "The hull is taken to have a fair bow and stern. A houseboat or a barge is harder to drive, and may take "
            f"less pitch. {mend}"
        )


def _is_in_doubt(result: Result) -> bool:
    return any(risk.kind == UNEXPLAINED for risk in result.risks)


def _cavitation(result: Result) -> str:
    """The trade's limit gives the verdict, and the worst that the detailed model finds is named beside it."""
    design = result.subject
    loading = design.constraints["blade_loading"]
    if loading.passes:
        text = "Its blades are large enough for the power, by what the trade accepts."
    else:
        wider = f" At this size they need an area ratio of {loading.least_area_ratio:.2f} or more."
        harm = "some noise" if loading.marginal else "noise, lost thrust and erosion"
        text = f"Its blades are hard pressed, so expect {harm} from cavitation at full power.{wider}"
    if design.hazards:
        kinds = wording.joined([wording.HAZARDS[kind] for kind in sorted(design.hazards)])
        usual = ", as it does for many sound propellers" if loading.passes else ""
        blade = "this blade" if design.own_blade else "a typical blade of this size"
        text += f" The detailed model finds {kinds} on {blade}{usual}."
    return text


def _under_sail(result: Result, boat: Boat, display: Display) -> str:
    drag, kind = boat.sail_drag, result.case.get("propeller", {}).get("kind")
    assert drag
    is_fixed = kind not in ("folding", "feathering")
    own, other = (drag.fixed_n, drag.edge_on_n) if is_fixed else (drag.edge_on_n, drag.fixed_n)
    share = (
        f", which adds {100 * own / drag.hull_n:.0f} % to the hull's resistance"
        if drag.hull_n and not _is_in_doubt(result)
        else ""
    )
    return (
        f"Under sail at 6 kn it drags about {display.text(own, FORCE, 2)}{' with the shaft locked' * is_fixed}{share}. "
        f"A {'feathering or folding' if is_fixed else 'fixed'} one would drag about {display.text(other, FORCE, 2)}."
    )


def _assumed(result: Result, boat: Boat, display: Display) -> Iterator[str]:
    """The defaults that bear on the answer. The report's appendix has them all."""
    case, design, defaults = result.case, result.subject, set(result.defaults)
    if "vessel" in defaults:
        yield f"that it is {VESSELS[case['vessel']].title} (vessel)"
    if "installation.drive" in defaults and result.engine:
        yield f"{_DRIVES[case['installation']['drive']]} (drive)"
    if "engine.kind" in defaults:
        yield f"a {case['engine']['kind']} engine (kind)"
    if boat.band_rpm and "engine.full_throttle_rpm" in defaults:
        yield "its band (full_throttle_rpm)"
    if result.engine and "engine.gear_ratio" in defaults and design.gear_ratio == 1:
        yield "no reduction gear (gear_ratio)"
    if result.engine and any(set(each) <= _OF_A_RUN_WITH_NO_POWER for each in case.get("trial", ())):
        yield "that a run with only speed and rpm was not at full throttle (full_throttle)"
    if boat.curve == "estimated" and "hull" in case and "beam_m" not in case["hull"]:
        yield "a usual breadth and shape of hull (beam)"
    if result.recommended and "search.max_diameter_m" in defaults:
        yield f"room for a diameter of {display.size(case['search']['max_diameter_m'])} (max_diameter)"
    if not (result.recommended or design.own_blade) and "propeller.area_ratio" in defaults:
        yield f"an ordinary blade area, {design.area_ratio:.2f} (area_ratio)"
    if design.cup_m and f"{'search' if result.recommended else 'propeller'}.cup_m" in defaults:
        yield "the usual cup (cup)"
    if "condition[1].wake_fraction" in defaults and boat.curve != "calibrated" and design.conditions[0].wake_fraction:
        yield f"a wake fraction of {design.conditions[0].wake_fraction:g} (wake_fraction)"


def _risks(result: Result) -> list[str]:
    """Without what is said above, or concerns only the engineer's figures."""
    said = {risk.text for risk in result.risks if risk.kind in (*_BESIDE_THE_VERDICT, UNEXPLAINED)}
    geometry = result.geometry.assumed
    return [text for text in result.warnings if text not in said and not (geometry and geometry in text)]
