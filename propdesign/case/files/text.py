"""Reads a user's text file, however it was saved."""

import codecs
import os
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import TypeVar

from pydantic import ValidationInfo

from propdesign.errors import Fault, InputError, Refusal, choose_from

Content = TypeVar("Content")

MAX_FILE_BYTES = 5_000_000
ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_uploaded: ContextVar[Mapping[str, bytes] | None] = ContextVar("uploaded", default=None)


@contextmanager
def reading_only(uploaded: Mapping[str, bytes]) -> Iterator[None]:
    """Meanwhile these files, by name, are all that there is: no name in a case reaches the disk."""
    token = _uploaded.set(uploaded)
    try:
        yield
    finally:
        _uploaded.reset(token)


def read_file(path: Path, reader: Callable[[Path], Content]) -> Content:
    """What `reader` makes of a file, with the file named in any refusal."""
    try:
        return reader(path)
    except Refusal as refusal:
        raise InputError(str(path), Fault(refusal.key, refusal.cause, refusal.mend)) from None


def path_beside(folder: Path, name: str) -> Path:
    """Of a file that a case names. Either kind of slash will do, so that a case can move between systems."""
    path = Path(name.replace("\\", "/"))
    return folder / path if _uploaded.get() is None else path


def read_beside_case(name: str, info: ValidationInfo, reader: Callable[[Path], Content]) -> Content:
    return read_file(path_beside(info.context or Path(), name), reader)


def read_text(path: Path, most_bytes: int = MAX_FILE_BYTES) -> str:
    """The file's text with LF line ends. It may be UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark."""
    content = read_bytes(path, most_bytes)
    if content.startswith((ZIP, OLD_EXCEL)):
        raise Refusal("this is a workbook, not text", "a case is a TOML file; only its tables may be xlsx.")
    return decoded(content)


def read_bytes(path: Path, most_bytes: int = MAX_FILE_BYTES) -> bytes:
    uploaded = _uploaded.get()
    if uploaded is not None and str(path) not in uploaded:
        raise Refusal("no file of this name came with the case", "add it to the page, and name it without a folder.")
    content = _from_the_disk(path, most_bytes + 1) if uploaded is None else uploaded[str(path)]
    if len(content) > most_bytes:
        raise Refusal(f"larger than {most_bytes // 10**6} MB", "check that this is the file you meant.")
    return content


def _from_the_disk(path: Path, most_bytes: int) -> bytes:
    try:
        with path.open("rb") as stream:
            return stream.read(most_bytes)
    except FileNotFoundError:
        raise Refusal("no such file", _missing_file_mend(path)) from None
    except (OSError, ValueError) as error:
        is_a_folder = os.path.isdir(path)  # noqa: PTH112  (Path's own raises again if the name is too long)
        cause = "this is a folder" if is_a_folder else f"cannot be read ({getattr(error, 'strerror', error)})"
        raise Refusal(cause, "name a file that you may read.") from None


def decoded(content: bytes) -> str:
    text = _decode(content).replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\N{NO-BREAK SPACE}", " ").lstrip("\ufeff")


def _decode(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\0" in content[:2]:
        encodings = ["utf-16-be" if content[0] == 0 else "utf-16-le"]
    else:
        encodings = ["utf-8", "cp1252"]
    for encoding in encodings:
        try:
            text = content.decode(encoding)
        except UnicodeError:
            continue
        if encoding == "cp1252" and re.search("[\xa1-\xff]{4}|[ÂÃ][\xa1-\xbf]", text):
            raise Refusal("not UTF-8, and it does not read as Windows-1252 either", "save it as UTF-8.")
        if "\0" not in text:
            return text
    raise Refusal("not a text file", "save it as plain text, in UTF-8.")


def _missing_file_mend(path: Path) -> str:
    try:
        siblings = sorted(file.name for file in path.parent.iterdir() if file.suffix in (path.suffix, ".toml"))
    except OSError:
        siblings = []
    return choose_from(path.name, siblings) if 0 < len(siblings) <= 20 else "check the name and the folder."
