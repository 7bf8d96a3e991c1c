"""Runs one of pymoo's algorithms."""

from typing import Any

from pymoo.config import Config
from pymoo.optimize import minimize

Config.warnings["not_compiled"] = False  # it would be printed on stdout, into the output of --json


def run_generations(problem: Any, algorithm: Any, generations: int, seed: int, **options: Any) -> Any:
    """pymoo's result. The algorithm is used up."""
    return minimize(problem, algorithm, ("n_gen", generations), seed=seed, copy_algorithm=False, **options)
