"""Reads a blade's geometry file, whose format is told from its content, into a checked table from hub to tip."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from propdesign.arrays import Floats
from propdesign.case.files.blade import checks
from propdesign.case.files.blade.blade_file import BladeFile
from propdesign.case.files.blade.drawing import Drawing, Radials
from propdesign.case.files.blade.ends import from_hub, to_tip, with_plain_tip
from propdesign.case.files.blade.forms import section_form
from propdesign.case.files.blade.ist import is_ist, read_ist
from propdesign.case.files.blade.offsets_table import read_offsets
from propdesign.case.files.blade.openprop import is_openprop, read_openprop
from propdesign.case.files.blade.pff import is_pff, read_pff
from propdesign.case.files.blade.radial_table import read_radial_table
from propdesign.case.files.blade.sections import check_coverage, with_maxima_of
from propdesign.case.files.selection import Reading, Selection
from propdesign.case.files.text import OLD_EXCEL, ZIP, decoded, read_bytes, read_file
from propdesign.errors import Refusal
from propdesign.geometry.table import BladeTable

_RAKES = {"PFF": "generator", "IST": "total", "OpenProp": "generator"}  # of the formats with a fixed layout
_SAME_DIAMETER = 0.005


def read_blade(
    path: Path,
    selection: Selection,
    *,
    blades: int | None,
    diameter: float | None,
    form: str | None,
    rake: str | None,
    offsets: Path | None,
) -> BladeFile:
    """The keywords are the case's `blades`, `diameter`, `section_form`, `geometry_rake` and `offsets`."""
    name, drawing = _drawing(path, selection, diameter, rake, has_offsets_file=offsets is not None)
    _check_keys(name, selection, rake)
    return _completed(name, drawing, blades, diameter, form, offsets)


def blade_of_lists(radii: Floats, columns: dict[str, Floats], blades: int | None, form: str | None) -> BladeFile:
    """Of a radial table that the case itself holds. An entry's place in its list stands for a row."""
    radials = Radials(np.arange(1, len(radii) + 1), radii, **columns)
    drawing = Drawing(radials, Reading(None, len(radii), (), (), ()))
    return _completed("radial table", drawing, blades, None, form or "naca66", None)


def _completed(
    name: str, drawing: Drawing, blades: int | None, diameter: float | None, form: str | None, offsets: Path | None
) -> BladeFile:
    count, cautions = _count(drawing, blades), list(drawing.reading.cautions)
    if diameter and drawing.diameter and abs(diameter / drawing.diameter - 1) > _SAME_DIAMETER:
        cautions.append(
            f"The file's diameter is {drawing.diameter:.4g} m and the case's is {diameter:.4g} m. The blade was "
            "scaled to the case's."
        )

    blade, sections, offsets_reading = with_plain_tip(drawing.radials), drawing.offsets, None
    if offsets and sections:
        raise Refusal("this file has offsets of its own", "remove offsets under [propeller].")
    if offsets:
        reader = partial(read_offsets, blade=blade, diameter=drawing.diameter or diameter)
        sections, offsets_reading = read_file(offsets, reader)
    if sections:
        check_coverage(sections, blade.radii[0])
        blade, about_sections = with_maxima_of(sections, blade, drawing.rounding)
        about_sections += ["The offsets give the sections' form, so section_form was not used."] if form else []
        form = "naca66"
    else:
        form, about_sections = section_form(form, drawing.named_forms)

    blade, about_hub = from_hub(blade, drawing.hub_ratio)
    checks.check_sections(blade)
    blade, about_tip = to_tip(blade)
    table = BladeTable(count, blade.radii, **blade.shape, form=form, offsets=sections, assumed="")
    area_ratio = float(table.blades.area_ratio[0])
    checks.check_propeller(blade, count, area_ratio)
    cautions += [*about_hub, *about_tip, *about_sections, *checks.doubts(blade, area_ratio, drawing.area_ratio)]
    reading = replace(drawing.reading, cautions=tuple(cautions))
    return BladeFile(table, drawing.diameter, drawing.hand, name, reading, offsets_reading)


def _drawing(
    path: Path, selection: Selection, diameter: float | None, rake: str | None, has_offsets_file: bool
) -> tuple[str, Drawing]:
    """The name of the file's format, and what it says."""
    content = read_bytes(path)
    text = "" if content.startswith((ZIP, OLD_EXCEL)) else decoded(content)
    if is_ist(text):
        return "IST", read_ist(text)
    if is_pff(text):
        return "PFF", read_pff(text, diameter)
    if is_openprop(text):
        return "OpenProp", read_openprop(text)
    return "radial table", read_radial_table(path, selection, diameter, rake, has_offsets_file)


def _check_keys(name: str, selection: Selection, rake: str | None) -> None:
    """Those that say how to read a radial table must not seem to have been heeded in another format."""
    if name not in _RAKES:
        return
    for key in ("sheet", "columns", "rows"):
        if getattr(selection, key):
            raise Refusal(f"the {name} format has a fixed layout", f"remove {selection.prefix}{key}.")
    if rake not in (None, _RAKES[name]):
        raise Refusal(f'the {name} format holds "{_RAKES[name]}" rake, not "{rake}"', "remove geometry_rake.")


def _count(drawing: Drawing, stated: int | None) -> int:
    if drawing.count and stated not in (None, drawing.count):
        cause = f"the file has {drawing.count} blades, but the case has {stated}"
        raise Refusal(cause, "correct or remove blades under [propeller].")
    if (count := drawing.count or stated) is None:
        raise Refusal(
            "this table does not give the number of blades", "under [propeller], give it, such as blades = 4."
        )
    return checks.counted(count, "blades")
