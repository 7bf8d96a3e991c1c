from itertools import product

import pytest

import propdesign
from propdesign.case.edit import slowed, with_table
from propdesign.evaluation.evaluate import evaluate
from propdesign.search.baseline import existing
from tests.cases import CONFIGS, KNOT, example, headline, ship

CAVITATING = ship(propeller={"diameter": "6.8 m", "area_ratio": 0.6}, search=None, constraints={"burrill": {}})


@pytest.fixture(
    scope="module",
    params=["cavitating", pytest.param("eroding-bulk-carrier", marks=pytest.mark.slow), "over-pitched-boat"],
)
def result(request):
    return propdesign.redesign(CAVITATING if request.param == "cavitating" else example(request.param))


def towards_the_least(option, baseline, share):
    """The cure's case with this share of the least change; None for a kind that has no such share."""
    case, design = propdesign.load_case(option.case), option.least

    def back(key):
        return getattr(baseline, key) + share * (getattr(design, key) - getattr(baseline, key))

    if option.kind == "speed":
        was, least, advised = (each.conditions[0].speed_m_s for each in (baseline, design, option.design))
        return slowed(case, (was + share * (least - was)) / advised, controllable=False)
    if option.kind in ("sections", "blades", "shafts", "combined", "immersion"):
        return None
    gear = {"gear_ratio": back("gear_ratio")} if design.gear_ratio else {}
    if option.kind in ("diameter", "rpm") and gear:  # pitch and gear follow so as to keep the match, in any size
        return None
    return with_table(
        case,
        "propeller",
        diameter=back("diameter_m"),
        pitch_ratio=back("pitch_ratio"),
        area_ratio=back("area_ratio"),
        **gear,
    )


def test_every_cure_passes_check_and_its_least_change_fails_when_taken_2_per_cent_less_far(result, tmp_path):
    cures = [option for option in result.options if option.cures]
    assert len(cures) >= 3
    propdesign.save(result, tmp_path, formats=())
    for option in cures:
        checked = propdesign.check(tmp_path / "cures" / f"{option.kind}.toml")
        assert checked.feasible, option.kind
        assert checked.design.mean_power_w == pytest.approx(option.design.mean_power_w)
        assert not option.least.broken
        if shorter := towards_the_least(option, result.baseline, 0.98):
            assert propdesign.check(towards_the_least(option, result.baseline, 1)).feasible, option.kind
            assert not propdesign.check(shorter).feasible, option.kind
    assert all(option.design.broken or option.unsure for option in result.options[len(cures) :])
    assert result.diagnosis[0].cause
    assert not any(design.broken for design in result.designs)


@pytest.mark.slow
def test_the_area_cure_is_the_textbook_least_area():
    result = propdesign.redesign(CAVITATING)
    area = next(option for option in result.options if option.kind == "area")
    least = result.baseline.constraints["burrill"].least_area_ratio
    for _ in range(4):  # the textbook's procedure, with the operating point solved again
        least = (
            propdesign.check(ship(CAVITATING, propeller={"area_ratio": least}))
            .design.constraints["burrill"]
            .least_area_ratio
        )
    assert area.least.area_ratio == pytest.approx(least, rel=0.001)
    assert not area.casting_kept
    assert result.designs[result.shortlist["least change"]].objectives["change"] <= 100 * (least / 0.6 - 1) + 0.01


def test_a_baseline_that_passes_is_told_what_it_could_gain(run, tmp_path):
    done = run("redesign", CONFIGS / "twin-screw.toml", "--no-report")
    assert done.status == 0
    assert "It could gain" in " ".join(done.out.split())


def trials(case, wake, factor, speeds=(18, 20, 22)):
    """What the propeller would really do, in another wake and at another load."""
    runs = []
    for knots in speeds:
        truth = {"speed": f"{knots} kn", "wake_fraction": wake, "resistance": f"{factor * 1200 * (knots / 22) ** 2} kN"}
        [point] = propdesign.check(ship(case, condition=truth)).design.conditions
        runs.append({"speed": f"{knots} kn", "rpm": point.rpm, "delivered_power": f"{point.delivered_power_w} W"})
    return runs


def calibrate(case):
    from propdesign.cures.calibration import calibrated
    from propdesign.search.baseline import baseline_of

    case = propdesign.load_case(case)
    return calibrated(case, baseline_of(case))


@pytest.mark.parametrize(("wake", "factor"), [(0.32, 1.2), (0.12, 0.85)])
def test_calibration_recovers_known_values(wake, factor):
    cast = ship(CAVITATING, propeller={"root_thickness": "280 mm"})
    runs = trials(cast, wake, factor)
    case, [fit] = calibrate(ship(cast, trial=runs))
    assert (fit.wake_fraction, fit.load_factor) == pytest.approx((wake, factor), rel=1e-4)
    assert propdesign.check(case).design.conditions[0].rpm == pytest.approx(runs[-1]["rpm"], rel=1e-5)

    case, [fit] = calibrate(ship(cast, condition={"resistance": None, **runs[-1]}))
    assert (fit.wake_fraction, fit.thrusts[0]) == pytest.approx((wake, factor * 1200e3 / 0.83), rel=1e-4)

    case, [fit] = calibrate(
        ship(cast, trial=runs, condition={"resistance": None, "delivered_power": runs[1]["delivered_power"]})
    )
    assert propdesign.check(case).design.conditions[0].speed_m_s == pytest.approx(20 * KNOT, rel=1e-4)


