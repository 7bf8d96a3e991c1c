"""Writes a report as one self-contained HTML page."""

from base64 import b64encode
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined

from propdesign.report.model import Document


def to_html(document: Document) -> str:
    return _rendered("report.html", document)


def to_fragment(document: Document) -> str:
    """For a place in another page, such as a notebook's, whose style it leaves alone."""
    return _rendered("fragment.html", document)


def to_live_body(document: Document) -> str:
    """Without stills or the front's details, for a page that runs the report's scripts and can ask for those."""
    return _rendered("body.html", document, standalone=False)


def _rendered(template: str, document: Document, *, standalone: bool = True) -> str:
    return _environment().get_template(template).render(document=document, standalone=standalone)


@cache
def _environment() -> Environment:
    loader = PackageLoader("propdesign.report")
    environment = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["kind"] = lambda block: type(block).__name__
    environment.filters["base64"] = lambda content: b64encode(content).decode()
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False, "default": vars}
    return environment
