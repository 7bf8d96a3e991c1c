"""A controllable pitch against fixed propellers of the same pitch, and of every other pitch."""

import numpy as np
import pytest
from matplotlib.figure import Figure

import propdesign
from propdesign.constraints.registry import criteria_of
from propdesign.evaluation.evaluate import evaluate
from propdesign.evaluation.ship_setup import ship_of
from propdesign.open_water.series.registry import all_series
from propdesign.report.machinery import yearly
from propdesign.report.tables import margins
from propdesign.search.problem import margins_of
from tests.cases import KNOT, as_propeller, example, ship

HUB = 0.975  # the share of the efficiency that the larger hub leaves
TRAWLER = example("controllable-trawler")
STEAMING, TRAWLING, HAULING = (
    {key: value for key, value in each.items() if key != "time_share"} for each in TRAWLER["condition"]
)
PROPELLER = {"controllable": True, "blades": 4, "diameter": "2.7 m", "area_ratio": 0.7}
CURVE = {"speed": ["6 kn", "10 kn", "12 kn", "15 kn"], "resistance": ["14 kN", "43 kN", "70 kN", "160 kN"]}
LAUNCH = {
    "engine": {"power": "10 hp", "rpm": 1800, "gear_ratio": 2.0},
    "condition": [
        {"name": "full", "speed": "5.8 kn", "engine_load": 1.0, "wake_fraction": 0.2},
        {"name": "cruise", "speed": "5.2 kn", "rpm": 700, "engine_load": 0.6, "wake_fraction": 0.2},
    ],
    "search": {"blades": 2, "diameter": "17.5 in"},
}


@pytest.fixture(scope="module")
def trawler():
    return propdesign.optimise(TRAWLER)


def test_each_condition_takes_the_power_of_a_fixed_propeller_of_its_pitch_and_the_hubs_loss(trawler):
    design = trawler.recommended
    assert len({round(point.pitch_ratio, 3) for point in design.conditions}) == 3
    for given, point in zip(TRAWLER["condition"], design.conditions, strict=True):
        condition = {key: value for key, value in given.items() if key not in ("rpm", "time_share")}
        propeller = as_propeller(design) | {"pitch_ratio": point.pitch_ratio}
        case = ship(TRAWLER, condition=[condition], propeller=propeller, search=None)
        [fixed] = propdesign.check(case).design.conditions
        assert point.delivered_power_w == pytest.approx(fixed.delivered_power_w / HUB, rel=1e-8)
        assert point.rpm == pytest.approx(fixed.rpm, rel=1e-8)
    assert design.conditions[2].rpm == pytest.approx(170, rel=1e-8)


def every_pitch(case):
    """Fixed propellers of 2001 pitches, and which pass. The hub's loss is moved into the shafting."""
    propeller = case["propeller"]
    fixed = ship(
        case, propeller={"controllable": False, "pitch_ratio": 1.0}, engine={"transmission_efficiency": 0.97 * HUB}
    )
    fixed, series = propdesign.load_case(fixed), all_series()[propeller["series"]]
    pitches = np.linspace(*series.tested[propeller["blades"]].pitch_ratio, 2001)
    designs = series.designs(propeller["blades"], 2.7, pitches, propeller["area_ratio"], case["engine"]["gear_ratio"])
    [point] = evaluate(ship_of(fixed), designs)
    return point, margins_of((point,), criteria_of(fixed, ()).enforced).min(axis=1) >= 0


def random_trawler(rng, condition):
    series, blades, area = [("wageningen-b", 4, 0.7), ("mau", 4, 0.55), ("gawn-burrill", 3, 0.8), ("ka-19a", 4, 0.7)][
        rng.integers(4)
    ]
    limits = {"burrill": {"line": str(rng.choice(["tug", "merchant", "10%"]))}}
    limits |= {"tip_speed": {"max": f"{rng.uniform(20, 32)} m/s"}} if rng.random() < 0.5 else {}
    limits |= {"rpm": {"min": rng.uniform(120, 190)}} if rng.random() < 0.3 else {}
    return ship(
        TRAWLER,
        condition=[condition | {"wake_fraction": 0.2, "thrust_deduction": 0.15}],
        engine={"gear_ratio": rng.uniform(4, 6)}
        | ({"kind": "electric", "max_rpm": 1300} if rng.random() < 0.5 else {}),
        propeller=PROPELLER | {"series": series, "blades": blades, "area_ratio": area},
        constraints=limits,
        search=None,
    )


