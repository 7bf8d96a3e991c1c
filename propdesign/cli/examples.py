"""The example cases that `init` hands out."""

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
    """Copies an example into `folder`, overwriting nothing. Gives the new file and the command that suits it."""
    name = example.lower().removesuffix(".toml").replace("_", "-")
    if name not in names():
        raise InputError("", Fault("EXAMPLE", f'there is no example "{example}"', choose_from(name, names())))
    content = (_FOLDER / f"{name}.toml").read_bytes()
    target = folder / f"{name}.toml"
    try:
        with target.open("xb") as stream:
            stream.write(content)
    except FileExistsError:
        raise InputError(str(target), Fault("", "exists already", "rename or remove it first.")) from None
    except OSError as error:
        fault = Fault("", f"cannot be written ({error.strerror})", "run this in a folder that you may write to.")
        raise InputError(str(target), fault) from None
    return target, propdesign.load_case(target).usual_job
