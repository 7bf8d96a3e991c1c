"""`propdesign.methods`: the functions take arrays, keep to their ranges, and are those that the jobs run."""

import ast
import inspect
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

import propdesign
from propdesign import methods
from tests.cases import ROOT, ship

SEA = methods.water(15)
HULL = methods.HullForm(L=205, B=32, T_F=10, T_A=10, volume=37500, C_M=0.98, C_WP=0.75, lcb=-0.75)
# Each with two of its arguments left open, and values for them.
CALLS = {
    "wageningen_b": (lambda j, pitch: methods.wageningen_b(j, pitch, 0.7, 4), [0.3, 0.5], [0.8, 1.0, 1.2]),
    "blade counts": (lambda j, blades: methods.wageningen_b(j, 1.0, 0.7, blades), [0.3, 0.5], [3, 4, 5]),
    "gawn_burrill": (lambda j, pitch: methods.gawn_burrill(j, pitch, 0.7), [0.4, 0.6], [0.8, 1.0, 1.2]),
    "mau": (lambda j, blades: methods.mau(j, 1.0, 0.55, blades), [0.3, 0.5], [4, 5, 6]),
    "ka_19a": (lambda j, pitch: methods.ka_19a(j, pitch, 4), [0.0, 0.3], [0.8, 1.0, 1.2]),
    "burrill_point": (lambda t, n: methods.burrill_point(t, 7, n, 5, 1, 0.7, 4, SEA), [4e5, 6e5], [2, 2.5, 3]),
    "carmichael": (lambda sigma, tau: [methods.carmichael(sigma, tau)], [0.3, 0.4], [0.1, 0.2, 0.25]),
    "keller": (lambda thrust, blades: [methods.keller(thrust, 5, blades, 1.4e5)], [4e5, 6e5], [3, 4, 5]),
    "holtrop_factors": (lambda v, d: methods.holtrop_factors(HULL, v, SEA, d, 1, 0.7), [8, 12], [6, 7, 8]),
}


@pytest.mark.parametrize("name", CALLS)
def test_arrays_broadcast_and_give_what_single_numbers_do(name):
    call, rows, columns = CALLS[name]
    at_once = np.stack(call(np.array(rows)[:, None], columns), axis=-1)
    singly = [[[float(value) for value in call(row, column)] for column in columns] for row in rows]
    assert at_once == pytest.approx(np.array(singly), rel=1e-12)


def test_holtrops_components_add_up_at_every_speed():
    r = methods.holtrop(HULL, [8, 10, 13], SEA)
    assert r.total == pytest.approx(r.R_F * r.one_plus_k1 + r.R_APP + r.R_W + r.R_B + r.R_TR + r.R_A)
    assert r.total[1] == pytest.approx(methods.holtrop(HULL, 10, SEA).total)


def test_a_resistance_curve_may_start_at_rest():
    at_rest, moving = methods.holtrop(HULL, [0, 10], SEA).total
    assert (at_rest, moving) == (0, methods.holtrop(HULL, 10, SEA).total)


def test_a_supercavitating_point_gets_no_per_cent():
    with pytest.warns(UserWarning, match="sigma"):
        assert np.isnan(methods.carmichael(0.01, 0.1))


def test_a_hull_of_arrays_is_refused():
    with pytest.raises(ValueError, match="single numbers"):
        replace(HULL, L=[200, 210])


def test_they_give_the_figures_of_a_job():
    design = propdesign.check(ship(model={"scale_correction": "none"})).design
    [point] = design.conditions
    assert methods.wageningen_b(point.advance_ratio, 1.0, 0.8, 5) == pytest.approx((point.kt, point.kq))
    sigma, tau_c = methods.burrill_point(point.thrust_n, point.advance_speed_m_s, point.rpm / 60, 7.5, 1, 0.8, 5.8, SEA)
    assert (sigma, tau_c) == pytest.approx((point.sigma_07r, point.tau_c))
    assert methods.burrill(sigma) == pytest.approx(design.constraints["burrill"].limit)
    assert methods.carmichael(sigma, tau_c) == pytest.approx(point.back_cavitation_percent)
    least_area = methods.keller(point.thrust_n, 7.5, 5, SEA.pressure_above_vapour(5.8))
    assert least_area == pytest.approx(design.constraints["keller"].limit)


@pytest.mark.parametrize(
    "call",
    [
        lambda: methods.burrill_point(5e5, 9, 160, 4.2, 1.1, 0.7, 3.6, SEA),
        lambda: methods.burrill_point(5e5, 9, 2.7, 4.2, 1.1, 0.7, -3.6, SEA),
        lambda: methods.carmichael(0.3, 0.9),
        lambda: methods.carmichael(0.03, 0.1),
        lambda: methods.keller(5e5, 4.2, 4, 135),
        lambda: methods.holtrop_factors(HULL, 10, SEA, 4200, 1.1, 0.7),
        lambda: methods.holtrop_factors(HULL, 10, SEA, 6, 1.1, 70),
        lambda: methods.wageningen_b(0.5, 1.8, 0.7, 4),
        lambda: methods.wageningen_b(0.5, 1.0, 1.05, 3),
        lambda: methods.wageningen_b([0.5, 1.3], 1.0, 0.7, 4),
        lambda: methods.gawn_burrill(0.1, 1.0, 0.7),
        lambda: methods.burrill(2.0),
        lambda: methods.holtrop(HULL, 60, SEA),
        lambda: methods.holtrop_factors(replace(HULL, T_F=7, T_A=7, volume=26000), 10, SEA, 6, 1, 0.7),
        lambda: methods.water(60),
    ],
)
def test_outside_its_range_a_method_warns(call):
    with pytest.warns(UserWarning, match="outside"):
        call()


def test_a_hull_for_which_the_formulas_have_no_value_is_refused():
    with pytest.raises(ValueError, match=r"prismatic coefficient of 0\.97"):
        replace(HULL, volume=62400)


@pytest.mark.parametrize("name", [name for name in methods.__all__ if name.islower()])
def test_each_function_has_a_worked_example(name):
    assert ">>>" in inspect.getdoc(getattr(methods, name))


def test_each_public_class_name_has_one_meaning():
    names = Counter(
        node.name
        for path in (ROOT / "propdesign").rglob("*.py")
        for node in ast.parse(path.read_text(encoding="utf-8")).body
        if isinstance(node, ast.ClassDef) and not node.name.startswith("_")
    )
    assert [name for name, count in names.items() if count > 1] == []
