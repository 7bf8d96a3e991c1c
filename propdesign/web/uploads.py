"""Tells what a file that was dropped on the page is, by trying the case's own readers on it."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, dataclass, fields
from pathlib import Path

from propdesign.case.files.blade.read import read_blade
from propdesign.case.files.header import NoSuchTable
from propdesign.case.files.open_water import read_open_water
from propdesign.case.files.resistance import read_resistance
from propdesign.case.files.section import read_section
from propdesign.case.files.selection import Reading, Selection
from propdesign.case.files.wake import Conventions, read_wake
from propdesign.errors import Refusal
from propdesign.report.inputs import table_read
from propdesign.result.input_records import TableRead


@dataclass(frozen=True)
class Use:
    key: str  # of the case, that names such a file
    title: str
    read: Callable[[Path], str]  # what it finds, in words
    replaces: str = "(?!)"  # a pattern for the keys that the file settles, which the page then sets aside


def described(name: str, reading: Reading) -> str:
    return " ".join([table_read(TableRead(key="", file=name, **asdict(reading))), *reading.cautions])


def _resistance(path: Path) -> str:
    reading = read_resistance(path, Selection("[hull]")).reading
    assert reading
    return described(path.name, reading)


def _wake(path: Path) -> str:
    unstated = Conventions(**{each.name: None for each in fields(Conventions)})
    return described(path.name, read_wake(path, Selection("[wake]"), unstated).reading)


def _blade(path: Path) -> str:
    def read(blades: int | None, diameter: float | None) -> str:
        selection = Selection("[propeller]", prefix="geometry_")
        file = read_blade(path, selection, blades=blades, diameter=diameter, form=None, rake=None, offsets=None)
        return described(path.name, file.reading)

    with suppress(Refusal):
        return read(None, None)
    return read(4, 1.0)  # a radial table leaves these to the case, which reads it again with its own


def _open_water(path: Path) -> str:
    return described(path.name, read_open_water(path, Selection("[propeller]", prefix="open_water_")).reading)


def _section(path: Path) -> str:
    try:
        return f"{path.name}: a section of {len(read_section(path, Selection('[[section]]')))} points."
    except Refusal as refusal:  # it has no titles by which to know it
        raise NoSuchTable(refusal.cause, refusal.mend) from None


USES = (
    Use("hull.file", "Resistance table", _resistance, r"hull\..*|condition\[1\]\.(resistance|effective_power|thrust)"),
    Use("wake.file", "Wake", _wake, r"wake\..*"),
    Use(
        "propeller.geometry",
        "Blade",
        _blade,
        r"propeller\.(series|pitch|pitch_ratio|area_ratio|rake|cup|offsets|geometry.*|radial_table.*|rework.*)",
    ),
    Use("propeller.open_water", "Open-water table", _open_water, r"propeller\.open_water.*"),
    Use("section[1].file", "Section", _section, r"section\[1\]\.(file|sheet|form|camber|coordinates)"),
)


def recognised(name: str) -> tuple[str | None, str]:
    """The key that should name the file, if that can be told; and what was read, or why nothing was."""
    refused: dict[str, Refusal] = {}
    for use in USES:
        try:
            return use.key, use.read(Path(name))
        except NoSuchTable:
            continue
        except Refusal as refusal:
            refused[use.key] = refusal
    if not refused:
        return None, "Its columns are of no table that is known. Choose what it is, to learn what it lacks."
    key, first = next(iter(refused.items()))
    return key if len(refused) == 1 else None, f"Not read yet: {first.cause}."
