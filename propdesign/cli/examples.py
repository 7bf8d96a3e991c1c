"""The example cases that `init` hands out."""

import os
from contextlib import suppress
from pathlib import Path

import propdesign
from propdesign.errors import Fault, InputError, choose_from

DEFAULT = "container-ship"

_PACKAGE = Path(__file__).parent.parent
# A wheel carries a copy of configs/ inside the package; a checkout has the folder itself.
_FOLDER = _PACKAGE / "examples" if (_PACKAGE / "examples").is_dir() else _PACKAGE.parent / "configs"


def names() -> list[str]:
    return sorted(path.stem for path in _FOLDER.glob("*.toml"))


def copy(example: str, folder: Path) -> tuple[Path, str]:
    """Copies an example and its files into `folder`, overwriting nothing. Gives the case and the command for it."""
    name = example.lower().removesuffix(".toml").replace("_", "-")
    if name not in names():
        raise InputError("", Fault("EXAMPLE", f'there is no example "{example}"', choose_from(name, names())))
    case = propdesign.load_case(source := _FOLDER / f"{name}.toml")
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
