"""Choose a marine propeller.

The names in `__all__` are the public interface; the modules behind them are not. They are imported on first use, so
that `propdesign --help` need not load the scientific libraries.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from propdesign.version import __version__

if TYPE_CHECKING:
    from propdesign import methods
    from propdesign.constraints.base import Assessment, Constraint
    from propdesign.errors import InputError
    from propdesign.evaluation.performance import Performance
    from propdesign.jobs.check import check
    from propdesign.jobs.design import design
    from propdesign.jobs.load import load_case
    from propdesign.jobs.optimise import optimise
    from propdesign.jobs.redesign import redesign
    from propdesign.report.outputs import save
    from propdesign.result.records import Result
    from propdesign.result.stored import load_result

__all__ = [
    "Assessment",
    "Constraint",
    "InputError",
    "Performance",
    "Result",
    "__version__",
    "check",
    "design",
    "load_case",
    "load_result",
    "methods",
    "optimise",
    "redesign",
    "save",
]

_HOMES = {
    "Assessment": "constraints.base",
    "Constraint": "constraints.base",
    "InputError": "errors",
    "Performance": "evaluation.performance",
    "Result": "result.records",
    "check": "jobs.check",
    "design": "jobs.design",
    "load_case": "jobs.load",
    "load_result": "result.stored",
    "optimise": "jobs.optimise",
    "redesign": "jobs.redesign",
    "save": "report.outputs",
}


def __getattr__(name: str) -> Any:
    if name == "methods":
        return import_module("propdesign.methods")
    if name not in _HOMES:
        raise AttributeError(f"module 'propdesign' has no attribute {name!r}")
    return getattr(import_module(f"propdesign.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
