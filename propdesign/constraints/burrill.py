"""A limit on thrust loading: a line of Burrill's diagram."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from propdesign.case.fields import Choice
from propdesign.case.synonyms import lower_keys
from propdesign.cavitation.burrill import LINES, Line
from propdesign.constraints.base import Assessment, Constraint
from propdesign.errors import Refusal
from propdesign.evaluation.performance import Performance

_EDGE_CURVATURE = 200


def line_name(name: str) -> str:
    """10, "10" and "10 %" all name the 10% line; trawlers share the tugs'."""
    if name[:1].isdigit():
        return name.rstrip("% ").removesuffix(".0") + "%"
    return "tug" if name == "trawler" else name.replace(" ", "-").replace("_", "-")


class Burrill(Constraint):
    name = "burrill"
    title = "Burrill"
    cause = "The blades carry too much thrust for their area, at this rpm and depth."
    quantity = "thrust loading τc"
    scatter = 0.05  # between independent readings and fits of the same line
    source = (
        "Burrill (1943); Burrill and Emerson (1963). Lines by ship type after Ghose and Gokarn, Basic Ship Propulsion; "
        "by per cent after Birk (2019); power laws after Amado, Moraes and Carvalho (COBEM 2021)."
    )
    validity = (
        "σ 0.12 to 1.5 (merchant), 0.11 to 0.43 (warship), 0.28 to 1.6 (tug), 0.15 to 1.5 (per cent), 0.15 to 0.45 "
        "(power laws). Above its range a line is held level; below it nothing passes."
    )

    line: Annotated[str, Choice((*LINES["chart"], "thrust-drop"), line_name)] = Field(
        "merchant",
        description="The line of Burrill's diagram that the blades must stay under. A line is named by a type of "
        "ship (`trawler` is read as `tug`), or by the share of the blade's back that cavitates.",
    )
    fit: Annotated[str, Choice(tuple(LINES), line_name)] = Field(
        "chart",
        description="Which published fit of Burrill's lines to use. `power-law` has only the lines 2.5%, 10%, 20% "
        "and thrust-drop.",
    )

    @model_validator(mode="before")
    @classmethod
    def _only_fit_with_that_line(cls, given: Any) -> Any:
        keys = lower_keys(given) if isinstance(given, Mapping) else {}
        thrust_drop = line_name(str(keys.get("line")).strip().lower()) == "thrust-drop"
        return {"fit": "power-law"} | keys if thrust_drop else given

    @model_validator(mode="after")
    def _line_exists(self) -> Self:
        if self.line not in LINES[self.fit]:
            mend = f"use one of {', '.join(LINES[self.fit])}; or change fit ({' or '.join(LINES)})."
            raise Refusal(f'the {self.fit} fits have no "{self.line}" line', mend, "line")
        return self

    @property
    def label(self) -> str:
        return f"Burrill ({self.line} {'line' if self.fit == 'chart' else 'power law'})"

    @property
    def curve(self) -> Line:
        return LINES[self.fit][self.line]

    def assess(self, point: Performance) -> Assessment:
        line, sigma = self.curve, point.sigma_07r
        limit = line.limit(sigma)
        # Below its range the line vouches for nothing. This term takes the margin smoothly through zero at the edge,
        # and is out of the way a few per cent inside it.
        inside = sigma / line.low - 1
        edge_margin = inside + _EDGE_CURVATURE * np.maximum(inside, 0) ** 2
        line_margin = 1 - point.tau_c / limit
        least_area_ratio = np.where(inside >= 0, point.designs.area_ratio * point.tau_c / limit, np.nan)
        notes = (
            (inside < 0, f"σ is below {line.low}, where the line ends, so it cannot vouch for the design."),
            ((inside >= 0) & (edge_margin < line_margin), f"the margin is to the end of the line, at σ {line.low}."),
            (sigma > line.high, f"σ is above {line.high}, where the line ends; it is held level, which is safe."),
        )
        return Assessment(point.tau_c, limit, np.minimum(line_margin, edge_margin), least_area_ratio, notes)
