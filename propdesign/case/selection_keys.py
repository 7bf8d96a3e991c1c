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
    return Field(None, description="The sheet to read, if several in a workbook hold such a table.")


def columns_field(quantities: str) -> Any:
    return Field(None, description=f"The title or number of a column, where the file leaves a choice: {quantities}.")


def rows_field() -> Any:
    return Field(None, description='The rows to read, if the table holds several curves: "Draught (m) = 10".')
