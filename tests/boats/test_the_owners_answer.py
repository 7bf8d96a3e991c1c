"""Stock sizes, one verdict, the trade's cures, and the defaults behind them."""

import numpy as np
import pytest

import propdesign
from propdesign.report.compose import compose
from propdesign.result.input_records import UNEXPLAINED
from tests.boats.owners import INCH, YACHT, boat, flat_out, inches, outdrive, said
from tests.cases import KNOT, example, headline, pasted_back, risks, ship

OVER_PITCHED = ship(YACHT, propeller={"size": "13 x 12 in"}, trial=[flat_out("6.5 kn", 2800)])


@pytest.mark.parametrize(
    ("tables", "vessel", "method", "series"),
    [
        ({}, "displacement-boat", "delft", "wageningen-b"),
        ({"installation": {"drive": "saildrive"}}, "sailing-yacht", "delft", "wageningen-b"),
        ({"hull": {"beam": "10.8 ft", "draught": "5.3 ft"}}, "displacement-boat", "delft", "wageningen-b"),
        ({"engine": {"power": "130 hp"}, "propeller": {"size": "17 x 15"}}, "semi-displacement", "savitsky", "gawn"),
        ({"engine": {"power": "330 hp"}, "propeller": {"size": "19 x 23"}}, "planing", "savitsky", "gawn"),
    ],
)
def test_the_kind_of_boat_is_inferred_and_said(tables, vessel, method, series):
    result = propdesign.check(ship(YACHT, **tables))
    assert (result.case["vessel"], result.case["hull"]["method"], result.design.series) == (vessel, method, series)
    assert {"vessel", "hull.method", "propeller.area_ratio", "propeller.series"} <= set(result.defaults)
    assert "(vessel)" in said(result)


def test_a_key_that_is_given_keeps_its_meaning():
    tables = {"model": {"scale_correction": "ittc78"}, "engine": {"transmission_efficiency": 0.97}}
    factors = {"wake_fraction": 0.0, "thrust_deduction": 0.2, "relative_rotative_efficiency": 1.0}
    result = propdesign.check(ship(YACHT, condition=factors, propeller={"area_ratio": 0.6}, **tables))
    [point] = result.design.conditions
    assert {key: getattr(point, key) for key in factors} == factors
    assert point.delivered_power_w == pytest.approx(0.97 * point.engine_power_w)
    assert (result.design.area_ratio, result.case["model"]["scale_correction"]) == (0.6, "ittc78")


def test_a_cup_acts_as_more_pitch():
    cupped, coarser = (
        propdesign.check(ship(YACHT, propeller=keys)).design.conditions[0]
        for keys in ({"size": "13 x 11 in", "cup": True}, {"size": "13 x 11.5 in"})
    )
    assert (cupped.rpm, cupped.thrust_n) == pytest.approx((coarser.rpm, coarser.thrust_n))


@pytest.mark.parametrize("pitch", range(6, 16))
def test_one_verdict_and_the_sizes_beside_are_what_a_check_of_them_gives(pitch):
    result = propdesign.check(ship(YACHT, propeller={"size": f"13 x {pitch} in"}))
    assert (result.engine.verdict == "matched") == result.design.constraints["engine_match"].passes
    assert ("pitched" in headline(result)) == (result.engine.verdict != "matched")
    assert result.verdict in headline(result)
    assert result.boat.throttle[-1].speed_m_s == pytest.approx(result.boat.this.running.speed_m_s)
    if pitch > 7:
        [size] = [each for each in propdesign.check(YACHT).boat.sizes if inches(each)[1] == pitch] or [result.boat.this]
        assert (size.verdict, size.running.rpm) == (result.verdict, pytest.approx(result.engine.full_throttle_rpm))


@pytest.mark.slow
def test_an_engine_is_matched_at_full_throttle_though_the_case_gives_only_a_cruising_speed():
    search = {"max_diameter": "13 in", "objectives": "efficiency"}
    cruising, flat = (
        propdesign.optimise(ship(YACHT, search=search, condition=each)).subject
        for each in ([{"speed": "5 kn"}], [{"engine_load": 1}])
    )
    assert inches(cruising) == pytest.approx(inches(flat), abs=1.01)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["yacht", "planing-inboard", "outboard", "catamaran", "electric-yacht"])
