"""One account of a design's cavitation: the worst that any model finds in any condition, and where."""

from collections.abc import Iterator

from propdesign.report import wording
from propdesign.result.blade_records import Place
from propdesign.result.records import Design, OperatingPoint

_SHORTEST = 0.02  # of the chord: a cavity shorter than this is only said to form


def story(design: Design) -> str:
    findings = [*_sheet(design), *_other_kinds(design)]
    worst = wording.worst_cavitation(design)
    if worst.supercavitating:
        mean = f"It supercavitates{_in(worst, design)}"
    elif (worst.back_cavitation_percent or 0) >= 0.05:
        share = wording.cavitation(worst)
        mean = f"By Carmichael's formula {share} of the back cavitates at the mean load{_in(worst, design)}"
    elif findings:
        return f"The mean load is light, but {wording.joined(findings)}."
    else:
        return "No model finds cavitation on the blades."
    return f"{mean}. At the worst point of the turn, {wording.joined(findings)}." if findings else f"{mean}."


def _in(point: OperatingPoint, design: Design) -> str:
    return f' in "{point.name}"' if len(design.conditions) > 1 else ""


def _at(place: Place | None, point: OperatingPoint, design: Design) -> str:
    """At rest there is no wake, and so no angle worth naming."""
    where = "" if place is None else f" ({place if point.speed_m_s else f'{place.radius:g} R'})"
    return _in(point, design) + where


def _sheet(design: Design) -> Iterator[str]:
    point = max(design.conditions, key=lambda each: (each.erosion.long, each.erosion.cavity_length))
    erosion, where = point.erosion, _at(point.erosion.longest_at, point, design)
    if erosion.long:
        yield f"a long sheet cavity covers most of the chord or more{where}"
    elif erosion.cavity_length >= _SHORTEST:
        yield f"a sheet cavity covers {erosion.cavity_length:.2f} of the chord{where}"
    elif erosion.cavity_length or any("sheet" in each.inception.kinds_present for each in design.conditions):
        yield f"a very short sheet cavity forms{where}"


def _other_kinds(design: Design) -> Iterator[str]:
    for kind in ("face", "bubble"):
        if point := design.worst_for(kind):
            yield f"there is {kind} cavitation{_at(point.inception.worst.get(kind), point, design)}"
