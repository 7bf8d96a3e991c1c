"""The jobs by the names of their commands."""

from propdesign.case.schema import Case
from propdesign.jobs.check import check
from propdesign.jobs.design import design
from propdesign.jobs.optimise import optimise
from propdesign.jobs.redesign import redesign
from propdesign.result.records import Result
from propdesign.search.front import Progress


def run_job(name: str, case: Case, progress: Progress | None = None) -> Result:
    if name == "check":  # too quick to tell of its progress
        return check(case)
    if name == "design":
        return design(case, progress=progress)
    return {"optimise": optimise, "redesign": redesign}[name](case, progress=progress)
