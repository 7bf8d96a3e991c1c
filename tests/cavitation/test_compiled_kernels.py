"""The compiled kernels against the NumPy forms that they stand in for, and when each is used."""

import subprocess
import sys
from dataclasses import replace
from functools import cached_property

import numpy as np
import pytest

from propdesign.cavitation.revolution import OwnSection, Revolution, searching
from propdesign.cavitation.wetted import KINDS
from propdesign.evaluation.evaluate import evaluate
from propdesign.loading import compiled
from tests.cases import CONFIGS
from tests.cavitation.ships import SHIPS, ship_and_designs


def revolution_of(name, count=200):
    return evaluate(*ship_and_designs(name, count, seed=3))[0].revolution


def assert_the_kernels_agree(plain):
    erosion = plain.erosion
    with searching():
        quick = replace(plain)
        assert quick.loading.lift == pytest.approx(plain.loading.lift, rel=1e-10, abs=1e-12)
    assert quick.loading.speed == pytest.approx(plain.loading.speed, rel=1e-10)
    for name, values in vars(erosion).items():  # NumPy finds a curve's segment in single precision
        np.testing.assert_allclose(getattr(quick.erosion, name), values, rtol=1e-6, atol=1e-12)
    for kind in KINDS:
        assert quick.severity(kind) == pytest.approx(plain.severity(kind), rel=1e-9, abs=1e-12)
    assert not {"sheet", "suction"} & set(vars(quick))


@pytest.mark.parametrize("name", SHIPS)
def test_the_kernels_agree_with_numpy(name):
    assert_the_kernels_agree(revolution_of(name))


@pytest.mark.parametrize("load", [-3, 0, 6])
@pytest.mark.slow
def test_they_agree_in_a_swirl_and_beyond_the_ends_of_the_table(load):
    plain = revolution_of("bulk-carrier")
    assert_the_kernels_agree(replace(plain, wake=replace(plain.wake, upflow=0.2), kt=load * plain.kt))


def test_they_agree_on_a_section_whose_table_is_not_shipped():
    plain = revolution_of("bulk-carrier", 1)
    form = replace(plain.blades.section(0.7), name="unshipped")
    assert_the_kernels_agree(replace(plain, own_sections={0.9: OwnSection(form, 0.04)}))


def test_a_design_that_cannot_be_judged_does_not_pass_for_free_of_erosion():
    plain = revolution_of("bulk-carrier", 2)
    with searching():
        quick = replace(plain, kt=plain.kt * [np.nan, 1])
        assert np.isnan(quick.erosion.index).tolist() == np.isnan(quick.severity("face")).tolist() == [True, False]


def test_elimination_pivots():
    system = np.array([[0.0, 2.0, 6.0], [4.0, 1.0, 7.0]])
    compiled._solve(system)
    assert system[:, -1] == pytest.approx([1, 3])


def test_a_subclass_keeps_its_own_suction_in_a_search():
    class WithoutSuction(Revolution):
        @cached_property
        def suction(self):
            return np.zeros((*self.sigma.shape, len(KINDS)))

    with searching():
        assert not WithoutSuction(**vars(replace(revolution_of("bulk-carrier", 3)))).severity("sheet").any()


@pytest.mark.parametrize(("job", "name"), [("optimise", "container-ship"), ("check", "eroding-bulk-carrier")])
@pytest.mark.slow
def test_a_job_that_does_not_search_by_erosion_does_not_load_numba(job, name):
    code = f"import sys, propdesign; propdesign.{job}(sys.argv[1]); assert 'numba' not in sys.modules"
    subprocess.run([sys.executable, "-c", code, str(CONFIGS / f"{name}.toml")], check=True)