def test_contradictory_trials_and_a_missing_propeller_are_refused():
    runs = trials(CAVITATING, 0.3, 1.0)
    for wrong, words in (
        ([runs[0] | {"rpm": 1.6 * runs[0]["rpm"]}], "wake fraction below"),
        ([runs[0] | {"rpm": 0.7 * runs[0]["rpm"]}], "wake fraction above"),
        ([runs[0], runs[1] | {"rpm": 1.15 * runs[1]["rpm"]}, runs[2]], "run 2"),
    ):
        with pytest.raises(propdesign.InputError, match=f"contradictory.*{words}"):
            propdesign.redesign(ship(CAVITATING, trial=wrong))
    with pytest.raises(propdesign.InputError, match="propeller: missing"):
        propdesign.redesign(ship(propeller=None))


@pytest.mark.slow
def test_a_designed_section_is_written_and_can_be_named_in_a_case(tmp_path):
    case = ship(
        example("eroding-bulk-carrier"),
        redesign={"section_radii": 0.9, "section_generations": 8},
        constraints={},
        uncertainty=None,
    )
    result = propdesign.redesign(case)
    [design] = result.sections
    assert design.new.modulus >= design.old.modulus
    assert design.new.face_margin >= 0
    assert design.new.stratford_number <= 0.35
    assert design.new.cavity_thickness < 0.8 * design.old.cavity_thickness
    assert 'id="section-90"' in propdesign.save(result, tmp_path)[0].read_text(encoding="utf-8")
    checked = propdesign.check(ship(case, section=[{"radius": 0.9, "file": str(tmp_path / "sections" / "r90.dat")}]))
    assert max(checked.diagrams.blade.cavity_thickness[-1]) == pytest.approx(design.new.cavity_thickness, rel=0.05)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("radius", "as_it_is"), [(0.8, (0.0047, 0.0183, 0.0106, 0.107)), (0.9, (0.0113, 0.137, 0.0154, 0.381))]
)
def test_a_designed_section_removes_the_sheet_cavity_and_holds_off_its_design_point(radius, as_it_is):
    """The table of docs/validation.md. The cases off the design point are run afresh, as a user would."""
    case = example("eroding-bulk-carrier")
    [design] = propdesign.redesign(ship(case, redesign={"section_radii": radius})).sections
    old, naca, new = (
        (each.thickness_after_top, each.gradient_after_top, each.cavity_thickness, each.pressure_gradient)
        for each in (design.old, design.naca, design.new)
    )
    print("existing", old, "NACA 66", naca, "redesigned", new)
    assert old == pytest.approx(as_it_is, rel=0.01)
    assert [*naca, *new] == pytest.approx([0] * 8, abs=5e-5)

    section = [{"radius": radius, "coordinates": list(zip(design.new.outline.x, design.new.outline.y, strict=True))}]
    for load, depth in product((0.9, 1.1), repeat=2):
        near = ship(
            case, section=section, condition={"resistance": f"{780 * load} kN"}, wake={"peak_depth": 0.55 * depth}
        )
        [point] = evaluate(*existing(propdesign.load_case(near), []))
        turn, there = point.revolution, point.revolution.loading.radii == radius
        sheet, bubble, face = (turn.suction / turn.sigma[..., None])[0, there].max(axis=(0, 1))
        assert max(sheet, bubble, face) < 1
        assert turn.sheet.thickness[0, there].max() < 5e-5


def test_the_advised_cures_are_round_and_have_margin_to_spare(result):
    for option in (each for each in result.options if each.cures):
        design, unit = option.design, 0.0254 / 4 if result.imperial else 0.01
        for key in ("diameter_m", "pitch_m"):
            if getattr(design, key) != pytest.approx(getattr(result.baseline, key)):
                assert getattr(design, key) / unit == pytest.approx(round(getattr(design, key) / unit)), option.kind
        assert option.kind == "sections" or abs(option.size) >= 0.02
        for name in result.baseline.broken:
            assert design.constraints[name].margin >= (0.015 if name == "engine_match" else 0.05), option.kind
        if result.robustness:
            assert result.robustness[option.kind]["all"] == option.chance >= 0.9
        if design.diameter_m > 1.001 * result.baseline.diameter_m:
            assert "clearance" in option.text
    assert not result.options[0].on_paper


@pytest.mark.slow
def test_an_over_pitched_boat_is_told_one_pitch(run):
    said = " ".join(run("redesign", CONFIGS / "over-pitched-boat.toml", "--no-report").out.split())
    assert "over-pitched, and the engine reaches 2650 of its 3000 rpm. Repitch it from 17 to 15 in." in said
    assert "would mend" not in said


@pytest.mark.slow
def test_a_cure_that_holds_in_too_few_samples_is_offered_only_for_want_of_a_better(run, tmp_path):
    hopeless = ship(CAVITATING, constraints={"rpm": {"min": 100, "max": 104}}, uncertainty={"resistance": 0.5})
    result = propdesign.redesign(hopeless)
    assert result.options[0].cures
    assert result.options[0].chance < 0.9
    assert "no cure is sure" in propdesign.save(result, tmp_path)[0].read_text(encoding="utf-8")


def test_a_change_of_the_ship_is_never_the_headline():
    result = propdesign.redesign(
        ship(
            CAVITATING,
            constraints={"barnaby": {"max": "62 kPa"}},
            condition={"speed": "0 kn", "resistance": None, "thrust": "2900 kN"},
        )
    )
    assert "shafts" in [each.kind for each in result.options if each.cures]
    assert "shaft" not in headline(result).replace("per shaft", "")


@pytest.mark.slow
def test_a_bollard_thrust_is_redesigned_for_the_least_power():
    result = propdesign.redesign(ship(condition={"speed": "0 kn", "resistance": None, "thrust": "900 kN"}))
    assert next(iter(result.objectives)) == "power"
