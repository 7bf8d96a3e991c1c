"""Parses a case file's TOML, and for a line that is not TOML offers one that is."""

import re
import tomllib
from collections.abc import Iterator
from typing import Any

from propdesign.errors import Refusal

MAX_NESTING = 10
_MOST_CURLY_LINES = 200
_LONGEST_MENDED = 400  # characters in a line
_GENERAL_MEND = 'each line is a [table] or key = value, with text in quotes: speed = "14 kn". Close every bracket.'


def parse_toml(text: str) -> dict[str, Any]:
    """A word processor's curly quotes count as straight ones where the line makes no sense otherwise."""
    if re.search(r"^[ \t\[]*(?:[\w\"' -]+\.){20}", text, re.MULTILINE):  # tomllib is very slow on these
        raise Refusal(f"a key is nested over {MAX_NESTING} deep", "a case needs only a few levels.")
    lines, straightened = text.rstrip().split("\n"), 0
    while True:
        try:
            return tomllib.loads("\n".join(lines))
        except RecursionError:
            raise Refusal("brackets are nested too deeply", "a case needs no more than three levels.") from None
        except ValueError as error:
            cause, _, place = str(error).partition(" (at ")
            found = re.match(r"line (\d+)", place)
            number = min(int(found[1]), len(lines)) if found else len(lines)
        line = lines[number - 1].strip()
        straight = _straightened(line)
        if straight == line or straightened == _MOST_CURLY_LINES:
            raise Refusal(f"not valid TOML ({cause}): {line[:80]}", _mend(cause, line), f"line {number}")
        lines[number - 1], straightened = straight, straightened + 1


def _straightened(line: str) -> str:
    """Only the quotes that open or close a value: those inside it may be marks for feet and inches."""
    line = re.sub(r"(^|[=\[{,])(\s*)[“”„«]", r'\1\2"', line)
    line = re.sub(r"[“”»](?=\s*($|[,\]}#=]))", '"', line)
    return re.sub(r"(^|[=\[{,])(\s*)[‘’](.*?)[‘’'](?=\s*($|[,\]}#=]))", r"\1\2'\3'", line)


def _mend(cause: str, line: str) -> str:
    if "twice" in cause or "overwrite" in cause:
        return "a key or table may stand only once; for several conditions head each with [[condition]]."
    for advice, mended in _attempts(line) if len(line) <= _LONGEST_MENDED else ():
        try:
            tomllib.loads(mended)
        except (ValueError, RecursionError):
            continue
        if mended != line:
            return f"{advice}: {mended}"
    return _GENERAL_MEND


def _attempts(line: str) -> Iterator[tuple[str, str]]:
    """Advice, and the line after taking it; the most likely first."""
    found = re.fullmatch(r"([\w /-]+?)\s*[=:]\s*(.+?)\s*(#[^\"]*)?", line)
    if not found:
        return
    key, value = re.sub(r"[ /]+", "_", found[1].replace("/", "")), found[2]
    yield "write it as key = value, with no space in the key", f"{key} = {value}"
    if "\\" in value:
        single_quoted = re.sub(r'"([^"]*\\[^"]*)"', r"'\1'", value)
        yield "put a path with backslashes in single quotes", f"{key} = {single_quoted}"
    if re.fullmatch(r"-?(0?,\d+|\d+,(\d\d?|\d{4,}))", value):
        yield "write the number with a decimal point", f"{key} = {float(value.replace(',', '.'))}"
    if value[0] in "[{":
        value = re.sub(r"(?<=[\[,=])\s*([^\s\"'\[\]{},=][^\[\]{},=]*?)\s*(?=[,\]}])", _quoted_entry, value)
    else:
        value = _quoted(value.removeprefix('"').removesuffix('"') if value[0] == '"' else value)
    yield "put text, and a number with a unit, in quotes", f"{key} = {value}"


def _quoted_entry(entry: re.Match[str]) -> str:
    is_toml = re.fullmatch(r"true|false|-?\d+(\.\d+)?", entry[1])
    return entry[0] if is_toml else entry[0].replace(entry[1], _quoted(entry[1]))


def _quoted(text: str) -> str:
    if re.search(r'["\\]', text) and "'" not in text:
        return f"'{text}'"
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
