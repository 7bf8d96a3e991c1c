"""`check` and `redesign` of a propeller whose geometry is given."""

import io
import pickle
import tomllib

import numpy as np
import pytest
import trimesh

import propdesign
from propdesign.geometry.surface import mean_surface, turned_on_its_spindle
from propdesign.report.compose import compose
from tests.cases import example, headline, reference_table, risks, ship
from tests.own_blades import DATA, in_open_water, in_space, kcs, propeller, table_of


@pytest.fixture(scope="module")
def checked():
    return propdesign.check(kcs())


def first(case):
    return propdesign.check(case).design.conditions[0]


def test_kp505_passes_and_is_shown_as_its_designers_state_it(checked):
    design, geometry = checked.design, checked.geometry
    assert checked.verdict == "passes"
    assert {risk.kind for risk in checked.risks} == {"long_cavity"}
    assert (design.area_ratio, design.pitch_ratio, geometry.skew_deg) == pytest.approx((0.8, 0.9967, 32), rel=0.005)
    assert geometry.mean_pitch_ratio == pytest.approx(0.95, rel=0.015)
    assert design.root_thickness_m == pytest.approx(0.04071 * 7.9)
    assert "series" not in headline(checked)
    assert {"cavity-pattern", "radial-distributions"} <= set(checked.figures)


def test_the_potsdam_propeller_has_the_mean_pitch_and_skew_that_its_maker_states():
    result = propdesign.check(in_open_water("pptc", 1.2))
    assert (result.geometry.mean_pitch_ratio, result.geometry.skew_deg) == pytest.approx((1.5675, 18.837), rel=0.002)
    assert [each.radius for each in result.thickness.stations] == [0.35, 0.6]
    assert result.handedness == "right"


def test_without_the_series_rake_the_root_has_far_less_stress(checked):
    keys = {"geometry": None, "section_form": None, "pitch_ratio": 0.95, "area_ratio": 0.8, "root_thickness": "322 mm"}
    stand_in = propdesign.check(kcs(propeller=keys)).design
    assert checked.design.constraints["strength"].value < 0.7 * stand_in.constraints["strength"].value


@pytest.mark.parametrize("name", ["kp505", "pptc"])
def test_a_blade_written_and_read_again_is_unchanged(name, tmp_path):
    before = propdesign.check(in_open_water(name, 0.75 * table_of(name).nominal_pitch))
    propdesign.save(before, tmp_path, formats=["offsets"])
    case = in_open_water(name, before.design.conditions[0].advance_ratio)
    after = propdesign.check(case | {"propeller": {"geometry": str(tmp_path / "offsets.csv"), "blades": 5}})
    assert np.abs(in_space(after) - in_space(before)).max() < 1e-4
    assert after.design.conditions[0].kt == pytest.approx(before.design.conditions[0].kt, rel=0.005)


def test_the_solid_has_the_mass_that_is_reported(checked, tmp_path):
    propdesign.save(checked, tmp_path, formats=["stl"])
    solid = trimesh.load(io.BytesIO((tmp_path / "propeller.stl").read_bytes()), "stl")
    on_the_hub = np.hypot(*solid.vertices[:, 1:].T) < 0.1801 * 3950
    hub = np.pi * (0.18 * 3.95) ** 2 * np.ptp(solid.vertices[on_the_hub, 0]) / 1000
    blades = checked.design.mass_kg / checked.case["material"]["density_kg_m3"] - 0.9 * np.pi / 4 * (0.18 * 7.9) ** 3
    assert solid.is_watertight
    assert solid.volume / 1e9 - hub == pytest.approx(blades, rel=0.025)


def test_a_thin_blade_is_held_against_the_rule():
    result = propdesign.check(kcs(material={"name": "manganese-bronze"}, condition={"thrust": "3500 kN"}))
    assert "thick at 0.25 R, where the rule asks for" in risks(result, "thin_root")[0].text


def measured_curves(tmp_path, factor=1.0):
    rows = reference_table("measured_open_water").query("propeller == 'kp505'")
    table = rows.pivot(index="J", columns="quantity", values="value").assign(KQ10=lambda each: factor * each.KQ10)
    table.to_csv(path := tmp_path / f"curves {factor}.csv")
    return str(path)


