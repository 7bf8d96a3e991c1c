"""The keys that choose what to read from a file, which the tables of a case that name one share."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import Field

from propdesign.case.fields import Reader, Several, Text
from propdesign.case.synonyms import usual_keys
from propdesign.errors import Refusal, quoted


class ColumnTitles(Reader):
    """Quantities, and the title or number of the column that holds each."""

    kind = None

    @property
    def takes(self) -> str:
        return '{ quantity = "title" }'

    def json_schema(self) -> dict[str, Any]:
        return {"type": "object", "additionalProperties": {"type": ["string", "integer"]}}

    def read(self, given: Any) -> dict[str, str]:
        if not isinstance(given, Mapping):
            raise Refusal(f"{quoted(given)} does not say which quantity it is", f"write it as {self.takes}.")
        return {key: Text().read(title) for key, title in usual_keys(given).items()}


SheetName = Annotated[str, Text()] | None
Titles = Annotated[dict[str, str], ColumnTitles()] | None
RowRules = Annotated[tuple[str, ...], Several(Text())] | None


def sheet_field() -> Any:
    return Field(
        None, description="The name of the sheet to read, if the file is a workbook and several sheets would fit."
    )


def columns_field(quantities: str) -> Any:
    return Field(
        None,
        description="Which column of the file holds which quantity, by its title or number, if the titles leave a "
        f"choice. The quantities are {quantities}.",
    )


def rows_field() -> Any:
    return Field(
        None,
        description="Which rows of the file to read, if it holds several sets of data. Name a column and its value, "
        'as in "Draught (m) = 10".',
    )
