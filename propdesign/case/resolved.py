"""A case as plain data for `result.json`: SI, with the unit in each key."""

from collections.abc import Iterator, Mapping
from typing import Any, get_args

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from propdesign.case.fields import Reader
from propdesign.case.schema import Case
from propdesign.case.units import KINDS, Kind


def reader_of(field: FieldInfo) -> Reader | None:
    """The reader that annotates a field, optional or not."""
    inner = [note for option in get_args(field.annotation) for note in getattr(option, "__metadata__", ())]
    return next((note for note in [*field.metadata, *inner] if isinstance(note, Reader)), None)


def as_data(value: Any, only_given: bool = False) -> Any:
    """A table as dictionaries and lists. With `only_given`, without the keys that the user left out."""
    if isinstance(value, BaseModel):
        return {
            _key(name, field): as_data(getattr(value, name), only_given)
            for name, field in type(value).model_fields.items()
            if _is_there(getattr(value, name)) and (name in value.model_fields_set or not only_given)
        }
    if isinstance(value, Mapping):
        return {key: as_data(each, only_given) for key, each in value.items()}
    if isinstance(value, tuple | list):
        return [as_data(each, only_given) for each in value]
    return value


def flatten(data: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Each value of `as_data` under its full key, such as `condition[1].speed_m_s`."""
    for key, value in data.items():
        if isinstance(value, Mapping):
            yield from flatten(value, f"{prefix}{key}.")
        elif isinstance(value, list) and value and isinstance(value[0], Mapping):
            for number, entry in enumerate(value, 1):
                yield from flatten(entry, f"{prefix}{key}[{number}].")
        else:
            yield prefix + key, value


def split_unit(key: str) -> tuple[str, Kind | None]:
    """A key of `as_data` as the case file spells it, and the kind of its value."""
    for kind in sorted(KINDS, key=lambda kind: -len(kind.suffix)):
        if key.endswith(f"_{kind.suffix}"):
            return key.removesuffix(f"_{kind.suffix}"), kind
    return key, None


def _is_there(value: Any) -> bool:
    return bool(value) if isinstance(value, tuple) else value is not None


def _key(name: str, field: FieldInfo) -> str:
    reader = reader_of(field)
    return f"{name}_{reader.kind.suffix}" if reader and reader.kind else field.alias or name


def as_written(case: Case) -> dict[str, Any]:
    """What the user gave, laid out like a case file again: in the units typed, and with files by their full paths."""
    display, typed_units = case.display, case.typed_units

    def written(value: Any, key: str = "") -> Any:
        name, kind = split_unit(key)
        if key == "constraints":  # they are kept as the user wrote them
            return value
        if isinstance(value, dict):
            prefix = f"{key}." if key else ""
            return {split_unit(each)[0]: written(entry, prefix + each) for each, entry in value.items()}
        if isinstance(value, list):
            return [
                written(entry, f"{key}[{number}]" if isinstance(entry, dict) else key)
                for number, entry in enumerate(value, 1)
            ]
        if name.endswith((".file", ".open_water", ".geometry", ".offsets")):
            return str(case.path_of(value))
        if kind:
            shown = display.using(typed_units.get(name, ""), kind)
            return f"{shown.value(value, kind):.12g} {shown.unit(kind)}"
        return float(value) if isinstance(value, float) else value

    return written(as_data(case, only_given=True))
