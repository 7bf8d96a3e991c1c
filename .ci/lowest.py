"""Prints the lowest allowed version of each direct dependency, as requirements for pip."""

import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8"))["project"]
for requirement in project["dependencies"]:
    name, lowest = requirement.partition(",")[0].split(">=")
    print(f"{name}=={lowest}")
