"""Writes a report as PDF, through typst. The template gets the document as data, so no text is run as markup."""

import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import fields, is_dataclass
from importlib.resources import files
from pathlib import Path
from typing import Any

import matplotlib
import typst
from matplotlib.font_manager import findSystemFonts
from matplotlib.ft2font import FT2Font

from propdesign.report.model import Document, Figure, FrontChart, Picture

_FONTS = Path(matplotlib.get_data_path()) / "fonts" / "ttf"  # the figures' own, so that their text fits


def to_pdf(document: Document) -> bytes:
    template = (files("propdesign.report") / "templates" / "report.typ").read_bytes()
    return typst.compile(template, font_paths=[str(_FONTS)], sys_inputs={"document": json.dumps(_as_data(document))})


def unprintable(document: Document) -> str:
    """The characters that none of the PDF's fonts has, nor any of this machine's, in which typst looks next."""
    text = json.dumps(_as_data(document), ensure_ascii=False)
    lacking = [each for each in dict.fromkeys(text) if not each.isascii() and each.isprintable()]
    for path in _font_files():
        with suppress(OSError, RuntimeError):  # not a font that FreeType reads
            font = FT2Font(path)
            lacking = [each for each in lacking if not font.get_char_index(ord(each))]
        if not lacking:
            break
    return "".join(lacking)


def _font_files() -> Iterator[str]:
    yield str(_FONTS / "DejaVuSans.ttf")
    yield from (path for path in findSystemFonts() if "lastresort" not in path.lower())  # which draws only boxes


def _as_data(part: Any) -> Any:
    if isinstance(part, FrontChart):
        return _as_data(part.still) | {"kind": "FrontChart"}
    if isinstance(part, Picture):
        return {"caption": part.caption, "png": list(part.png)}
    if isinstance(part, Figure):
        return {"kind": "Figure", "name": part.name, "caption": part.caption, "svg": part.svg}
    if is_dataclass(part):
        return {"kind": type(part).__name__} | {
            field.name: _as_data(getattr(part, field.name)) for field in fields(part)
        }
    if isinstance(part, list | tuple):
        return [_as_data(each) for each in part]
    return part