@pytest.mark.slow
def test_no_pitch_on_a_dense_grid_needs_less_power():
    rng, fitted, held_off_the_optimum = np.random.default_rng(3), 0, 0
    for _ in range(40):
        case = random_trawler(rng, {"speed": f"{rng.uniform(3, 13)} kn", "thrust": f"{rng.uniform(30, 100)} kN"})
        grid, passes = every_pitch(case)
        try:
            result = propdesign.check(case)
        except propdesign.InputError as refusal:  # too heavily loaded for the KCA series' data
            assert "do not cover" in str(refusal)
            assert not passes.any()
            continue
        assert result.feasible == passes.any()
        if result.feasible:
            least = grid.delivered_power[passes].min() / HUB
            assert result.design.conditions[0].delivered_power_w == pytest.approx(least, rel=1e-3)
            fitted += 1
            held_off_the_optimum += not passes[grid.delivered_power.argmin()]
    assert fitted >= 20
    assert held_off_the_optimum >= 8


@pytest.mark.parametrize("aim", ["thrust", "speed"])
@pytest.mark.slow
def test_at_a_given_power_no_pitch_on_a_dense_grid_gives_more(aim):
    rng, fitted = np.random.default_rng(4), 0
    for _ in range(12):
        load = rng.uniform(0.4, 0.9)
        speed = {"speed": f"{rng.uniform(6, 12)} kn"} if aim == "thrust" else {"hull": CURVE}
        case = random_trawler(rng, speed | {"engine_load": load})
        grid, passes = every_pitch(case)
        passes &= np.isclose(grid.engine_power, load * 900e3, rtol=1e-6)
        if passes.any():
            result = propdesign.check(case)
            [point] = result.design.conditions
            assert result.feasible
            assert point.engine_power_w == pytest.approx(load * 900e3, rel=1e-6)
            found = point.thrust_n if aim == "thrust" else point.speed_m_s
            assert found == pytest.approx(getattr(grid, aim)[passes].max(), rel=1e-3)
            fitted += 1
    assert fitted >= 6


def test_the_recommended_propeller_checks_with_the_same_settings(trawler):
    design = trawler.recommended
    checked = propdesign.check(ship(TRAWLER, propeller=as_propeller(design) | {"controllable": True}))
    assert checked.feasible
    assert [point.pitch_ratio for point in checked.design.conditions] == pytest.approx(
        [point.pitch_ratio for point in design.conditions], rel=1e-6
    )


def test_the_best_fixed_pitch_is_that_of_a_search_for_one(trawler):
    free = [{key: value for key, value in each.items() if key != "rpm"} for each in TRAWLER["condition"]]
    fixed = propdesign.optimise(ship(TRAWLER, condition=free, search={"controllable": False, "objectives": "power"}))
    assert trawler.fixed_pitch.yearly_fuel_kg == pytest.approx(fixed.recommended.yearly_fuel_kg, rel=1e-3)


def test_the_combinator_is_reported_and_passes_through_the_free_running_condition(trawler, tmp_path):
    curve, steaming = trawler.combinator, trawler.recommended.conditions[0]
    at = np.argmin(np.abs(np.array(curve.speed_m_s) - 11.5 * KNOT))
    assert (curve.pitch_ratio[at], curve.rpm[at]) == pytest.approx((steaming.pitch_ratio, steaming.rpm), rel=1e-5)
    propdesign.save(trawler, tmp_path)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    for words in ("The combinator table", "The combinator: pitch", "are understated", "of fuel a year", "no reserve"):
        assert words in page
    assert propdesign.load_result(tmp_path / "result.json").to_json() == trawler.to_json()


def test_a_launch_is_refused_with_fixed_pitch_and_the_mend_gives_its_settings():
    with pytest.raises(propdesign.InputError, match="controllable = true"):
        propdesign.optimise(LAUNCH)
    full, cruise = propdesign.optimise(ship(LAUNCH, search={"controllable": True})).recommended.conditions
    assert (full.rpm, cruise.rpm) == pytest.approx((900, 700), rel=1e-6)
    assert (full.engine_power_w, cruise.engine_power_w) == pytest.approx((7457, 0.6 * 7457), rel=1e-4)
    assert cruise.pitch_ratio > full.pitch_ratio


@pytest.fixture(scope="module")
def launch():
    propeller = {"controllable": True, "blades": 2, "diameter": "17.5 in", "area_ratio": 0.37}
    return propdesign.check(ship(LAUNCH, propeller=propeller, search=None))


def test_the_engines_margin_names_the_conditions_that_it_leaves_out(launch, trawler):
    assert launch.design.constraints["engine_limit"].condition == "cruise"
    assert 'leaves out "full"' in margins(launch.design, launch, launch.display).caption
    assert "leaves out" not in margins(trawler.recommended, trawler, trawler.display).caption


