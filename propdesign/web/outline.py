"""The tables and keys of a case as one tree, from the case model and the plug-ins."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache

from pydantic.fields import FieldInfo

from propdesign.case.fields import CaseTable
from propdesign.case.keys import repeats, table_in
from propdesign.case.schema import Case
from propdesign.constraints.registry import all_constraints

CONSTRAINTS = "constraints"
_OF_CONSTRAINTS = (
    "Left alone, the vessel's own limits are enforced. Once you change anything here, those that are ticked are "
    "enforced instead, and a propeller that misses one fails. An engine or a clearance that you give keeps its limits."
)


@dataclass(frozen=True)
class Branch:
    """A table of the case."""

    about: str
    keys: Mapping[str, FieldInfo]
    tables: Mapping[str, "Branch"]
    title: str = ""
    repeats: bool = False
    is_a_switch: bool = False  # it means something just by being there, as a constraint does


@cache
def case_outline() -> Branch:
    limits = {
        name: replace(_branch(each), about=f"{each.source} {each.validity}", title=each.title, is_a_switch=True)
        for name, each in all_constraints().items()
    }
    case = _branch(Case)
    keys = {name: field for name, field in case.keys.items() if name != CONSTRAINTS}
    return Branch("", keys, {**case.tables, CONSTRAINTS: Branch(_OF_CONSTRAINTS, {}, limits, is_a_switch=True)})


def _branch(model: type[CaseTable]) -> Branch:
    keys, tables = {}, {}
    for name, field in model.model_fields.items():
        if table := table_in(field):
            tables[field.alias or name] = replace(_branch(table), repeats=repeats(field))
        else:
            keys[field.alias or name] = field
    return Branch(model.__doc__ or "", keys, tables)
