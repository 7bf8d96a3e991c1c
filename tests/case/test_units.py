import pint
import pytest

from propdesign.case import units
from propdesign.case.conversion import FACTORS, linear_map
from propdesign.case.display import Display
from propdesign.case.fields import Number
from propdesign.errors import Refusal


def read(given, kind):
    return Number(0, 1e9, kind).read(given)


@pytest.mark.parametrize(
    ("kind", "spellings", "si"),
    [
        (units.SPEED, ["1 kn", "1 kt", "1kts", "1 knots", "1 Knots", "1 KN", "1.852 km/h"], 1852 / 3600),
        (units.SPEED, ["1 mph"], 0.44704),
        (units.FORCE, ["1600 kN", "1.6 MN", "1 600 kN", "1,600,000 N", "1.6e6 N", "1,6 MN", "1600 KN"], 1.6e6),
        (units.FORCE, ["1 tf", "1000 kgf", "1 t"], 9806.65),
        (units.FORCE, ["1 lbf"], 4.4482216),
        (units.POWER, ["1 hp", "1 bhp", "1 HP"], 745.69987),
        (units.POWER, ["1 PS", "1 ps"], 735.49875),
        (units.LENGTH, ["1 ft", "12 in", '12"', "304.8 mm", "0,3048 m"], 0.3048),
        (units.PRESSURE, ["1 bar", "14.503774 psi", "100 kN/m^2", "100 kN/m²"], 1e5),
        (units.TEMPERATURE, ["15 degC", "15 °C", "59 degF", "288.15 K"], 15),
        (units.DENSITY, ["1025 kg/m^3", "1025 kg/m3", "1025 kg/m³", "1.025 t/m3"], 1025),
    ],
)
def test_units_as_naval_architects_write_them(kind, spellings, si):
    assert [read(text, kind) for text in spellings] == pytest.approx([si] * len(spellings), rel=1e-7)


@pytest.mark.parametrize(
    ("given", "kind", "mend"),
    [
        ("24 kN", units.SPEED, 'did you mean "kn"'),
        ("1600 kn", units.FORCE, 'did you mean "kN"'),
        (14, units.SPEED, '"14 kn"'),
        ("1,600 kN", units.FORCE, "1600 or 1.600"),
        ("nan m", units.LENGTH, "6.7 m"),
        ("1e999 m", units.LENGTH, "plain number"),
        ("9**9**9**9 m", units.LENGTH, "6.7 m"),
    ],
)
def test_refusals_show_the_mend(given, kind, mend):
    with pytest.raises(Refusal) as refused:
        read(given, kind)
    assert mend in refused.value.mend


@pytest.mark.parametrize("si", FACTORS)
def test_the_listed_factors_are_pints(si):
    registry = pint.get_application_registry()
    for unit in FACTORS[si]:
        factor, offset = linear_map(unit, si)
        for value in (1.0, 451.0):
            assert value * factor + offset == pytest.approx(registry.Quantity(value, unit).m_as(si), rel=1e-14, abs=0)


@pytest.mark.parametrize("kind", units.KINDS, ids=lambda kind: kind.name)
def test_every_listed_spelling_and_every_unit_shown_has_a_factor(kind):
    shown = [Display(imperial, small).unit(kind) for imperial in (False, True) for small in (False, True)]
    assert {units.pint_unit(each, kind) for each in [*kind.spellings, *shown]} <= set(FACTORS[kind.si])
