"""A designed blade as a case of its own, and as one of a redesign's cures."""

from typing import Any

from propdesign.case.resolved import as_written
from propdesign.case.schema import Case
from propdesign.constraints.registry import Criteria
from propdesign.recording.options import option_of
from propdesign.recording.side_effects import to_check, worsened
from propdesign.result.records import Design, Option
from propdesign.search.reference import with_limits_stated

KIND = "reshape"


def case_of(blade: Design, case: Case, criteria: Criteria) -> dict[str, Any]:
    """Laid out like a case file, for `check`: with this blade in place of the start, and each ratio as its limit."""
    assert blade.radial_table
    propeller: dict[str, Any] = {"blades": blade.blades, "diameter": f"{blade.diameter_m!r} m"}
    propeller |= {"gear_ratio": blade.gear_ratio} if blade.gear_ratio else {}
    propeller |= {"radial_table": blade.radial_table.model_dump()}
    tables = as_written(with_limits_stated(case, criteria.enforced)) | {"propeller": propeller}
    return {name: table for name, table in tables.items() if name not in ("search", "design", "trial")}


def reshaped(blade: Design, start: Design, case: Case, criteria: Criteria, chance: float | None) -> Option:
    """`start` is the existing propeller as the vortex lattice rates it."""
    table = blade.radial_table
    assert table
    skew = max(table.skew_deg) - min(table.skew_deg)
    return option_of(
        KIND,
        f"Fit a propeller shaped for the wake, with {skew:.0f}° of skew and area ratio {blade.area_ratio:.2f}",
        (worsened(blade, start, criteria), to_check(KIND, blade, start, case)),
        blade,
        start,
        case=case_of(blade, case, criteria),
        cures=not blade.broken,
        size=0.0,
        chance=chance,
    )