def test_measured_curves_govern_the_powering_and_the_lattice_gives_the_cavitation(tmp_path):
    usual, heavier = (first(kcs(propeller={"open_water": measured_curves(tmp_path, each)})) for each in (1.0, 1.1))
    assert usual.kt == pytest.approx(np.interp(usual.advance_ratio, [0.7, 0.75], [0.185, 0.161]), rel=0.002)
    assert heavier.delivered_power_w == pytest.approx(1.1 * usual.delivered_power_w)
    assert heavier.erosion == usual.erosion
    assert usual.erosion.cavity_volume_m3 > 0.01


@pytest.mark.slow
def test_an_inclined_shaft_loads_the_blade_on_its_way_down():
    for keys in ({}, {"geometry": None, "section_form": None, "pitch_ratio": 0.95, "area_ratio": 0.8}):
        level, inclined = (
            first(kcs(wake={"peak_depth": 0}, installation={"shaft_angle": angle}, propeller=keys))
            for angle in ("0 deg", "12 deg")
        )
        assert inclined.delivered_power_w == level.delivered_power_w
        assert inclined.erosion.cavity_thickness > 2 * level.erosion.cavity_thickness
        assert 20 < inclined.erosion.longest_at.angle_deg < 130
        assert (inclined.blade_rate_thrust_n or 0) < 1  # the first harmonic cancels among the blades


@pytest.mark.slow
def test_hull_pressure_falls_with_clearance_depth_and_a_milder_wake(checked):
    usual = checked.design.conditions[0].hull_pressure_pa
    assert 2e3 < usual < 8e3
    for change in ({"installation": {"shaft_to_hull": "7 m"}}, {"installation": {"shaft_depth": "10 m"}}):
        assert first(kcs(**change)).hull_pressure_pa < 0.9 * usual
    assert first(kcs(wake={"peak_depth": 0.2})).hull_pressure_pa < 0.6 * usual


def test_hull_pressure_is_a_limit():
    result = propdesign.check(kcs(constraints={"hull_pressure": {"max": "1 kPa"}}))
    assert list(result.design.broken) == ["hull_pressure"]
    assert "3 to 6 kPa for a container ship" in str(compose(result).sections)


@pytest.mark.slow
def test_a_search_of_the_series_lowers_the_hull_pressure_on_request():
    search = {"objectives": ["efficiency", "hull_pressure"], "blades": [5]}
    case = ship(example("bulk-carrier"), search=search, constraints={"hull_pressure": {"max_ratio": 0.7}})
    result = propdesign.optimise(case)
    pressures = result.front.hull_pressure_pa
    assert pressures.max() <= 0.7 * result.reference.design.conditions[0].hull_pressure_pa
    assert pressures.min() < 0.8 * pressures.max()


@pytest.mark.parametrize(
    ("tables", "said"),
    [
        ({"condition": {"speed": "3 kn", "towing": True}}, "near bollard pull"),
        ({"propeller": {"blades": 7}}, "number of blades, 7, is outside"),
        ({"propeller": {"pitch_ratio": 1.05}}, "The file's blade was used"),
    ],
)
@pytest.mark.slow
def test_what_is_outside_the_verified_range_says_so(tables, said, checked):
    assert said in " ".join(propdesign.check(kcs(**tables)).warnings)
    assert not checked.warnings


def test_much_skew_says_so(tmp_path):
    table = reference_table("kp505_geometry")
    table.assign(skew_deg=2.2 * table.skew_deg).to_csv(tmp_path / "skewed.csv", index=False)
    assert "70° of skew" in " ".join(
        propdesign.check(kcs(propeller={"geometry": str(tmp_path / "skewed.csv")})).warnings
    )


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"rake": "10 deg"}, "propeller.rake"),
        ({"series": "ka-19a"}, "propeller.series"),
        ({"area_ratio": 0.55}, "propeller.area_ratio"),
        ({"geometry": None, "pitch_ratio": 1.0, "area_ratio": 0.8}, "propeller.section_form"),
    ],
)
def test_keys_at_odds_with_a_geometry_are_refused(keys, key):
    with pytest.raises(propdesign.InputError) as refused:
        propdesign.check(kcs(propeller=keys))
    assert [fault.key for fault in refused.value.faults] == [key]


