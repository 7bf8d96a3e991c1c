"""Turns a case's `[constraints]` table into the criteria to enforce and to report."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from pydantic import ValidationError

from propdesign.case.load import validate
from propdesign.case.schema import Case
from propdesign.constraints.base import Constraint
from propdesign.errors import Refusal, choose_from
from propdesign.plugins import discover


@dataclass(frozen=True)
class Criteria:
    enforced: tuple[Constraint, ...]
    advisory: tuple[Constraint, ...]  # reported with their default settings

    @property
    def all(self) -> tuple[Constraint, ...]:
        return self.enforced + self.advisory


@cache
def all_constraints() -> dict[str, type[Constraint]]:
    return discover("propdesign.constraints", Constraint, "propdesign.constraints")


def criteria_of(case: Case, own: Sequence[Constraint] = ()) -> Criteria:
    """The criteria of a case. The caller's `own` are enforced too, each in place of any of the same name."""
    implied = [name for name, plugin in all_constraints().items() if plugin.implied_by(case)]
    enforced = {name: _configured(case, name) for name in [*case.constraints, *implied]}
    for constraint in own:
        if not isinstance(constraint, Constraint) or not hasattr(constraint, "name"):
            raise TypeError(f"{constraint!r} is not an instance of a propdesign.Constraint subclass with a name")
        enforced[constraint.name] = constraint
    advisory = []
    for name, plugin in all_constraints().items():
        if name not in enforced:
            try:
                advisory.append(plugin())
            except ValidationError:
                continue  # it has a setting with no default, so there is nothing to report
    return Criteria(tuple(enforced.values()), tuple(advisory))


def _configured(case: Case, name: str) -> Constraint:
    key, known = f"constraints.{name}", all_constraints()
    if name not in known:
        raise case.error(key, "unknown constraint", choose_from(name, known))
    constraint = validate(known[name], case.constraints.get(name, {}), case.file, key)
    try:
        constraint.check_enforceable(case)
    except Refusal as refusal:
        raise case.error(key, refusal.cause, refusal.mend) from None
    return constraint
