"""Writes a report as one self-contained HTML page."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from propdesign.report.model import Document


def to_html(document: Document) -> str:
    return _rendered("report.html", document)


def to_fragment(document: Document) -> str:
    """For a place in another page, such as a notebook's, whose style it leaves alone."""
    return _rendered("fragment.html", document)


def _rendered(template: str, document: Document) -> str:
    loader = PackageLoader("propdesign.report")
    environment = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["kind"] = lambda block: type(block).__name__
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False, "default": vars}
    return environment.get_template(template).render(document=document)
