from pathlib import Path

import numpy as np
import pytest

import propdesign
from propdesign.open_water.series.registry import all_series
from tests.cases import CONFIGS, KNOT, as_propeller, example, ship

YACHT = ship(example("yacht"), propeller={"blades": 3, "size": "16 x 13 in", "area_ratio": 0.6})


def first(case, **tables):
    return propdesign.check(ship(case, **tables)).design.conditions[0]


@pytest.mark.parametrize("seed", range(8))
def test_round_trips(seed):
    """Thrust to power to thrust; rpm to load to rpm; and through a hull, speed to power or rpm to speed."""
    rng = np.random.default_rng(seed)
    series = list(all_series().values())[seed % 4]
    blades, tested = list(series.tested.items())[-1]
    speed = rng.uniform(6, 9)
    case = {
        "installation": {"shaft_depth": "3 m", "shafts": 2},
        "condition": [
            {"wake_fraction": rng.uniform(0, 0.2), "thrust_deduction": 0.1, "relative_rotative_efficiency": 0.98}
        ],
        "propeller": {
            "series": series.name,
            "blades": blades,
            "diameter": "2 m",
            "pitch_ratio": rng.uniform(1, 1.3),
            "area_ratio": rng.uniform(*tested.area_ratio),
        },
    }
    hull = {"speed": ["2 m/s", "6 m/s", "12 m/s"], "resistance": ["8 kN", "70 kN", "400 kN"]}
    start = first(case, hull=hull, condition={"speed": f"{speed} m/s"})
    at_speed, power = {"speed": f"{speed} m/s"}, {"delivered_power": f"{start.delivered_power_w!r} W"}
    for again in (
        first(case, condition=at_speed | {"thrust": f"{start.thrust_n!r} N"}),
        first(case, condition=at_speed | power),
        first(case, condition=at_speed | {"rpm": start.rpm}),
        first(case, hull=hull, condition=power),
        first(case, hull=hull, condition={"rpm": start.rpm}),
    ):
        for key in ("speed_m_s", "rpm", "thrust_n", "delivered_power_w"):
            assert getattr(again, key) == pytest.approx(getattr(start, key), rel=1e-6)


def test_metric_and_imperial_spellings_are_one_case():
    metric = ship(
        example("yacht"),
        engine={"power": f"{24 * 0.745699871582} kW"},
        condition={"speed": f"{6.5 * KNOT} m/s"},
        search={"max_diameter": "406.4 mm"},
    )
    inches, metres = propdesign.optimise(example("yacht")), propdesign.optimise(metric)
    assert (inches.imperial, metres.imperial) == (True, False)
    for role in ("best_efficiency", "recommended", "stock"):
        one, other = getattr(inches, role), getattr(metres, role)
        assert (one.diameter_m, one.pitch_m, one.free_running.thrust_n) == pytest.approx(
            (other.diameter_m, other.pitch_m, other.free_running.thrust_n), rel=1e-6
        )


def test_a_boat_owners_case_is_short_and_answered_in_inches(run):
    assert len((CONFIGS / "yacht.toml").read_text(encoding="utf-8").splitlines()) <= 15
    done = run("optimise", CONFIGS / "yacht.toml", "--no-report")
    assert "three-bladed 16 x 13 in" in done.out
    assert " hp" in done.out
    assert " kW" in run("optimise", CONFIGS / "yacht.toml", "--no-report", "--units", "metric").out


@pytest.mark.parametrize(("sea", "light"), [(0, 0), (0.15, 0.05)])
def test_a_search_takes_rated_power_at_rated_rpm_unless_margins_are_given(sea, light):
    case = ship(YACHT, engine={"sea_margin": sea, "light_running_margin": light}, search={"objectives": "efficiency"})
    design = propdesign.optimise(case).recommended
    for point in (design.conditions[0], first(case, propeller={"size": None, **as_propeller(design)})):
        assert point.engine_power_w == pytest.approx(24 * 745.69987 / (1 + sea), rel=1e-6)
        assert point.engine_rpm == pytest.approx(3600 * (1 + light) / (1 + sea) ** (1 / 3), rel=1e-6)


