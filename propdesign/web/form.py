"""What the page builds its form from."""

import re
from dataclasses import asdict
from typing import Any

from pydantic.fields import FieldInfo

from propdesign.case.condition_table import HULL_FACTORS
from propdesign.case.fields import Choice, FileName, Flag
from propdesign.case.keys import default_of
from propdesign.case.resolved import reader_of
from propdesign.example_cases import example_names
from propdesign.open_water.series.registry import all_series
from propdesign.report.outputs import FORMATS, chosen_formats
from propdesign.search.objectives import OBJECTIVES
from propdesign.web import limits
from propdesign.web.outline import Branch, case_outline
from propdesign.web.questions import starts
from propdesign.web.uploads import USES


def form() -> dict[str, Any]:
    return {
        "case": _table("", case_outline()),
        "starts": {name: asdict(start) for name, start in starts().items()},
        "carriedOver": HULL_FACTORS,  # from one condition to the next that is added
        "examples": example_names(),
        "formats": [name for name in FORMATS if name in chosen_formats(["all"])],
        "uses": [{"key": use.key, "title": use.title, "replaces": use.replaces} for use in USES],
        "limits": {"fileBytes": limits.FILE_BYTES, "files": limits.FILES, "allFileBytes": limits.ALL_FILE_BYTES},
    }


def _table(name: str, branch: Branch) -> dict[str, Any]:
    return {
        "name": name,
        "title": branch.title or _in_words(name),
        "help": _plain(branch.about),
        "repeats": branch.repeats,
        "isSwitch": branch.is_a_switch,
        "fields": [_field(key, field, _names_for(f"{name}.{key}")) for key, field in branch.keys.items()],
        "tables": [_table(key, inner) for key, inner in branch.tables.items()],
    }


def _names_for(key: str) -> list[str]:
    """Of the plug-ins between which it chooses."""
    if key == "search.objectives":
        return list(OBJECTIVES)
    return list(all_series()) if key in ("search.series", "propeller.series") else []


def _field(name: str, field: FieldInfo, known: list[str]) -> dict[str, Any]:
    reader = reader_of(field)
    choices = reader.names if isinstance(reader, Choice) else ("true", "false") if isinstance(reader, Flag) else ()
    return {
        "name": name,
        "label": _in_words(name),
        "help": _plain(field.description or "") + (f" The choices are {', '.join(known)}." if known else ""),
        "default": default_of(field),
        "choices": choices,
        "suggestions": known,
        "isFile": isinstance(reader, FileName),
        "units": reader.kind.usual_units if reader and reader.kind else [],
    }


def _in_words(key: str) -> str:
    return key.replace("_", " ").capitalize()


def _plain(markdown: str) -> str:
    """Without its links and backquotes."""
    return " ".join(re.sub(r"\[([^\]]+)\]\([^)]+\)", r"\1", markdown).replace("`", "").split())