def test_the_headline_is_a_stock_size_that_passes_when_pasted_back(name, tmp_path):
    result = propdesign.optimise(example(name))
    diameter, pitch = inches(result.subject)
    assert result.subject is result.stock
    assert (4 * diameter if name == "outboard" else diameter).is_integer() and pitch.is_integer()
    assert f"{diameter:g} x {pitch:g} in" in headline(result)
    assert [each.role for each in result.boat.sizes].count("beside") >= 3
    if name != "electric-yacht":  # whose trial is of its own [propeller]
        again = propdesign.check(pasted_back(example(name), result))
        assert again.verdict == result.verdict == "passes"
        assert again.engine.full_throttle_rpm == pytest.approx(result.engine.full_throttle_rpm, rel=1e-3)
    report = compose(result)
    assert (report.sections[0].title, report.appendices[0].title) == ("Recommendation", "For the engineer")
    propdesign.save(result, tmp_path)
    assert said(propdesign.load_result(tmp_path)) == said(result)


def test_a_heavy_planing_boat_is_warned_of_the_hump():
    case = ship(example("planing-inboard"), propeller={"blades": 3, "size": "21 x 25 in"})
    assert not risks(propdesign.check(case), "hump")
    heavy = propdesign.check(ship(case, hull={"displacement": "27000 lb"}))
    assert risks(heavy, "hump")[0].text in said(heavy)
    assert heavy.design.conditions[0].speed_m_s < 22 * KNOT


def test_a_catamaran_is_marked_rough_and_has_a_wider_spread():
    result = propdesign.check(ship(example("catamaran"), propeller={"blades": 3, "size": "16 x 11 in"}))
    assert "rough" in said(result)
    assert result.boat.speed_error > propdesign.check(YACHT).boat.speed_error


@pytest.mark.slow
def test_the_drag_under_sail_is_shown_and_can_be_the_aim():
    yacht = ship(YACHT, vessel="sailing-yacht")
    drag = propdesign.check(yacht).boat.sail_drag
    blade_area, pressure = 0.5 * np.pi / 4 * (13 * INCH) ** 2, 0.5 * 1026 * (6 * KNOT) ** 2
    assert drag.fixed_n / (blade_area * pressure) == pytest.approx(1.0, abs=0.2)  # about that of a flat plate
    assert "A fixed one would drag" in said(propdesign.check(ship(yacht, propeller={"kind": "folding"})))
    search = {"blades": [2, 3], "max_diameter": "15 in"}
    sleek, fast = (
        propdesign.optimise(ship(yacht, search=search | {"objectives": aim})).recommended
        for aim in ("sail_drag", "speed")
    )
    assert sleek.area_ratio * sleek.diameter_m**2 < fast.area_ratio * fast.diameter_m**2


@pytest.mark.slow
@pytest.mark.parametrize(
    ("tables", "advice"),
    [
        ({}, "Repitch it from 12 to 10 in"),
        ({"material": "stainless"}, "Repitch it from 12 to 11 in"),
        ({"propeller": {"kind": "folding"}}, "Fit a new 13 x 10 in propeller"),
        ({"propeller": {"kind": "feathering"}}, "Reset its pitch from 12 to 10"),
    ],
)
def test_a_repitch_keeps_to_the_trades_steps_and_limits(tables, advice):
    result = propdesign.redesign(ship(OVER_PITCHED, **tables))
    assert advice in headline(result)
    assert not {each.kind for each in result.options} & {"shafts", "immersion", "sections"}
    assert propdesign.check(result.options[0].case).verdict == "passes"


def random_boat(rng):
    fast = rng.random() < 0.5
    length = rng.uniform(4.5, 13)
    tonnes = (length / rng.uniform(*((5.2, 6.6) if fast else (4.2, 5.5)))) ** 3
    power, gear = tonnes * rng.uniform(*((45, 110) if fast else (2.5, 6))), round(rng.uniform(1.7, 2.6), 2)
    shafts = 2 if power > 300 else 1
    outboard = fast and rng.random() < 0.6
    case = boat(f"{power / shafts:.3g} kW", 5500 if outboard else 3200, gear)
    case["hull"] = {"length": f"{length:.2f} m", "displacement": f"{tonnes:.3g} t"}
    case["installation"] = {"shafts": shafts, "drive": "outboard" if outboard else "shaft"}
    shaft_rpm, hp = case["engine"]["rpm"] / gear, power / shafts / 0.746
    return case if outboard else case | {"search": {"max_diameter": f"{round(630 * hp**0.2 / shaft_rpm**0.6)} in"}}


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_a_random_boats_stock_size_holds_and_a_wrong_one_is_cured(seed):
    case = random_boat(np.random.default_rng(seed))
    result = propdesign.optimise(case)
    assert result.feasible
    assert result.engine.verdict == "matched"
    assert propdesign.check(pasted_back(case, result)).verdict == result.verdict
    diameter, pitch = inches(result.subject)
    keys = {"blades": result.subject.blades, "area_ratio": result.subject.area_ratio}
    wrong = propdesign.redesign(case | {"propeller": keys | {"size": f"{diameter} x {round(1.3 * pitch)} in"}})
    assert wrong.engine.verdict == "over-pitched"
    cures = [each for each in wrong.options if each.cures]
    assert cures
    assert all(propdesign.check(each.case).feasible for each in cures)


