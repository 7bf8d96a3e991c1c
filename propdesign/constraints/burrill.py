"""Burrill's diagram: thrust loading tau_c against cavitation number sigma. A design passes under the line."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from propdesign.arrays import Floats
from propdesign.case.errors import Refusal
from propdesign.case.fields import Choice
from propdesign.case.synonyms import lower_keys
from propdesign.constraints.base import Assessment, Constraint
from propdesign.evaluation.performance import Performance


@dataclass(frozen=True)
class Line:
    """A fit to one line of the diagram, valid for sigma from `low` to `high`."""

    terms: tuple[tuple[float, float], ...]  # tau_c is the sum of a sigma^b over these (a, b)
    low: float
    high: float

    def fit(self, sigma: Floats) -> Floats:
        return np.sum([size * sigma**power for size, power in self.terms], axis=0)

    def limit(self, sigma: Floats) -> Floats:
        """Held at its end value above the range, which is safe; below it, falling in proportion to sigma.

        >>> LINES["chart"]["merchant"].limit(np.array([0.4, 1.5, 3.0])).round(4)
        array([0.159 , 0.3377, 0.3377])
        """
        return self.fit(np.clip(sigma, self.low, self.high)) * np.minimum(sigma / self.low, 1)


LINES = {
    "chart": {
        # By ship type, after Ghose and Gokarn, Basic Ship Propulsion.
        "warship": Line(((0.013, 0), (0.5284, 1), (0.3285, 2), (-1.0204, 3)), 0.11, 0.43),
        "merchant": Line(((0.0321, 0), (0.3886, 1), (-0.1984, 2), (0.0501, 3)), 0.12, 1.50),
        "tug": Line(((0.0416, 0), (0.2893, 1), (-0.1756, 2), (0.0466, 3)), 0.28, 1.60),
        # By per cent of back cavitation, after Birk, Fundamentals of Ship Hydrodynamics (2019).
        "2.5%": Line(((0.611, 0.189), (-0.372, 0)), 0.15, 1.5),
        "5%": Line(((0.715, 0.184), (-0.437, 0)), 0.15, 1.5),
        "10%": Line(((1.267, 0.126), (-0.912, 0)), 0.15, 1.5),
        "20%": Line(((1.147, 0.195), (-0.672, 0)), 0.15, 1.5),
        "30%": Line(((0.91, 0.335), (-0.346, 0)), 0.15, 1.5),
    },
    # Amado, Moraes and Carvalho, COBEM 2021, paper 0223. Extended to sigma 1 they would allow 39 % too much.
    "power-law": {
        "2.5%": Line(((0.302, 0.763),), 0.15, 0.45),
        "10%": Line(((0.494, 0.88),), 0.15, 0.45),
        "20%": Line(((0.661, 0.88),), 0.15, 0.45),
        "thrust-drop": Line(((0.7, 1),), 0.15, 0.45),
    },
}


def _spelled(name: str) -> str:
    """10, "10" and "10 %" all name the 10% line; trawlers share the tugs'."""
    if name[:1].isdigit():
        return name.rstrip("% ").removesuffix(".0") + "%"
    return "tug" if name == "trawler" else name.replace(" ", "-").replace("_", "-")


class Burrill(Constraint):
    name = "burrill"
    title = "Burrill"
    cause = "The blades carry too much thrust for their area, at this rpm and depth."
    quantity = "thrust loading τc"
    source = (
        "Burrill (1943); Burrill and Emerson (1963). Lines by ship type after Ghose and Gokarn, Basic Ship Propulsion; "
        "by per cent after Birk (2019); power laws after Amado, Moraes and Carvalho (COBEM 2021)."
    )
    validity = (
        "σ 0.12 to 1.5 (merchant), 0.11 to 0.43 (warship), 0.28 to 1.6 (tug), 0.15 to 1.5 (per cent), 0.15 to 0.45 "
        "(power laws). Above its range a line is held level; below it nothing passes."
    )

    line: Annotated[str, Choice((*LINES["chart"], "thrust-drop"), _spelled)] = Field(
        "merchant", description="By ship type (trawlers take `tug`) or by per cent of back cavitation."
    )
    fit: Annotated[str, Choice(tuple(LINES), _spelled)] = Field(
        "chart", description="The power laws have the lines 2.5%, 10%, 20% and thrust-drop."
    )

    @model_validator(mode="before")
    @classmethod
    def _only_fit_with_that_line(cls, given: Any) -> Any:
        keys = lower_keys(given) if isinstance(given, Mapping) else {}
        thrust_drop = _spelled(str(keys.get("line")).strip().lower()) == "thrust-drop"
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
        edge_margin = inside + 200 * np.maximum(inside, 0) ** 2
        line_margin = 1 - point.tau_c / limit
        least_area_ratio = np.where(inside >= 0, point.designs.area_ratio * point.tau_c / limit, np.nan)
        notes = (
            (inside < 0, f"σ is below {line.low}, where the line ends, so it cannot vouch for the design."),
            ((inside >= 0) & (edge_margin < line_margin), f"the margin is to the end of the line, at σ {line.low}."),
            (sigma > line.high, f"σ is above {line.high}, where the line ends; it is held level, which is safe."),
        )
        return Assessment(point.tau_c, limit, np.minimum(line_margin, edge_margin), least_area_ratio, notes)
