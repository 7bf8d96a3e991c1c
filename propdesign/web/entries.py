"""Between a case's tables and the form's entries: the text of each field, by a key such as `condition[1].speed`."""

import re
from collections.abc import Iterator, Mapping
from pathlib import PureWindowsPath
from typing import Any

from propdesign.case.fields import FileName
from propdesign.case.raw_tables import NAMED_BY, listed
from propdesign.case.resolved import reader_of
from propdesign.case.synonyms import lower_keys, usual_keys
from propdesign.case.toml_file import MAX_NESTING
from propdesign.errors import Refusal, quoted
from propdesign.web.outline import Branch, case_outline
from propdesign.web.texts import as_text, as_value

THERE = "{}"  # the entry of a table itself, which says that it is there even if it has no keys
_STEP = re.compile(r"([^.\[\]]+)(?:\[([1-9][0-9]?)\])?")
_UNKNOWN = Branch("", {}, {})


def as_tables(entries: Mapping[str, str]) -> dict[str, Any]:
    """Laid out like a case file. Raises `Refusal` for a key that has no place in one."""
    tables: dict[str, Any] = {}
    for key, text in entries.items():
        if text.strip():
            _put(tables, key, text)
    return tables


def _put(tables: dict[str, Any], key: str, text: str) -> None:
    misplaced = Refusal("this key has no place beside the others", "clear it.", key)
    steps = [_STEP.fullmatch(step) for step in key.split(".")]
    if not all(steps) or len(steps) > MAX_NESTING:
        raise misplaced
    table, branch = tables, case_outline()
    for place, step in enumerate(filter(None, steps), 1):
        name, number = step[1], int(step[2] or 0)
        if place == len(steps) and not (text == THERE and name in branch.tables):
            if number or name in table:
                raise misplaced
            table[name] = as_value(text, reader_of(branch.keys[name]) if name in branch.keys else None)
            return
        inner = table.setdefault(name, [] if number else {})
        if number and isinstance(inner, list):
            inner.extend({} for _ in range(number - len(inner)))
            inner = inner[number - 1]
        if not isinstance(inner, dict):
            raise misplaced
        table, branch = inner, branch.tables.get(name, _UNKNOWN)


def as_entries(tables: Mapping[str, Any]) -> dict[str, str]:
    """Of a case file as it was typed. A key that is not known is kept, for the user to mend."""
    named = {
        key: {NAMED_BY[key]: value} if key in NAMED_BY and isinstance(value, str) else value
        for key, value in usual_keys(tables).items()
    }
    return dict(_entries(named, case_outline(), ""))


def _entries(table: Mapping[str, Any], branch: Branch, prefix: str) -> Iterator[tuple[str, str]]:
    holds_plugins = branch.is_a_switch and branch.tables
    spelled = lower_keys(table) if holds_plugins else usual_keys(table, [*branch.keys, *branch.tables])
    if prefix and (branch.is_a_switch or not table):
        yield prefix.removesuffix("."), THERE
    for name, value in spelled.items():
        if not re.fullmatch(r"[^.\[\]]+", name):
            raise Refusal(f"{quoted(name)} cannot be a key", "correct it in the file, and add the file again.", prefix)
        inner = branch.tables.get(name)
        if inner and not inner.repeats and isinstance(value, Mapping):
            yield from _entries(value, inner, f"{prefix}{name}.")
        elif inner and inner.repeats and _are_tables(listed(value)):
            for number, each in enumerate(listed(value), 1):
                yield from _entries(each, inner, f"{prefix}{name}[{number}].")
        else:
            reader = reader_of(branch.keys[name]) if name in branch.keys else None
            if isinstance(reader, FileName):  # the page has no folders
                value = PureWindowsPath(reader.read(value)).name
            yield prefix + name, as_text(value, reader)


def _are_tables(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(each, Mapping) for each in value)