def test_the_material_may_stand_with_the_propeller():
    above, beside = (
        propdesign.check(ship(YACHT, **tables)).design
        for tables in ({"material": "stainless"}, {"propeller": {"material": "stainless"}})
    )
    assert above == beside
    assert beside.mass_kg != propdesign.check(YACHT).design.mass_kg


def test_an_aluminium_propeller_is_answered_and_told_which_figures_are_not_its_own():
    result = propdesign.check(ship(YACHT, propeller={"material": "Aluminum"}))
    assert result.boat == propdesign.check(YACHT).boat
    assert "thickness, stress and mass are those of bronze" in said(result)


@pytest.mark.slow
def test_an_owner_is_told_when_the_size_to_fit_is_the_one_that_is_fitted():
    case = ship(YACHT, search={"max_diameter": "13 in", "blades": 3})
    size = "{} x {} in".format(*inches(propdesign.optimise(case).subject))
    assert "It is what you have now" in said(propdesign.optimise(ship(case, propeller={"size": size})))
    assert "what you have" not in said(propdesign.optimise(ship(case, propeller={"size": "12 x 14 in"})))


@pytest.mark.slow
def test_wider_blades_that_slow_the_boat_do_not_leave_the_stock_size_over_pitched():
    runs = (21, 2350, 35), (16.5, 2150, 28), (9.5, 1200, 7)
    case = boat("450 hp", 2600, 1.77, blades=4, size="26 x 23 in", vessel="planing", installation={"shafts": 2})
    case["hull"] = {"length_overall": "45 ft", "displacement": "33000 lb"}
    case["trial"] = [{"speed": f"{kn} kn", "engine_rpm": rpm, "fuel_flow": f"{gph} gph"} for kn, rpm, gph in runs]
    result = propdesign.optimise(case)
    assert result.boat.this.running.rpm >= 0.99 * 2600
    sound = [each.running.speed_m_s for each in result.boat.sizes if each.verdict == "passes"]
    assert result.boat.this.running.speed_m_s == max(sound)
    assert "your 26 x 23 in will do" in said(result)


@pytest.mark.slow
def test_a_motor_that_is_held_back_gets_one_verdict_and_its_cures_on_request():
    case = boat("38 kW", 3300, 2.57, size="24 x 14 in", hull={"length": "49 ft", "displacement": "55000 lb"})
    case["engine"]["kind"] = "electric"
    assert [job(case).verdict for job in (propdesign.check, propdesign.redesign)] == ["passes", "passes"]
    assert "add `engine_match = {}`" in said(propdesign.check(case))
    asked = propdesign.redesign(case | {"constraints": {"engine_match": {}}})
    assert "gear_ratio" in [each.kind for each in asked.options if each.cures]


def test_the_fault_on_which_it_fails_comes_first_with_the_size_that_would_fit():
    case = ship(YACHT, propeller={"size": "13 x 13 in"}, installation={"shaft_to_hull": "6.8 in"})
    result = propdesign.check(case)
    assert (list(result.design.broken), "engine_match" in result.design.missed) == (["tip_clearance"], True)
    assert "fails: its tips come too near the hull" in said(result)
    largest = result.design.constraints["tip_clearance"].limit / INCH
    assert f"room for a diameter of {largest:.1f} in" in said(result)
    assert largest < 13


def test_a_boat_lighter_than_any_compared_is_warned_beside_the_verdict_and_given_no_spread():
    light, usual = (
        propdesign.check(boat("400 hp", 5600, 1.0, size="12 x 10 in", hull={"length": "25 ft", "displacement": weight}))
        for weight in ("2000 lb", "6000 lb")
    )
    [risk] = risks(light, "very_fast_boat")
    assert said(light).index(risk.text) < said(light).index("At full throttle")
    assert ("(likely" in said(light), "(likely" in said(usual)) == (False, True)
    assert not risks(usual, "very_fast_boat")


