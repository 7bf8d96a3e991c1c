"""Hands out an example case, for `init`."""

import os
from contextlib import suppress
from pathlib import Path

import propdesign
from propdesign.errors import Fault, InputError
from propdesign.example_cases import example_path

DEFAULT = "container-ship"


def copy(example: str, folder: Path) -> tuple[Path, str]:
    """Copies an example and its files into `folder`, overwriting nothing. Gives the case and the command for it."""
    case = propdesign.load_case(source := example_path(example))
    contents = {folder / path.name: path.read_bytes() for path in (source, *case.named_files.values())}
    for target, content in contents.items():
        is_shared = target.suffix != ".toml" and target.is_file() and target.read_bytes() == content
        if os.path.lexists(target) and not is_shared:
            raise InputError(str(target), Fault("", "exists already", "rename or remove it first."))
    for target, content in contents.items():
        try:
            with suppress(FileExistsError), target.open("xb") as stream:
                stream.write(content)
        except OSError as error:
            fault = Fault("", f"cannot be written ({error.strerror})", "run this in a folder that you may write to.")
            raise InputError(str(target), fault) from None
    return folder / source.name, case.usual_job