def test_a_turned_blade_lies_on_the_rigidly_turned_surface():
    blades, turn, stations = table_of("pptc").blades, np.radians(-10), np.linspace(0, 1, 9)
    radii = np.linspace(0.3, 0.99, 40)
    x, angle = turned_on_its_spindle(radii, *mean_surface(blades, radii, stations, np.zeros((1, 40))), turn)
    forward, sideways, up = -x, radii[:, None] * np.sin(angle), radii[:, None] * np.cos(angle)
    back_x, back_sideways = (
        -(forward * np.cos(turn) - sideways * np.sin(turn)),
        sideways * np.cos(turn) + forward * np.sin(turn),
    )
    for row in (10, 20, 30):
        for column, station in enumerate(stations):
            radius = np.hypot(back_sideways[row, column], up[row, column])
            drawn = mean_surface(blades, np.array([radius]), np.array([station]), np.zeros((1, 1)))
            found = back_x[row, column], np.arctan2(back_sideways[row, column], up[row, column])
            assert found == pytest.approx(np.ravel(drawn), abs=0.002)


@pytest.mark.slow
def test_a_controllable_blade_is_turned_to_take_its_load_at_the_given_rpm():
    conditions = [
        {"speed": f"{speed} kn", "thrust": f"{thrust} kN", "rpm": 140, "wake_fraction": 0.1}
        for speed, thrust in ((26, 500), (15, 170))
    ]
    case = {"installation": {"shaft_depth": "5 m"}, "condition": conditions}
    result = propdesign.check(case | {"propeller": propeller("pptc", diameter="4.3 m", controllable=True)})
    fast, slow = result.design.conditions
    assert (fast.rpm, slow.rpm, result.design.pitch_ratio) == pytest.approx((140, 140, 1.635))
    assert slow.pitch_ratio < 0.6 * fast.pitch_ratio
    assert "face" in slow.inception.kinds_present
    assert "finer than they are drawn" in " ".join(result.warnings)


ENGINE = {"power": "30000 kW", "rpm": 110}
FAULTS = {
    "repitch": {"engine": ENGINE, "condition": {"thrust": None, "engine_load": 0.85}},
    "crop": {"installation": {"shaft_to_hull": "5.1 m"}},
    "sections": {"constraints": {"cavity_thickness": {"max_ratio": 0.9}}},
    "area": {"constraints": {"hull_pressure": {"max_ratio": 0.8}}},
}


@pytest.mark.slow
@pytest.mark.parametrize("kind", FAULTS)
def test_each_cure_of_a_real_blade_passes_its_own_check(kind, tmp_path):
    result = propdesign.redesign(kcs(**FAULTS[kind]))
    propdesign.save(result, tmp_path, formats=[])
    cures = [each for each in result.options if each.cures]
    assert kind in [each.kind for each in cures]
    for cure in cures:
        again = propdesign.check(tomllib.loads((tmp_path / "cures" / f"{cure.kind}.toml").read_text()))
        assert again.feasible, cure.kind
        assert again.design.mean_power_w == pytest.approx(cure.design.mean_power_w, rel=1e-4)
        assert again.design.diameter_m == pytest.approx(cure.design.diameter_m)


@pytest.mark.slow
def test_a_repitch_changes_measured_curves_as_it_does_the_lattices(tmp_path):
    def rpm_change(**keys):
        before, after = (first(kcs(propeller=keys | {"rework": {"pitch": each}})).rpm for each in (1, 0.95))
        return after / before - 1

    assert rpm_change(open_water=measured_curves(tmp_path)) == pytest.approx(rpm_change(), rel=0.1)
    assert 0.03 < rpm_change() < 0.045  # the trade's rule is two thirds of the change in pitch


@pytest.mark.slow
def test_a_boats_own_blade_gets_an_owners_answer():
    keys = {"geometry": str(DATA / "dtmb4119_geometry.csv"), "blades": 3, "diameter": "15 in"}
    result = propdesign.redesign(example("yacht") | {"propeller": keys, "search": {"max_diameter": "16 in"}})
    assert result.boat.sizes
    owners_page = str(compose(result).sections[0])
    assert "an area ratio of 0.607" in owners_page
    assert "ordinary blade area" not in owners_page and "typical blade" not in owners_page


def test_a_case_can_go_to_another_process(checked):
    case = propdesign.load_case(kcs())
    assert case.propeller.blade_file.table.blades
    assert propdesign.check(pickle.loads(pickle.dumps(case))).design == checked.design


@pytest.mark.slow
def test_a_search_of_the_series_says_that_its_reference_is_rated_otherwise():
    case = kcs(search={"blades": [5], "diameter": "7.9 m"}, constraints={"cavity_thickness": {"max_ratio": 2}})
    assert "a ratio or a guard between the two is rough" in " ".join(propdesign.optimise(case).warnings)
