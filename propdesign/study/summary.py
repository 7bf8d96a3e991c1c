"""A study's table and trend figures."""

import re
from collections.abc import Collection, Sequence
from itertools import cycle
from pathlib import Path
from typing import Any

import numpy as np

from propdesign.case.display import Display, significant
from propdesign.case.resolved import split_unit
from propdesign.report.delivery import Delivery, deliver
from propdesign.report.figures.canvas import COLOURS, DASHES, Canvas, short, title
from propdesign.report.html import to_html
from propdesign.report.model import Block, Bullets, Document, Figure, Paragraph, Section, Table, Verdict
from propdesign.report.sheets import to_csv
from propdesign.study.run import Row

_TRENDS = {
    "efficiency": "Efficiency",
    "diameter_m": "Diameter",
    "area_ratio": "Area ratio",
    "rpm": "Shaft speed (rpm)",
    "delivered_power_w": "Power per shaft",
    "back_cavitation_percent": "Back cavitation (%)",
}
_MOST_LINES, _MOST_LABELS = 6, 25


def save_study(
    name: str, rows: list[Row], keys: Sequence[str], folder: Path, display: Display, inputs: Collection[Path]
) -> tuple[Section, Delivery]:
    """Writes `study.csv` and `study.html`; gives the opening section, and where they went."""
    if len({row["case"] for row in rows}) > 1 or not keys:
        keys = ["case", *keys]
    opening = Section("Outcome", _outcome(rows, keys))
    figures = [_trends(rows, key, keys, display) for key in keys if any("efficiency" in row for row in rows)]
    sections = [
        opening,
        *([Section("Trends", figures)] if figures else []),
        Section("The cases", [_table(rows, keys, display)]),
    ]
    texts = {"study.html": to_html(Document(name, "Study", sections)), "study.csv": to_csv(rows)}
    return opening, deliver(folder, {file: text.encode() for file, text in texts.items()}, inputs=inputs)


def _outcome(rows: list[Row], keys: Sequence[str]) -> list[Block]:
    fits, fails = (sum(row["status"] == status for row in rows) for status in ("fits", "fails"))
    unrun = [row for row in rows if row["status"] not in ("fits", "fails")]
    causes = {row["message"]: _label(row, keys) for row in reversed(unrun)}
    first = [f"{label}: {cause}" for cause, label in reversed(causes.items())][:5]
    lead = Paragraph(
        f"Of {len(rows)} cases, {fits} fit, {fails} fail their constraints, and {len(unrun)} could not be run.",
        lead=True,
    )
    return [lead, *([Bullets(first, "The first that could not be run")] if unrun else [])]


def _label(row: Row, keys: Sequence[str]) -> str:
    return ", ".join(str(row[key]) for key in keys)


def _shown(key: str, display: Display) -> tuple[str, float]:
    """A trend's title with its unit, and the factor from SI."""
    _, kind = split_unit(key)
    return (f"{_TRENDS[key]} ({display.unit(kind)})", display.value(1.0, kind)) if kind else (_TRENDS[key], 1.0)


def _table(rows: list[Row], keys: Sequence[str], display: Display) -> Table:
    shown = {key: _shown(key, display) for key in _TRENDS}
    lines: list[list[str | Verdict]] = [
        [
            *(str(row[key]) for key in keys),
            Verdict(row["status"], row["status"] == "fits"),
            str(row.get("blades", "–")),
            *(
                "–" if row.get(key) is None else significant(round(factor * row[key], 4))
                for key, (_, factor) in shown.items()
            ),
        ]
        for row in rows
    ]
    header = [
        *(re.sub("[._]", " ", key) for key in keys),
        "Status",
        "Blades",
        *(heading for heading, _ in shown.values()),
    ]
    return Table("Each case's design, at its first condition", header, lines, range(len(keys) + 1))


def _positions(values: list[Any]) -> tuple[dict[str, float], str | None]:
    """Where each value lies on the axis, and their one unit; None if they are not numbers of one unit."""
    texts = list(dict.fromkeys(map(str, values)))
    parts = [found for text in texts if (found := re.fullmatch(r"(-?\d+\.?\d*) ?(\D*)", text))]
    if len(parts) == len(texts) and len({found[2] for found in parts}) == 1:
        return {found[0]: float(found[1]) for found in parts}, parts[0][2]
    return {text: float(place) for place, text in enumerate(texts)}, None


def _trends(rows: list[Row], key: str, keys: Sequence[str], display: Display) -> Figure:
    positions, unit = _positions([row[key] for row in rows])
    lines: dict[str, list[Row]] = {}
    for row in sorted(rows, key=lambda row: positions[str(row[key])]):
        lines.setdefault(_label(row, [other for other in keys if other != key]), []).append(row)
    drawn = [list(lines)[place] for place in np.unique(np.linspace(0, len(lines) - 1, _MOST_LINES).round().astype(int))]

    def draw(canvas: Canvas) -> None:
        grid = canvas.grid(2, 3)
        for place, trend in enumerate(_TRENDS):
            axes = canvas.panel(grid[place], styled_ticks=unit is None)
            if place:
                axes.sharex(canvas.panels[0])
            heading, factor = _shown(trend, display)
            for label, colour, dash in zip(drawn, cycle(COLOURS), cycle(DASHES)):
                values = factor * np.array([row.get(trend) for row in lines[label]], dtype=float)
                look: dict[str, Any] = {
                    "color": colour,
                    "linestyle": "none" if unit is None else dash,
                    "label": short(label),
                }
                axes.plot([positions[str(row[key])] for row in lines[label]], values, marker="o", markersize=4, **look)
            title(axes, heading)
            axes.tick_params(labelbottom=place >= 3)
            if unit is None and len(positions) <= _MOST_LABELS:
                axes.set_xticks(
                    list(positions.values()), list(map(short, positions)), rotation=90, fontsize=7, parse_math=False
                )
        canvas.panels[4].set_xlabel(f"{key} ({unit})" if unit else key, parse_math=False)
        if len(lines) > 1:
            canvas.legend()

    some = (
        f" {len(drawn)} of the {len(lines)} combinations of the other keys are drawn."
        if len(drawn) < len(lines)
        else ""
    )
    return Figure(
        f"trend-{keys.index(key)}",
        f"Trends with {key}. A gap is a case with no design.{some}",
        6.0 if unit is not None else 7.0,
        draw,
    )
