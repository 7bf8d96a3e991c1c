"""The risks of a result's design: what a designer would want said, though no enforced limit forbids it."""

from collections.abc import Iterator

from propdesign.case.inferred import outruns_the_fleet
from propdesign.case.schema import Case
from propdesign.case.units import LENGTH
from propdesign.machinery.excitation import main_order, meets_blade_rate
from propdesign.result.blade_records import LONGEST_VERIFIED, Place
from propdesign.result.input_records import VERY_FAST, Risk
from propdesign.result.records import Design, OperatingPoint
from propdesign.result.thickness import UNDER_THICKNESS, Thickness
from propdesign.trade import FASTEST_COMPARED

_OF_A_SERIES = "The series' blade is not adapted to the wake, so have the final one designed for it, as `design` does."
_OF_ITS_OWN = "A tunnel test, or a look at the blades in dock, would tell whether it erodes."
_HARM = {
    "face": "It erodes quickly. Less camber, or more pitch at that radius, relieves it.",
    "bubble": "It erodes, and goes with loss of thrust. Wider or thinner blades relieve it.",
}


def cavitation_risks(design: Design) -> Iterator[Risk]:
    """Each kind in the condition where it is worst."""

    def where(point: OperatingPoint, place: Place | None) -> str:
        return f"at {place}" + (f', in "{point.name}"' if len(design.conditions) > 1 else "")

    if long := [point for point in design.conditions if point.erosion.long]:
        point = max(long, key=lambda each: each.erosion.cavity_length)
        yield Risk(
            kind="long_cavity",
            text=f"A long sheet cavity {where(point, point.erosion.longest_at)}: over {LONGEST_VERIFIED:g} of the "
            "chord, which is beyond the model's verified range. Such a cavity sheds clouds and shakes the hull. "
            + (_OF_ITS_OWN if design.own_blade else _OF_A_SERIES),
        )
    for kind, harm in _HARM.items():
        if worst := design.worst_for(kind):
            text = f"{kind.capitalize()} cavitation {where(worst, worst.inception.worst[kind])}. {harm}"
            yield Risk(kind=f"{kind}_cavitation", text=text)


def is_under_rule(design: Design) -> bool:
    return (design.root_thickness_m or 0) < (1 - UNDER_THICKNESS) * (design.rule_thickness_m or 0)


def thin_root(case: Case, thickness: Thickness, *, own_blade: bool) -> Iterator[Risk]:
    """Only of a blade of its own is the thickness known further out."""
    for place, station in enumerate(thickness.stations if own_blade else thickness.stations[:1]):
        if station.under_the_rule:
            has, needs = (case.display.fine.text(each, LENGTH) for each in (station.thickness_m, station.rule_m))
            text = f"The {'blade' if place else 'root'} is {has} thick at {station.radius:g} R, where the rule asks for"
            yield Risk(kind="thin_root", text=f"{text} {needs}.")


def hump(design: Design) -> Iterator[Risk]:
    margin = design.constraints.get("hump")
    if margin and margin.value and not margin.passes:
        spare = margin.value - 1
        has = f"only {100 * spare:.0f} % to spare" if spare > 0 else f"{-100 * spare:.0f} % too little"
        yield Risk(
            kind="hump",
            text=f"The boat may not get on the plane: of thrust at the hump it has {has}. Less weight or weight "
            "further forward would help, and so would a finer pitch if the engine is held down.",
        )


def very_fast_boat(given: Case, design: Design) -> Iterator[Risk]:
    """`given` is the case before any calibration."""
    is_very_fast = outruns_the_fleet(given) or max(each.speed_m_s for each in design.conditions) > FASTEST_COMPARED
    if given.trade and is_very_fast and not given.observations:
        yield Risk(
            kind=VERY_FAST,
            text="Do not order on this alone: so fast or so light a boat is beyond those that we have compared. It may "
            "ride on far less hull, and its blades slip more, so the true speed and the right pitch may be much "
            "higher. Add a [[trial]] with any propeller.",
        )


def resonance(case: Case, design: Design) -> Iterator[Risk]:
    engine = case.engine
    if engine and engine.cylinders:
        order = main_order(engine.cylinders, engine.strokes, engine.rpm) * (design.gear_ratio or 1)
        if meets_blade_rate(order, design.blades):
            yield Risk(
                kind="resonance",
                text=f"{design.blades} blades meet the engine's main order: its {engine.cylinders} cylinders fire "
                f"{order:.3g} times in each turn of the shaft, so the two excite the same vibration. Prefer another "
                "blade count, or have the shaft's torsional vibration calculated.",
            )
