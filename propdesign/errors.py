"""Bad input, described so that the user can mend it."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches


@dataclass(frozen=True)
class Fault:
    """One thing wrong with the input: where it is, why it is wrong, and what to do."""

    key: str
    cause: str
    mend: str


class InputError(Exception):
    """A case, a file that it names, or the output folder cannot be used."""

    def __init__(self, file: str, *faults: Fault) -> None:
        super().__init__(file, *faults)
        self.file = file
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(
            ": ".join(filter(None, (self.file, fault.key, fault.cause))) + f"\n  Mend: {fault.mend}"
            for fault in self.faults
        )


class Refusal(ValueError):
    """Raised by a validator, which knows cause and mend but not the file. `key` is relative to what it validates."""

    def __init__(self, cause: str, mend: str, key: str = "") -> None:
        super().__init__(cause)
        self.cause, self.mend, self.key = cause, mend, key


def choose_from(word: str, known: Iterable[str]) -> str:
    """The mend for an unknown name.

    >>> choose_from("burril", ["burrill", "keller"])
    'did you mean "burrill"? The choices are: burrill, keller.'
    """
    names = list(known)
    close = get_close_matches(word.lower(), names, n=1)
    listed = ", ".join(names)
    return f'did you mean "{close[0]}"? The choices are: {listed}.' if close else f"use one of: {listed}."


def quoted(given: object) -> str:
    """A user's value, short enough for a message."""
    text = f'"{given}"' if isinstance(given, str) else str(given).lower() if isinstance(given, bool) else str(given)
    return text if len(text) <= 60 else text[:57] + "..."
