"""What the case model says of each of its keys, for the reference and the page's form."""

from typing import Any, get_args

from pydantic.fields import FieldInfo

from propdesign.case.display import Display
from propdesign.case.fields import CaseTable, Number
from propdesign.case.resolved import reader_of
from propdesign.case.units import Kind


def table_in(field: FieldInfo) -> type[CaseTable] | None:
    """If the key holds a table, or a list of them."""
    options = field.annotation, *get_args(field.annotation)
    return next((each for each in options if isinstance(each, type) and issubclass(each, CaseTable)), None)


def repeats(field: FieldInfo) -> bool:
    """Whether a table may stand several times, as `[[condition]]` does."""
    return Ellipsis in get_args(field.annotation)


def default_of(field: FieldInfo) -> str:
    """As a user would write it; empty if there is none, or if it only stands in until one is worked out."""
    reader = reader_of(field)
    if field.is_required() or field.default_factory or field.default is None:
        return ""
    if isinstance(reader, Number) and field.default < reader.low:
        return ""
    return _written(field.default, reader.kind if reader else None)


def _written(value: Any, kind: Kind | None) -> str:
    if isinstance(value, tuple):
        return ", ".join(_written(each, kind) for each in value)
    if isinstance(value, bool):
        return str(value).lower()
    return Display().given(value, kind) if kind else f"{value:g}" if isinstance(value, float) else str(value)