@pytest.mark.parametrize("fixed", [{"pitch_ratio": 1.0}, {"diameter": "15 in", "max_diameter": None}])
def test_either_of_diameter_and_pitch_may_be_fixed(fixed):
    result = propdesign.optimise(ship(YACHT, search={"objectives": "efficiency", **fixed}))
    assert result.recommended.conditions[0].engine_rpm == pytest.approx(3600)


@pytest.mark.slow
def test_the_search_chooses_the_gear_that_is_best_alone():
    def best(ratios):
        return propdesign.optimise(
            ship(YACHT, engine={"gear_ratio": ratios}, search={"objectives": "efficiency"})
        ).recommended

    alone = max((best(ratio) for ratio in (2.4, 3.0, 3.6)), key=lambda design: design.conditions[0].efficiency)
    assert best([2.4, 3.0, 3.6]).gear_ratio == alone.gear_ratio


@pytest.mark.parametrize(("pitch", "verdict"), [(16, "over-pitched"), (10, "under-pitched")])
def test_the_pitch_that_would_mend_a_mismatch_does(pitch, verdict):
    result = propdesign.check(ship(YACHT, propeller={"size": f"16 x {pitch} in"}))
    match, [point] = result.engine, result.design.conditions
    assert match.verdict == verdict
    assert (match.full_throttle_rpm, match.full_throttle_power_w) == pytest.approx(
        (point.engine_rpm, point.engine_power_w)
    )
    assert point.engine_power_w < 0.95 * match.rated_power_w
    mended = first(YACHT, propeller={"size": None, "diameter": "16 in", "pitch": f"{match.matching_pitch_m} m"})
    assert (mended.engine_rpm, mended.engine_power_w) == pytest.approx((3600, match.rated_power_w), rel=1e-6)


def test_limit_curves():
    heavy, light = {"size": "16 x 16 in"}, {"size": "16 x 10 in"}
    diesel = first(YACHT, propeller=heavy)
    assert diesel.engine_power_w / diesel.engine_rpm == pytest.approx(24 * 745.69987 / 3600)
    turbo = first(YACHT, propeller=heavy, engine={"kind": "turbocharged"})
    assert turbo.engine_power_w == pytest.approx(24 * 745.69987 * (turbo.engine_rpm / 3600) ** 2 / 0.967, rel=1e-4)
    own = first(YACHT, propeller=heavy, engine={"limit_rpm": [2000, 3600], "limit_power": ["18 hp", "24 hp"]})
    assert own.engine_power_w / 745.69987 == pytest.approx(18 + 6 * (own.engine_rpm - 2000) / 1600)
    motor = first(YACHT, propeller=light, engine={"kind": "electric", "max_rpm": 5000})
    assert motor.engine_rpm > 3900
    assert motor.engine_power_w == pytest.approx(24 * 745.69987)


def test_a_speed_that_the_engine_cannot_give_fails():
    result = propdesign.check(ship(YACHT, condition={"engine_load": None, "resistance": "3 kN"}, constraints={}))
    assert list(result.design.broken) == ["engine_limit"]


def test_bollard_pull_in_a_check_and_in_a_search():
    tug = ship(example("harbour-tug"), model={"scale_correction": "none"})
    tug = ship(tug, condition=tug["condition"][1:], search={"objectives": None})
    propeller = {
        "series": "ka-19a",
        "blades": 4,
        "diameter": "2.4 m",
        "pitch_ratio": 1.0,
        "area_ratio": 0.7,
        "gear_ratio": 7,
    }
    point = first(tug, propeller=propeller)
    kt = 0.03055 + 0.667657 - 0.172529  # the terms without J, at P/D 1
    assert point.pull_n == pytest.approx(2 * 0.96 * kt * 1026.021 * (point.rpm / 60) ** 2 * 2.4**4)
    assert point.tau_c * 0.5 * 1026.021 * (
        0.7 * np.pi * point.rpm / 60 * 2.4
    ) ** 2 * 0.838 * 0.7 * np.pi * 1.44 == pytest.approx(point.thrust_n - point.nozzle_thrust_n)
    result = propdesign.optimise(tug)
    assert result.front.pull_n.max() > point.pull_n