def test_an_assumed_beam_is_said_to_be():
    assert "(beam)" in said(propdesign.check(YACHT))
    assert "(beam)" not in said(propdesign.check(ship(YACHT, hull={"beam": "10 ft"})))


BASS_BOAT = outdrive("250 hp", [5000, 6000], 1.75, "14.5 x 25 in", "21 ft", "3400 lb")


@pytest.mark.parametrize(
    ("case", "other"), [(BASS_BOAT, "A bass boat"), (YACHT | {"vessel": "displacement-boat"}, "A houseboat")]
)
def test_an_estimated_hull_names_the_boats_for_which_it_does_not_hold_before_any_figure(case, other):
    words = said(propdesign.check(case))
    assert words.index(other) < words.index("At full throttle")


def test_a_yacht_and_a_boat_with_a_trial_are_spared_that_warning():
    tried = ship(BASS_BOAT, hull=None, trial=[flat_out("70 mph", 5500)])
    for result in map(propdesign.check, (YACHT | {"vessel": "sailing-yacht"}, tried)):
        assert result.verdict == "passes"
        assert "The hull is taken" not in said(result)


def test_a_pontoon_boat_slower_than_a_vee_hull_is_not_only_blamed_for_fouling():
    case = outdrive("90 hp", [5000, 5500], 2.3, "13.75 x 15 in", "24 ft", "3500 lb", flat_out("18 mph", 5000))
    assert "A pontoon boat" in said(propdesign.check(case))
    del case["hull"]
    assert not risks(propdesign.check(case), UNEXPLAINED)


NARROWBOAT = boat("50 hp", 2800, 3.0, size="20 x 15 in", hull={"length": "65 ft", "displacement": "22 t"})
CAPRI = {
    "vessel": "planing",
    "installation": {"drive": "outboard"},
    "engine": {"power": "90 hp", "full_throttle_rpm": [5000, 6000], "gear_ratio": 2.0},
    "propeller": {"blades": 3, "size": "13 x 19 in"},
    "trial": [flat_out("43 mph", 4800)],
}


@pytest.mark.parametrize("case", [NARROWBOAT, CAPRI])
def test_a_check_names_the_pitch_that_a_search_finds_though_it_is_over_two_inches_off(case):
    existing = propdesign.check(case)
    diameter, pitch = inches(existing.design)
    search = {"blades": 3, "diameter": f"{diameter} in", "area_ratio": existing.design.area_ratio}
    _, best = inches(propdesign.optimise(case | {"search": search}).subject)
    assert abs(best - pitch) > 2
    assert f"A {diameter:g} x {best:g} in would suit it." in said(existing)


def test_a_speed_that_no_run_gave_keeps_its_spread():
    by_rpm, timed = (
        said(propdesign.check(ship(YACHT, trial=[{"engine_rpm": 2900, "full_throttle": True} | speed])))
        for speed in ({}, {"speed": "6.4 kn"})
    )
    for words in ("(likely", "the speed is an estimate"):
        assert (words in by_rpm, words in timed) == (True, False)


def test_a_run_with_no_slip_is_used_but_questioned():
    fast, usual = (propdesign.check(CAPRI | {"trial": [flat_out(speed, 4800)]}) for speed in ("43 mph", "38 mph"))
    assert fast.boat.this.running.rpm == pytest.approx(4800, rel=0.003)
    assert ("next to no slip" in said(fast), "next to no slip" in said(usual)) == (True, False)


def test_a_yacht_that_is_far_too_slow_is_not_told_to_keep_its_propeller_before_the_rpm_is_known():
    case = ship(YACHT, trial=[{"speed": "4 kn", "full_throttle": True}]) | {"vessel": "sailing-yacht"}
    words = said(propdesign.check(case))
    assert "Measure the rpm at full throttle" in words
    assert "keep it" not in words
    assert "houseboat" not in words


def test_a_low_rpm_at_an_impossible_speed_blames_the_figures_first_and_then_the_engine():
    words = said(propdesign.check(CAPRI | {"trial": [flat_out("34 mph", 3400)]}))
    assert words.index("At 3400 rpm it would make only") < words.index("look at the engine")
