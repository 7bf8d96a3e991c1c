"""A designed blade as one of a redesign's cures."""

from propdesign.case.resolved import as_written
from propdesign.case.schema import Case
from propdesign.constraints.registry import Criteria
from propdesign.recording.options import option_of
from propdesign.recording.side_effects import to_check, worsened
from propdesign.result.records import Design, Option

KIND = "reshape"


def reshaped(blade: Design, start: Design, case: Case, criteria: Criteria, chance: float | None) -> Option:
    """`start` is the existing propeller as the vortex lattice rates it, and `case` states the limits that follow."""
    table = blade.radial_table
    assert table
    propeller = {"blades": blade.blades, "diameter": f"{blade.diameter_m!r} m", "radial_table": table.model_dump()}
    propeller |= {"gear_ratio": blade.gear_ratio} if blade.gear_ratio else {}
    skew = max(table.skew_deg) - min(table.skew_deg)
    return option_of(
        KIND,
        f"Fit a new propeller with blades shaped for the wake, of {skew:.0f}° of skew and area ratio {blade.area_ratio:.2f}",
        (worsened(blade, start, criteria), to_check(KIND, blade, start, case)),
        blade,
        start,
        case=as_written(case) | {"propeller": propeller},
        cures=not blade.broken,
        size=0.0,
        chance=chance,
    )
