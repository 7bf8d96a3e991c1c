import numpy as np
import pytest

import propdesign
from propdesign.evaluation.blade_setup import wake_of
from propdesign.geometry.naca import naca_form
from tests.cases import ship

HEADER = "r/R,theta_deg,vx/Vs,vt/Vs"


def survey(skew=0.0):
    """Rows of r/R, degrees, axial and tangential speed: slow at the top, and rising on both sides."""
    return [
        (
            r,
            a,
            round(0.8 - 0.4 * r * np.exp(4 * np.cos(np.radians(a)) - 4) + skew * np.sin(np.radians(a)), 4),
            round(-0.1 * np.sin(np.radians(a)), 4),
        )
        for r in (0.3, 0.6, 0.8, 1.0)
        for a in range(0, 360, 15)
    ]


def table(rows, header=HEADER):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)]) + "\n"


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", **keys):
        (tmp_path / "wake.csv").write_bytes(text.encode(encoding))
        wake = wake_of(propdesign.load_case(ship(wake={"file": str(tmp_path / "wake.csv"), **keys})))
        return np.c_[wake.profile, wake.pattern, wake.swirl]

    return read


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        (table([(r, a, round(1 - x, 4), t) for r, a, x, t in survey()], "r/R,theta,w,vt"), {}),
        (
            table([(r, a, round(1 - x, 4), t) for r, a, x, t in survey()], "radius,angle,axial,tangential"),
            {"axial": "wake_fraction"},
        ),
        (table([(r, np.radians(a), x, t) for r, a, x, t in survey()], "r/R,theta (rad),1-w,vt"), {}),
        (table([(r, (a + 180) % 360, x, t) for r, a, x, t in survey()]), {"zero": "bottom"}),
        (table([(r, a, x, -t) for r, a, x, t in survey()]), {"tangential": "against_angle"}),
        (table([row for row in survey() if row[1] <= 180]), {"symmetric": True}),
        (table([*survey()[::-1], *((r, 360, x, t) for r, a, x, t in survey() if a == 0)]), {}),
        (
            "Wake survey, model 12\r\n\r\n"
            + table(survey()).upper().replace(",", "; ").replace(".", ",").replace("\n", "\r\n;;;\r\n"),
            {},
        ),
        (table(survey(), HEADER + "\n[-],[°],[-],[-]").replace(",", "\t"), {"encoding": "utf-16"}),
        (table(survey()).replace(",", "   "), {}),
    ],
    ids=range(10),
)
def test_every_spelling_of_a_wake_is_the_same_wake(read, text, keys):
    assert read(text, **keys) == pytest.approx(read(table(survey())), abs=1e-9)


def test_an_uneven_wake_is_turned_to_run_with_the_rotation(read):
    mirrored = table([(r, -a, x, -t) for r, a, x, t in survey(0.05)])
    assert read(mirrored, direction="against_rotation") == pytest.approx(
        read(table(survey(0.05)), direction="with_rotation")
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (table(survey(), "r/R,theta,axial,vt"), "header.*w or 1 - w"),
        (table([(r, a, round(1 - x, 4), t) for r, a, x, t in survey()]), "w or 1 - w"),
        (table([(r, np.radians(a), x, t) for r, a, x, t in survey()], "r/R,theta,vx,vt"), "row 25.*degrees or radians"),
        (table(survey()[:30] + survey()[31:]), "near row 31.*hole.*0.6 at 90°"),
        (table([*survey()[:5], (0.3, 75, "", 0), *survey()[6:]]), "row 7.*empty"),
        (table([*survey()[:5], (0.3, 75, "n/a", 0), *survey()[6:]]), "row 7.*not a finite number"),
        (table([*survey(), (0.3, 0, 0.1, 0)]), "row 98.*row 2"),
        (table([(r, a, 100 * x, t) for r, a, x, t in survey()]), "row .*per cent"),
        (table([(100 * r, a, x, t) for r, a, x, t in survey()]), "row 2.*r/R"),
        (table([row for row in survey() if row[1] <= 180]), "between 180° and 360°.*symmetric"),
        (table([(r, (a + 180) % 360, x, t) for r, a, x, t in survey()]), "start at the bottom"),
        (table(survey(0.05)), "not symmetric"),
        (table(survey(), "a,b,c,d"), "no column"),
        ("", "no column"),
        (table([("#DIV/0!", 0, 0.5, 0), *survey()[1:]]), "row 2.*not a finite number"),
    ],
    ids=range(15),
)
def test_a_doubtful_wake_is_refused_with_row_and_cause(read, text, words):
    with pytest.raises(propdesign.InputError, match=f"(?s)wake.csv.*{words}"):
        read(text)


POINTS = naca_form("naca66").coordinates(0.04, 0.3, panels=60).round(6)
SELIG = ["NACA 66", *(f"{x} {y}" for x, y in POINTS)]
LEDNICER = ["NACA 66", "31. 31.", "", *SELIG[31:0:-1], "", *SELIG[31:]]


def section_case(tmp_path, lines):
    (tmp_path / "foil.dat").write_text("\n".join(lines))
    return ship(section=[{"file": str(tmp_path / "foil.dat"), "radius": 0.9}])


@pytest.mark.parametrize(
    "lines",
    [
        SELIG,
        LEDNICER,
        SELIG[:0:-1],
        ["x,y", *(f"{x},{y}" for x, y in POINTS)],
        [line.replace(" ", ";").replace(".", ",") for line in SELIG],
    ],
    ids=["selig", "lednicer", "face first", "csv", "decimal commas"],
)
def test_section_layouts(tmp_path, lines):
    assert propdesign.load_case(section_case(tmp_path, lines)).sections[0].points == pytest.approx(POINTS)


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ([*SELIG[:9], "0.5 oops", *SELIG[10:]], "row 10.*not a pair"),
        (SELIG[:8] + SELIG[18:], "row 9.*hole"),
        (SELIG[:50], "row 50.*short of the trailing edge"),
        (LEDNICER[:-2], "row 2.*announces"),
        (SELIG[:4], "3 points"),
    ],
)
def test_a_broken_section_is_refused_with_row_and_cause(tmp_path, lines, words):
    with pytest.raises(propdesign.InputError, match=f"foil.dat.*{words}"):
        propdesign.load_case(section_case(tmp_path, lines))


def test_a_drawn_section_and_its_named_form_cavitate_alike(tmp_path):
    plain = propdesign.check(ship()).design
    ratio = (0.0092 - 0.0005 * 5) / (1.582 * 0.8 / 5)
    drawn = section_case(tmp_path, [f"{x} {y}" for x, y in naca_form("naca66").coordinates(ratio, 0.018 / ratio)])
    named = ship(section=[{"form": "NACA 66", "camber": 0.018, "radius": 0.9}])
    first, second = (propdesign.check(case).design.conditions[0].erosion.cavity_thickness for case in (drawn, named))
    assert first == pytest.approx(second, rel=0.03)
    assert first < 0.95 * plain.conditions[0].erosion.cavity_thickness
