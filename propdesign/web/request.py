"""What the page may ask of the server."""

import re
from hashlib import sha256
from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from propdesign.web import limits

_Short = Annotated[str, Field(max_length=300)]


class PageRequest(BaseModel):
    """It carries the whole case and its files each time, so that the server need keep nothing of a user's."""

    model_config = ConfigDict(extra="forbid", frozen=True, val_json_bytes="base64", ser_json_bytes="base64")

    task: Literal["answer", "evidence", "detail", "download", "case", "example", "recognise"]
    job: Literal["optimise", "check", "redesign", "design"] = "check"
    entries: dict[_Short, str] = Field(default_factory=dict, max_length=limits.ENTRIES)
    files: dict[_Short, bytes] = Field(default_factory=dict, max_length=limits.FILES)
    name: _Short = ""  # the row of the front, the format to download, the example to open, or the file to recognise

    @model_validator(mode="after")
    def _plain_files(self) -> Self:
        for name, content in self.files.items():
            if re.search(r"[/\\:\x00-\x1f]|^\.*$", name):
                raise ValueError("a file's name may hold no folder")
            if len(content) > limits.FILE_BYTES:
                raise ValueError(f"a file may have at most {limits.FILE_BYTES // 10**6} MB")
        if sum(map(len, self.files.values())) > limits.ALL_FILE_BYTES:
            raise ValueError(f"the files may have at most {limits.ALL_FILE_BYTES // 10**6} MB together")
        return self

    @property
    def fingerprint(self) -> str:
        """The same for all requests about one result."""
        return sha256(self.model_dump_json(include={"job", "entries", "files"}).encode()).hexdigest()