def test_a_marker_at_the_end_of_a_line_of_burrills_covers_no_label(launch):
    assert launch.design.conditions[1].sigma_07r == pytest.approx(1.5, rel=0.03)
    figure = Figure(figsize=(8, 5))
    axes = launch.plot("burrill", ax=figure.subplots())
    figure.draw_without_rendering()
    markers = [line.get_window_extent() for line in axes.lines if line.get_marker() != "None"]
    assert len(markers) == 2
    assert [text.get_text() for text in axes.texts if text.get_window_extent().count_overlaps(markers)] == []


@pytest.mark.slow
def test_a_pitch_finer_than_the_series_is_said_and_the_advice_frees_that_rpm_alone(run, tmp_path):
    case = ship(TRAWLER, condition=[STEAMING | {"rpm": 180}, TRAWLING, HAULING | {"thrust": "1 tf"}])
    result = propdesign.check(ship(case, propeller=PROPELLER))
    assert result.design.constraints["pitch_range"].condition == "hauling"
    assert not result.feasible
    assert any("nearest pitch, at another rpm" in warning for warning in result.warnings)
    assert "170 rpm: missed" in result._repr_html_()
    searched = propdesign.optimise(case)
    assert {name: each.condition for name, each in searched.nearest.broken.items()} == {"pitch_range": "hauling"}
    [freed] = [each for each in searched.advice if each.kind == "free_rpm"]
    assert freed.text == 'at another rpm in "hauling"'
    assert freed.design.conditions[0].rpm == pytest.approx(180)


@pytest.mark.slow
def test_a_fixed_pitch_that_does_less_work_is_not_credited_with_the_fuel(tmp_path):
    towing = {key: value for key, value in TRAWLING.items() if key != "thrust"} | {"engine_load": 1.0, "towing": True}
    case = ship(
        TRAWLER, condition=[STEAMING, towing], engine={"kind": "diesel"}, constraints={"burrill": {"line": "10%"}}
    )
    result = propdesign.optimise(case)
    assert result.fixed_pitch.conditions[1].pull_n < result.recommended.conditions[1].pull_n
    assert "their yearly fuel is not compared" in result._repr_html_()
    assert "Best fixed pitch" not in yearly(result, result.display).header


def test_at_its_highest_rpm_an_engine_may_still_have_power_in_reserve():
    propeller = PROPELLER | {"pitch_ratio": 0.9}
    result = propdesign.check(ship(TRAWLER, condition=[STEAMING | {"rpm": 200}], propeller=propeller))
    assert "no reserve" not in result._repr_html_()
    row = result.design.as_row()
    assert (row["pitch_ratio"], row["pitch_m"]) == pytest.approx((0.9, 0.9 * 2.7))
    assert row["condition_1_pitch_ratio"] == result.design.conditions[0].pitch_ratio < 0.8


@pytest.mark.slow
def test_a_cure_by_slowing_down_holds_the_rpm_and_a_light_load_is_first_given_a_free_one():
    fast = ship(TRAWLER, condition=[STEAMING | {"rpm": 170}], propeller=PROPELLER | {"area_ratio": 0.5}, search=None)
    [slower] = [each for each in propdesign.redesign(fast).options if each.kind == "speed"]
    assert slower.cures
    assert slower.design.conditions[0].rpm == pytest.approx(170)
    light = ship(TRAWLER, condition=[STEAMING, HAULING | {"thrust": "1 tf"}], propeller=PROPELLER, search=None)
    first = propdesign.redesign(light).options[0]
    assert (first.kind, first.cures) == ("free_rpm", True)
    assert propdesign.check(first.case).feasible


@pytest.mark.slow
def test_a_controllable_propeller_is_cured_without_repitching():
    result = propdesign.redesign(ship(TRAWLER, propeller=PROPELLER | {"area_ratio": 0.55}, search=None))
    cures = [option for option in result.options if option.cures]
    assert cures
    assert not {"repitch", "pitch"} & {option.kind for option in result.options}
    for cure in cures:
        assert cure.design.controllable
        assert propdesign.check(cure.case).feasible


@pytest.mark.parametrize(
    ("tables", "key"),
    [
        ({"condition": {"resistance": None, "rpm": 150}}, r"condition\[1\]"),
        ({"search": {"pitch_ratio": 1.0}}, "search.pitch_ratio"),
    ],
)
def test_a_pitch_that_nothing_would_set_is_refused(tables, key):
    with pytest.raises(propdesign.InputError, match=key):
        propdesign.optimise(ship(TRAWLER, **tables))
