"""The sections that bear out a blade design."""

from collections.abc import Iterator

import numpy as np

from propdesign.case.display import Display
from propdesign.report import wording
from propdesign.report.blade_design import NAMES, WAYS, rating_of, writers
from propdesign.report.figures.blade import outlines
from propdesign.report.figures.cavity_pattern import cavity_pattern
from propdesign.report.figures.radial import radial_distributions
from propdesign.report.model import Block, Paragraph, Section, Table
from propdesign.report.shape import offsets_in
from propdesign.result.design_records import BladeDesign
from propdesign.result.records import Design, Result


def evidence(result: Result, found: BladeDesign, display: Display) -> Iterator[Section]:
    if found.bettered:
        blades = {"New blade": offsets_in(result), "Start": offsets_in(result, found.start_geometry)}
        blocks: list[Block] = [
            radial_distributions(blades, "The radial distributions of the new blade and of the start."),
            outlines(blades, result.handedness),
        ]
        for label, diagrams in (("Start", found.start_diagrams), ("New blade", result.diagrams.blade)):
            if np.any(diagrams.cavity_length):
                blocks.append(cavity_pattern(diagrams, blades[label], result.handedness, label))
            else:
                blocks.append(Paragraph(f"The {label.lower()} has no sheet cavity."))
        yield Section("Before and after", blocks)
    if result.designs:
        yield Section("Every blade, rated again", [Paragraph(_searched(found)), _every_blade(result, display)])


def _searched(found: BladeDesign) -> str:
    return (
        f"The search rated {found.evaluations:,} blades on a coarse lattice. Each blade of the front was then rated as "
        "`check` would rate it, and again on a finer lattice and in a milder and a deeper wake. None may have a kind "
        "of cavitation that the start lacks, nor a longer cavity or a stronger tip vortex."
    )


def _every_blade(result: Result, display: Display) -> Table:
    written, roles = writers(display), wording.roles_by_row(result)
    lead = "mean_power_w" if "power" in result.objectives else "efficiency"

    def row(title: str, design: Design | None) -> list[str]:
        def figures(quantity: str, ways: list[str]) -> str:
            texts = [written[quantity](getattr(rating_of(design, way), quantity)).partition(" ") for way in ways]
            if len({unit for _, _, unit in texts} - {""}) > 1:
                return " / ".join(map("".join, texts))
            return f"{' / '.join(number for number, _, _ in texts)} {max(unit for _, _, unit in texts)}".strip()

        return [title, figures(lead, list(WAYS)[:2]), *(figures(each, list(WAYS)) for each in list(NAMES)[2:4])]

    titles = (
        f"{number + 1}" + (" (recommended)" * ("recommended" in roles.get(number, ())))
        for number in range(len(result.designs))
    )
    rows = [row("Start", result.baseline), *map(row, titles, result.designs)]
    header = [
        "Blade",
        *(wording.sentence_case(NAMES[each].removeprefix("the ")) for each in (lead, *list(NAMES)[2:4])),
    ]
    return Table("As reported / on the finer lattice / in the milder wake / in the deeper wake", header, rows)
