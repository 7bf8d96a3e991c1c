"""Reading a case, with the names of its plug-ins checked."""

from collections.abc import Mapping
from os import PathLike
from typing import Any

from propdesign.case.load import read_case
from propdesign.case.schema import Case
from propdesign.constraints.registry import criteria_of
from propdesign.search.objectives import objectives_of
from propdesign.search.space import series_named

CaseSource = Case | str | PathLike[str] | Mapping[str, Any]


def load_case(source: CaseSource) -> Case:
    """The case in a TOML file, or in a mapping laid out like one. Raises `InputError` with the cause and the mend."""
    case = source if isinstance(source, Case) else read_case(source)
    criteria_of(case)
    if case.search:
        objectives_of(case)
        for name in case.search.series:
            series_named(case, name, "search.series")
    if case.propeller and not case.propeller.blade_file:
        series_named(case, case.propeller.series, "propeller.series")
    return case
