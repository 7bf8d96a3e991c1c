"""What the erosion proxies and the hull pressure share: an absolute limit, or a ratio to a reference design's."""

from abc import abstractmethod
from typing import Annotated, ClassVar, Self

import numpy as np
from pydantic import Field, PrivateAttr, model_validator

from propdesign.arrays import Floats
from propdesign.case.fields import Number
from propdesign.case.schema import Case
from propdesign.cavitation.revolution import SOURCE
from propdesign.constraints.base import Assessment, Constraint
from propdesign.errors import Refusal
from propdesign.evaluation.evaluate import Evaluation
from propdesign.evaluation.performance import Performance

_PAST_TRAILING_EDGE = "a cavity runs past the trailing edge, where its size is continued by a rule and not solved."


class Proxy(Constraint):
    scatter = 0.05  # about the error of the cavity table alone
    source = SOURCE
    validity = (
        "Sections in 2-D, up to 0.9 R or on a blade of its own 0.95 R. It ranks designs and predicts no metal loss; no "
        "threshold is published."
    )
    negligible: ClassVar[float]  # stands in for a limit of zero, so that the margin stays finite

    max: Annotated[float, Number(0, 100)] | None = Field(
        None,
        description="The highest value allowed, at any radius and blade angle. Give this or `max_ratio`, not both.",
    )
    max_ratio: Annotated[float, Number(0, 10)] | None = Field(
        None,
        description="The highest value allowed, as a share of a reference design's value. The reference is the "
        "case's `[propeller]`, or else the most efficient design that meets the other constraints.",
    )

    _reference: float | None = PrivateAttr(None)

    @classmethod
    @abstractmethod
    def measure(cls, point: Performance) -> Floats:
        """The worst over radius and blade angle."""

    @model_validator(mode="after")
    def _one_limit(self) -> Self:
        if self.max is not None and self.max_ratio is not None:
            raise Refusal("max and max_ratio are both given", "keep one of them.")
        return self

    def check_enforceable(self, case: Case) -> None:
        if self.max is None and self.max_ratio is None:
            raise Refusal("no limit is given", f"give one, such as {self.name} = {{ max_ratio = 0.8 }}.")

    @classmethod
    def worst(cls, evaluation: Evaluation) -> Floats:
        """Over all conditions."""
        return np.max([cls.measure(point) for point in evaluation], axis=0)

    def referred_to(self, value: float) -> Self:
        """With its ratio taken of this value."""
        referred = self.model_copy()
        referred._reference = value
        return referred

    @property
    def limit(self) -> float | None:
        limit = self.max if self.max_ratio is None or self._reference is None else self.max_ratio * self._reference
        return None if limit is None else max(limit, self.negligible)

    def assess(self, point: Performance) -> Assessment:
        value, limit = self.measure(point), self.limit
        notes = ((point.revolution.erosion.past_trailing_edge, _PAST_TRAILING_EDGE),)
        return Assessment(value, limit, 1 - value / limit if limit else None, notes=notes)
