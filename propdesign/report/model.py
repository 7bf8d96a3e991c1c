"""A report, independent of its format. All strings are plain text, and each writer escapes them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from propdesign.report.figures.canvas import Canvas
    from propdesign.report.solid_model import SolidModel


@dataclass(frozen=True)
class Paragraph:
    text: str
    lead: bool = False  # the answer, set larger
    gist: str = ""  # the part at its start that is the verdict, if the rest only explains it


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]
    heading: str = ""
    ranked: bool = False  # so that they are numbered


@dataclass(frozen=True)
class Verdict:
    """A table cell that passes or fails. Its words say which, so colour is never the only sign."""

    text: str
    passes: bool
    enforced: bool = True

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Table:
    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[str | Verdict]]
    text_columns: Sequence[int] = (0,)  # the others hold numbers


@dataclass(frozen=True)
class Figure:
    """It is drawn only when a writer asks for it, or a notebook does."""

    name: str
    caption: str
    height: float  # inches
    draw: "Callable[[Canvas], None]"

    @cached_property
    def svg(self) -> str:
        from propdesign.report.figures.svg import to_svg

        return to_svg(self)


@dataclass(frozen=True)
class Listing:
    """Text to copy into a case file."""

    caption: str
    text: str


@dataclass(frozen=True)
class Column:
    title: str
    values: Sequence[float]
    texts: Sequence[str]
    limit: str  # "at most" or "at least", if a reader may tighten it


@dataclass(frozen=True)
class Explorer:
    """The whole front, for a format in which a reader can browse it."""

    columns: Sequence[Column]
    roles: Sequence[str]
    shortlist: Sequence[int]  # the rows that have a role, the weightiest first
    beside: Sequence[dict[str, Any]]  # designs that are no part of the front: a label, and a value for each column
    axes: tuple[int, int, int]  # the columns to plot first: across, up and as colour
    burrill: Sequence[dict[str, Any]]
    detail: Callable[[int], dict[str, Any]]  # of the design in one row

    def as_data(self, *, with_details: bool) -> dict[str, Any]:
        data = {name: value for name, value in vars(self).items() if name != "detail"}
        return data | {"details": list(map(self.detail, range(len(self.roles)))) if with_details else None}


@dataclass(frozen=True)
class FrontChart:
    """One chart: the live one where a reader can use it, and otherwise the still."""

    still: Figure
    live: Explorer


@dataclass(frozen=True)
class Banner:
    """The verdict in a word and in a sentence, and what explains it."""

    tone: str  # passes, marginal or fails
    word: str
    sentence: str
    rest: str


@dataclass(frozen=True)
class Picture:
    """The propeller, shaded. A page can turn it; the still is drawn only when a writer asks for it."""

    caption: str
    cavity_caption: str
    solid: "SolidModel"

    @cached_property
    def png(self) -> bytes:
        from propdesign.report.figures.shaded import to_png

        return to_png(self.solid)


@dataclass(frozen=True)
class Portrait:
    """A few key figures, each a label and a value, beside the picture."""

    title: str
    figures: Sequence[tuple[str, str]]
    picture: Picture


@dataclass(frozen=True)
class Bar:
    label: str
    reach: float  # from -1 to 1 of the room on either side of the limit
    margin: str
    verdict: str
    tone: str  # passes, marginal or fails; or advisory, if it is not enforced


@dataclass(frozen=True)
class Bars:
    heading: str
    rows: Sequence[Bar]
    caption: str


Block = Paragraph | Bullets | Table | Figure | Listing | FrontChart | Banner | Portrait | Bars


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Document:
    title: str
    subtitle: str
    sections: Sequence[Section]
    first_page: Sequence[Block] = ()
    appendices: Sequence[Section] = ()  # which a page folds away

    @property
    def figures(self) -> list[Figure]:
        later = (block for section in (*self.sections, *self.appendices) for block in section.blocks)
        blocks = (block.still if isinstance(block, FrontChart) else block for block in (*self.first_page, *later))
        return [block for block in blocks if isinstance(block, Figure)]
