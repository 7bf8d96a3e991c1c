"""Where the example cases are."""

from pathlib import Path

from propdesign.errors import Fault, InputError, choose_from

_PACKAGE = Path(__file__).parent
# A wheel carries a copy of configs/ inside the package; a checkout has the folder itself.
_FOLDER = _PACKAGE / "examples" if (_PACKAGE / "examples").is_dir() else _PACKAGE.parent / "configs"


def example_names() -> list[str]:
    return sorted(path.stem for path in _FOLDER.glob("*.toml"))


def example_path(example: str) -> Path:
    name = example.lower().removesuffix(".toml").replace("_", "-")
    if name not in example_names():
        raise InputError("", Fault("EXAMPLE", f'there is no example "{example}"', choose_from(name, example_names())))
    return _FOLDER / f"{name}.toml"
