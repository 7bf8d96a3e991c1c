"""Writes the case reference and its JSON Schema from the case model and plug-ins. Run: python docs/generate.py"""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema

from propdesign.case import units
from propdesign.case.keys import default_of, repeats, table_in
from propdesign.case.resolved import reader_of
from propdesign.case.schema import Case
from propdesign.constraints.registry import all_constraints
from propdesign.open_water.series.registry import all_series
from propdesign.search.objectives import OBJECTIVES
from propdesign.vessels import BOLLARD_DEDUCTION, VESSELS, Limits

INTRODUCTION = """# Case reference

<!-- Written by docs/generate.py from the case model. Edit the model, not this page. -->

This page lists every key that a case may hold, and then the kinds of vessel, constraints, objectives, series and units.

A case is a [TOML](https://toml.io) file. Write a value that has a unit as text, such as `speed = "14 kn"`. Keys and
names may be in any letter case, and many have [synonyms](input.md#values-and-keys). The bounds in the column "Takes"
only catch slips of the pen. The ranges in which the methods are valid are on the [theory](theory.md) page.
To have an editor complete the keys, point its TOML support at [case.schema.json](case.schema.json).
"""
CONSTRAINTS = """## `[constraints]`

A constraint is a limit that the propeller must meet. List the ones that you want enforced, each with its settings, as
in `burrill = { line = "tug" }` or `keller = { }`. They must then hold in every condition, and the others are only
reported. A limit that you list is exact: a propeller that misses it fails, and is never called marginal.

If the case has no `[constraints]` table, a ship is held to `burrill` and `carmichael` at the
[vessel's limits](#vessels), and a [boat](boats.md#what-is-accepted) is held to `blade_loading`. An empty table turns
those defaults off.
"""
VESSELS_INTRODUCTION = """## Vessels

The kind of vessel supplies the limits that a case does not list. Each limit has two levels. **Good practice** is the
stricter one, and a search designs to it. The looser one is **what practice accepts**. An existing propeller passes if
it meets good practice, fails if it is beyond what practice accepts, and is **marginal** between the two. The table
gives each limit as "good practice / accepted". Tip clearance is judged only if the case says how much room there is.

If you leave `vessel` out, it is inferred from the propeller's size, the speed, the number of shafts and any tow, and
is listed among the defaults.

The kind of vessel also supplies the wake fraction w and the thrust deduction t, where neither the condition nor the
hull gives them. It does so only if you name the vessel, give a small craft's hull, or describe a boat with an engine.
At the bollard t is {bollard:g} (Parker and Dawson 1962).

The last four kinds are boats, whose cavitation is judged [as the boat trade judges it](boats.md#what-is-accepted). For
them, Burrill's line and the back cavitation in this table are only reported.

"""


def table(header: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, ["---"] * len(header), *rows])


def keys(model: type[BaseModel]) -> str:
    rows = [
        [f"`{name}`", reader.takes, "needed" if field.is_required() else default_of(field), field.description or ""]
        for name, field in model.model_fields.items()
        if (reader := reader_of(field))
    ]
    return table(["Key", "Takes", "Default", "Meaning"], rows) if rows else "It has no settings.\n"


def tables(model: type[BaseModel], prefix: str = "") -> Iterator[str]:
    seen_at_top = Case.model_fields if prefix else ()
    for name, field in model.model_fields.items():
        if (inner := table_in(field)) and name not in seen_at_top:
            path = prefix + (field.alias or name)
            header = f"[[{path}]]" if repeats(field) else f"[{path}]"
            yield f"## `{header}`\n\n{' '.join((inner.__doc__ or '').split())}\n\n{keys(inner)}"
            yield from tables(inner, f"{path}.")


def vessels() -> str:
    def limits(each: Limits) -> tuple[str, ...]:
        return each.burrill_line, f"{each.back_cavitation_percent:g} %", f"{each.tip_clearance:.2f}"

    figures, bases = [], []
    for name, each in VESSELS.items():
        pairs = map(" / ".join, zip(limits(each.good), limits(each.accepted), strict=True))
        wake = f"{each.wake_fraction:.2f}", f"{each.thrust_deduction:.2f}"
        figures.append([f"`{name}`", *pairs, *wake, "a skeg" if each.has_skeg else "an open shaft"])
        bases.append([f"`{name}`", each.limits_basis, each.clearance_basis, each.wake_basis])
    header = [
        "Vessel",
        "Burrill's line",
        "Back cavitation",
        "Tip clearance over D",
        "w",
        "t",
        "A single screw is behind",
    ]
    return (
        VESSELS_INTRODUCTION.format(bollard=BOLLARD_DEDUCTION)
        + table(header, figures)
        + "\nThe next table says where those figures come from. We read the published ones in later books and "
        "articles, and not in the originals.\n\n"
        + table(["Vessel", "Basis of the limits", "Basis of the clearance", "Basis of w and t"], bases)
    )


def reference() -> str:
    parts = [INTRODUCTION, f"## Top level\n\n{keys(Case)}", *tables(Case), vessels(), CONSTRAINTS]
    for name, constraint in all_constraints().items():
        about = " ".join(filter(None, (constraint.source, constraint.validity)))
        parts.append(f"### `{name}`\n\n{about}\n\n{keys(constraint)}")
    goals = [[f"`{name}`", each.title, "high" if each.maximise else "low"] for name, each in OBJECTIVES.items()]
    series = [
        [f"`{name}`", str(blades), *("{:g} to {:g}".format(*span) for span in (tested.area_ratio, tested.pitch_ratio))]
        for name, each in all_series().items()
        for blades, tested in each.tested.items()
    ]
    spellings = [[kind.name, ", ".join(f"`{unit}`" for unit in kind.spellings)] for kind in units.KINDS]
    parts += [
        "## Objectives\n\n" + table(["Name", "Quantity", "Best when"], goals),
        "## Series and their tested ranges\n\n" + table(["Series", "Blades", "Area ratio", "Pitch ratio"], series),
        "## Units\n\n`kn` is a knot, and `kN` is a kilonewton. Where a force is asked for, `t` is a tonne-force. "
        "Any other unit that the pint library knows works too.\n\n" + table(["Quantity", "Units"], spellings),
    ]
    return "\n".join(parts)


class _WithoutNulls(GenerateJsonSchema):
    """TOML has no null, and a default held in SI is not what a user would write."""

    def nullable_schema(self, schema: Any) -> Any:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: Any) -> Any:
        return self.generate_inner(schema["schema"])

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def json_schema() -> str:
    schema = Case.model_json_schema(schema_generator=_WithoutNulls)
    of_a_trial = {key: value for key, value in schema["$defs"]["PropellerInput"].items() if key != "required"}
    schema["$defs"]["TrialInput"]["properties"]["propeller"] = of_a_trial  # it inherits from [propeller]
    known = {name: each.model_json_schema(schema_generator=_WithoutNulls) for name, each in all_constraints().items()}
    schema["properties"]["constraints"] = {
        "type": "object",
        "properties": known,
        "additionalProperties": {"type": "object"},
    }
    return json.dumps({"$schema": "https://json-schema.org/draft/2020-12/schema"} | schema, indent=1) + "\n"


def pages() -> dict[str, str]:
    return {"case-reference.md": reference(), "case.schema.json": json_schema()}


if __name__ == "__main__":
    for name, text in pages().items():
        (Path(__file__).parent / name).write_text(text, encoding="utf-8", newline="\n")
