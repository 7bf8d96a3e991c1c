"""The section that says what a result rests on: inputs, defaults, methods and references."""

from typing import Any

from propdesign.case.display import Display
from propdesign.case.resolved import flatten, split_unit
from propdesign.case.units import LENGTH, SPEED, Kind
from propdesign.report import tables
from propdesign.report.model import Block, Bullets, Paragraph, Section, Table
from propdesign.result.input_records import TableRead
from propdesign.result.records import Result
from propdesign.vessels import VESSELS

_UNUSED = {"optimise": ("redesign.",), "check": ("search.", "redesign."), "redesign": (), "design": ("redesign.",)}
_STANDING = (
    "These are early-stage estimates from systematic series and empirical criteria, and carry no class approval. "
    "A final design needs a wake-adapted calculation or a model test."
)
_OF_ITS_OWN_BLADE = (
    "The loading is that of a vortex lattice on the blade's own geometry, and so are the open-water curves unless the "
    "case gives measured ones. Its viscous constants were chosen on a few model propellers, whose thrust and torque it "
    "meets within 6 % at their design points. It carries no class approval, and replaces no model test."
)


def basis(result: Result, display: Display) -> list[Section]:
    given = [
        setting(key, value, _as_typed(key, result))
        for key, value in _in_use(result)
        if key not in {*result.defaults, "schema_version"}
    ]
    blocks: list[Block] = [
        Table("Given in the case", ["Key", "Value"], given, text_columns=(0, 1)),
        Table("Defaults used", ["Key", "Value"], defaults_used(result, display), text_columns=(0, 1)),
    ]
    if result.ranges:
        blocks.append(_ranges(result, display))
    judged = [result.criteria[name] for name, each in result.subject.constraints.items() if each.value is not None]
    ranges = dict.fromkeys(each.validity for each in judged if each.validity)
    validity = [[", ".join(each.label for each in judged if each.validity == text), text] for text in ranges]
    methods: list[Block] = [
        Paragraph(_OF_ITS_OWN_BLADE if result.subject.own_blade else _STANDING),
        *_practice(result),
        Table("Where the criteria hold", ["Criterion", "Range of validity"], validity, text_columns=(0, 1)),
        Bullets(result.references, "References"),
    ]
    seed = (
        result.case.get("design" if result.blade_design else "search", {}).get("seed", 1)
        if result.command != "check"
        else None
    )
    versions = ", ".join(f"{name} {number}" for name, number in result.versions.items())
    blocks.append(Paragraph(f"Computed with {versions}." + ("" if seed is None else f" The search's seed was {seed}.")))
    worked = [] if result.beyond_the_series else [Section("The design worked by hand", [tables.worked(result)])]
    return [
        Section("Methods and references", methods),
        *worked,
        Section("Inputs, defaults and versions", blocks),
    ]


def defaults_used(result: Result, display: Display) -> list[list[str]]:
    """Each as a key and its value."""
    return [setting(key, value, display) for key, value in _in_use(result) if key in result.defaults]


def _in_use(result: Result) -> list[tuple[str, Any]]:
    """The keys of the resolved case that its job reads, and their values."""
    shapes = result.blade_design or result.case.get("redesign", {}).get("reshape")
    unused = (*_UNUSED[result.command], *(() if shapes else ("design.",)))
    return [(key, value) for key, value in flatten(result.case) if not key.startswith(unused)]


def _as_typed(key: str, result: Result) -> Display:
    name, kind = split_unit(key)
    return result.display.using(result.typed_units.get(name, ""), kind) if kind else result.display


def _practice(result: Result) -> list[Block]:
    """Where a limit is the vessel's, and not the user's."""
    margins = result.subject.constraints
    if not any(each.accepted_limit is not None for each in margins.values()):
        return []
    vessel, named = VESSELS[result.case["vessel"]], "vessel" not in result.defaults
    good, accepted = vessel.good, vessel.accepted
    inferred = "" if named else ", which was inferred: set `vessel` if it is wrong"
    opening = f"The default limits are those of {vessel.title}{inferred}. "
    text = (
        f"{opening}Good practice is Burrill's {good.burrill_line} line and {good.back_cavitation_percent:g} % of back "
        f"cavitation; practice accepts the {accepted.burrill_line} line and {accepted.back_cavitation_percent:g} %. "
        f"{vessel.limits_basis}"
    )
    if margins.get("blade_loading") and margins["blade_loading"].accepted_limit is not None:
        text = f"{opening}Its blade loading and its engine's rpm are held to what the boat trade accepts."
    if "tip_clearance" in margins and margins["tip_clearance"].accepted_limit:
        text += f" For the tips' clearance: {vessel.clearance_basis}"
    return [Paragraph(text)]


def what_was_read(result: Result) -> list[str]:
    return [*dict.fromkeys(map(table_read, result.tables)), *_blade_read(result)]


def table_read(table: TableRead) -> str:
    """Which columns of a file were read, in which units, and which were ignored."""
    sheet = f', sheet "{table.sheet}"' if table.sheet else ""
    columns = (
        f'{each.quantity} from "{each.title}"'
        + (f" {'' if ' ' in each.unit else 'in '}{each.unit}" if each.unit else "")
        for each in table.columns
    )
    ignored = " Ignored: {}.".format(", ".join(f'"{title}"' for title in table.ignored)) if table.ignored else ""
    return f"{table.file}{sheet}, {table.rows} rows: {'; '.join(columns)}.{ignored}"


def _blade_read(result: Result) -> list[str]:
    """The figures by which a user knows the blade of a geometry file, if the result is about one."""
    design, geometry = result.subject, result.geometry
    if not geometry.file or result.blade_design:
        return []
    rake = f"{abs(geometry.rake_deg):.1f}° {'aft' if geometry.rake_deg > 0 else 'forward'}"
    return [
        f"The blade has an area ratio of {design.area_ratio:.3f}, a mean P/D of {geometry.mean_pitch_ratio:.3f} "
        f"({design.pitch_ratio:.3f} at 0.7 R), {geometry.skew_deg:.1f}° of skew and a hub ratio of "
        f"{geometry.hub_ratio:.3g}. Its generator line has {f'a rake of {rake}' if geometry.rake_deg else 'no rake'} "
        "at the tip."
    ]


def setting(key: str, value: Any, display: Display) -> list[str]:
    """A key of the resolved case and its value, as the user would write them."""
    name, kind = split_unit(key)
    if kind is SPEED and key.startswith("constraints."):
        return [name, display.flow(value)]  # a blade's speed, not the ship's
    return [name, _shown(value, kind, display)]


def _shown(value: Any, kind: Kind | None, display: Display) -> str:
    if isinstance(value, list) and value and isinstance(value[0], list):
        return f"{len(value)} points"
    if isinstance(value, list):
        return ", ".join(_shown(each, kind, display) for each in value)
    if kind:
        return display.given(value, kind)
    return f"{value:g}" if isinstance(value, float) else str(value)


def _ranges(result: Result, display: Display) -> Table:
    def span(ends: tuple[float, float], kind: Kind | None = None) -> str:
        return " to ".join(_shown(end, kind, display) for end in dict.fromkeys(ends))

    rows = [
        [
            result.series[each.series],
            str(each.blades),
            span(each.diameter_m, LENGTH),
            span(each.pitch_ratio),
            span(each.area_ratio),
        ]
        for each in result.ranges
    ]
    return Table("The ranges searched", ["Series", "Blades", "Diameter", "P/D", "EAR"], rows)