def test_an_80_mph_boat_is_told_so_and_given_no_number(run):
    Path("fast.toml").write_text("""
        engine = { power = "400 hp", rpm = 5600, gear_ratio = 1.5 }
        condition = [{ speed = "80 mph", engine_load = 1 }]
        search = { series = ["wageningen-b", "gawn-burrill"], max_diameter = "16 in" }
        constraints = {}
    """)
    done = run("optimise", "fast.toml")
    assert done.status == 1
    assert "outside every propeller series" in " ".join(done.out.split())
    assert "The nearest is" not in done.out


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"condition": {"resistance": "2 kN"}}, "twice.*keep one"),
        ({"condition": {"speed": None}}, r"speed: missing.*add \[hull\]"),
        ({"hull": {"length": "9 m", "displacement": "5 t"}}, "one too many.*drop the speed or the engine_load"),
        ({"engine": None}, r"no engine.*add \[engine\]"),
        ({"engine": {"kind": "electric"}, "vessel": "ferry"}, "max_rpm: missing"),
        ({"condition": {"time_share": 0.5}}, "add up to 0.5"),
        ({"search": {"objectives": "pull"}}, "needs a bollard"),
        ({"condition": {"speed": "0 kn"}, "propeller": {"series": "gawn-burrill"}}, "do not cover"),
    ],
)
def test_an_over_or_under_determined_case_says_what_to_drop_or_add(tables, words):
    with pytest.raises(propdesign.InputError, match=f"(?s){words}"):
        propdesign.check(ship(YACHT, **tables))


def test_engine_rpm_in_place_of_the_shafts_is_caught_and_the_shafts_gives_the_right_verdict():
    heavy = ship(YACHT, propeller={"size": "16 x 16 in"})
    with pytest.raises(propdesign.InputError, match="divide by the gear ratio: 933"):
        first(heavy, condition={"rpm": 2800})
    result = propdesign.check(ship(heavy, condition={"rpm": 933}))
    assert result.engine.verdict == "over-pitched"
    assert result.engine.full_throttle_rpm == pytest.approx(2799)


def test_a_boat_that_fails_the_merchant_line_is_told_of_the_10_per_cent_line():
    boat = ship(
        example("yacht"),
        engine={"power": "60 hp", "rpm": 3000, "gear_ratio": 2.61},
        condition={"speed": "7.8 kn"},
        search={"max_diameter": "18 in"},
        constraints={"burrill": {"line": "merchant"}},
    )
    advice = next(each for each in propdesign.optimise(boat).advice if each.kind == "burrill_line")
    assert propdesign.check(
        ship(boat, propeller=as_propeller(advice.design), constraints={"burrill": {"line": "10%"}})
    ).feasible


def test_the_least_power_is_not_won_by_holding_the_engine_down():
    steaming = {"name": "steaming", "speed": "12 kn", "resistance": "85 kN", "wake_fraction": 0.2}
    towing = {"name": "towing", "speed": "4 kn", "engine_load": 1.0, "towing": True, "wake_fraction": 0.2}
    case = {
        "installation": {"shaft_depth": "3 m"},
        "engine": {"power": "1500 kW", "rpm": 750, "gear_ratio": 4.5},
        "condition": [steaming, towing],
        "search": {"blades": 4, "diameter": "3.2 m"},
        "constraints": {"burrill": {"line": "10%"}},
    }
    thrifty, efficient = (
        propdesign.optimise(case | {"search": case["search"] | {"objectives": aim}}).recommended
        for aim in ("power", "efficiency")
    )
    assert thrifty.pitch_ratio == pytest.approx(efficient.pitch_ratio, abs=0.01)
