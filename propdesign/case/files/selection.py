"""What a case says about the part of a file to read, and the record of what was read."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Selection:
    """The keys `sheet`, `columns` and `rows` of a table of the case, which make a choice that the file leaves open."""

    header: str  # of that table, such as "[hull]"
    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)  # quantity: the column's title or number
    rows: tuple[str, ...] = ()  # each "title = value"
    prefix: str = ""  # of the three keys

    def mend(self, key: str, value: str | list[str] | Mapping[str, str]) -> str:
        """Advice that ends in a line of TOML."""
        if isinstance(value, Mapping):
            pairs = (f"{name} = {_toml(title)}" for name, title in {**self.columns, **value}.items())
            return f"under {self.header}, write {self.prefix}{key} = {{ {', '.join(pairs)} }}"
        return f"under {self.header}, write {self.prefix}{key} = {_toml(value)}"


@dataclass(frozen=True)
class UsedColumn:
    quantity: str
    title: str
    unit: str  # empty for a pure number


@dataclass(frozen=True)
class Reading:
    """How a table was understood, for the user to check."""

    sheet: str | None
    rows: int
    columns: tuple[UsedColumn, ...]
    ignored: tuple[str, ...]
    cautions: tuple[str, ...]


def _toml(value: str | list[str]) -> str:
    return json.dumps(value, ensure_ascii=False)
