"""What is done to a case's tables as they were typed, before they are validated."""

from collections.abc import Iterator, Mapping
from typing import Any

from propdesign.case.hull_table import overridden
from propdesign.case.synonyms import usual_keys

NAMED_BY = {"water": "kind", "material": "name"}  # tables for which this one value may stand
_INHERITED = "series", "blades", "gear_ratio", "cup"  # by a trial's propeller, from the case's


def listed(given: Any) -> Any:
    """One table may stand for a list of them."""
    return [given] if isinstance(given, dict) else given


def spelled_out(given: Mapping[str, Any]) -> dict[str, Any]:
    """With each condition's whole hull and each trial's whole propeller, where they give only what differs."""
    tables = usual_keys(given)
    for name, key, merged in (("condition", "hull", overridden), ("trial", "propeller", _with_inherited)):
        entries, whole = listed(tables.get(name)), tables.get(key)
        if isinstance(entries, list) and isinstance(whole, Mapping):
            entries = [usual_keys(each) if isinstance(each, Mapping) else each for each in entries]
            tables[name] = [
                each | {key: merged(usual_keys(whole), usual_keys(each[key]))}
                if isinstance(each, dict) and isinstance(each.get(key), Mapping)
                else each
                for each in entries
            ]
    return tables


def _with_inherited(propeller: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    same_count = own.get("blades", propeller.get("blades")) == propeller.get("blades")
    keys = (*_INHERITED, "area_ratio") if same_count else _INHERITED[1:]
    return {key: value for key, value in propeller.items() if key in keys} | own


def typed_values(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in usual_keys(table).items():
        if isinstance(value, Mapping):
            yield from () if key == "constraints" else typed_values(value, f"{prefix}{key}.")
        elif isinstance(value, list | tuple) and value and isinstance(value[0], Mapping):
            for number, entry in enumerate(value, 1):
                yield from typed_values(entry, f"{prefix}{key}[{number}].") if isinstance(entry, Mapping) else ()
        else:
            yield prefix + key, value
