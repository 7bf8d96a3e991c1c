"""Between the text in a field of the form and the value in a case file. The case's own readers judge the value."""

import json
import re
import tomllib
from typing import Any

from propdesign.case.fields import Choice, FileName, Name, Number, Reader, Several, Size, Span, Text
from propdesign.case.quantities import split_quantity

_LONGEST_LITERAL = 200_000
_BETWEEN_ENDS = r";|,\s|\sto\s|–|(?<=\d)\s*-\s*(?=\d[^/]*$)"


def as_value(text: str, reader: Reader | None) -> Any:
    """A list or a range may be typed plainly, or as in TOML.

    >>> from propdesign.case.bounds import BLADES, DIAMETER
    >>> as_value("6.5 to 8 m", Span(DIAMETER)), as_value("4,5", Several(BLADES)), as_value("[4]", Several(BLADES))
    (['6.5 m', '8 m'], [4, 5], [4])
    """
    text = text.strip()
    if isinstance(reader, Text | FileName | Size | Name | Choice):
        return text
    if text.startswith(("[", "{", '"')) and len(text) <= _LONGEST_LITERAL and "\n" not in text:
        try:
            return tomllib.loads(f"value = {text}")["value"]
        except (ValueError, RecursionError):
            return text
    if isinstance(reader, Span | Several) and len(parts := _parts(text, reader)) > 1:
        return [as_value(part, reader.each) for part in parts]
    if re.fullmatch(r"-?[0-9]{1,15}", text):
        return int(text)
    if re.fullmatch(r"-?[0-9]+(\.[0-9]+)?(e[-+]?[0-9]{1,2})?", text):
        return float(text)
    return {"true": True, "false": False}.get(text, text)


def as_text(value: Any, reader: Reader | None) -> str:
    """Plainly, if that reads back as the same value; or else as in TOML.

    >>> from propdesign.case.bounds import DIAMETER
    >>> as_text(["7 m", "8 m"], Span(DIAMETER)), as_text({"speed": "V (kn)"}, None)
    ('7 m to 8 m', '{ "speed" = "V (kn)" }')
    """
    if isinstance(reader, Several) and isinstance(value, list) and len(value) == 1:
        [value] = value
    parts = value if isinstance(value, list) else [value]
    plain = (" to " if isinstance(reader, Span) else ", ").join(
        each if isinstance(each, str) else _literal(each) for each in parts
    )
    return plain if as_value(plain, reader) == value or isinstance(reader, Text) else _literal(value)


def _parts(text: str, reader: Span | Several) -> list[str]:
    """A comma with no space after it may be part of a number. The unit of the last part serves any that has none."""
    each = reader.each
    between = _BETWEEN_ENDS if isinstance(reader, Span) else ";" if isinstance(each, Text) else r";|,\s"
    if isinstance(each, Name | Choice) or (isinstance(each, Number) and each.whole):
        between = "[;,]"
    parts = [part.strip() for part in re.split(between, text) if part.strip()]
    last = split_quantity(parts[-1]) if parts and reader.kind else None
    return [f"{part} {last[1]}".strip() if last and re.fullmatch(r"[-\d.,]+", part) else part for part in parts]


def _literal(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_literal(key)} = {_literal(each)}" for key, each in value.items()) + " }"
    if isinstance(value, list):
        return f"[{', '.join(map(_literal, value))}]"
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str | bool) else str(value)
