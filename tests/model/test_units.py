"""Units against their definitions (NIST SP 811, appendix B), and the names that are refused."""

import sys

import pytest

import jacket as jk
from jacket.model import unit_names, units
from jacket.model.units import ANGLE, FORCE, LENGTH, MASS, MOMENT, SPEED, STRESS, parse_quantity

LB, G = 0.45359237, 9.80665


@pytest.mark.parametrize(
    ("names", "dimension", "right"),
    [
        ("tf,metric_ton_force,t_force", FORCE, 1000 * G),
        ("short_ton_force,US_ton_force", FORCE, 2000 * LB * G),
        ("long_ton_force,UK_ton_force", FORCE, 2240 * LB * G),
        ("kips,klbf", FORCE, 1000 * LB * G),
        ("kilonewtons,t m/s^2", FORCE, 1000),
        ("t,tonnes,Mg,metric_ton", MASS, 1000),
        ("feet,foot", LENGTH, 0.3048),
        ("millimetres,millimeter", LENGTH, 1e-3),
        ("kt,kn,knots,nmi/h", SPEED, 1852 / 3600),
        ("N/mm2,N/mm²,N mm-2,megapascal,newton per square millimeter", STRESS, 1e6),
        ("kNm,kN-m,kN.m,kN·m,kN*m", MOMENT, 1000),
        ("kip-ft,ft kips", MOMENT, 304.8 * LB * G),
        ("°,degrees,arcdeg", ANGLE, 1),
        ("sft,survey_foot", LENGTH, 1200 / 3937),
        ("ktonne,Gg", MASS, 1e6),
        ("Mlbf", FORCE, 1e6 * LB * G),
        ("mmHg", STRESS, 13.5951 * G),
        ("months", units.TIME, 365.25 * 86400 / 12),
        ("ppm/K,ppm/degC,µm/m/K", units.Expansion.__metadata__[0], 1e-6),
    ],
)
def test_a_unit_has_its_defined_value(names, dimension, right):
    for name in names.split(","):
        assert parse_quantity(f"1 {name}", dimension) == pytest.approx(right, rel=1e-12), name


def test_pint_knows_every_listed_name():
    for name in " ".join([*unit_names.SYMBOLS.values(), unit_names.NAMES]).split():
        assert units._registry().Quantity(1.0, name).to_base_units().magnitude > 0


@pytest.mark.parametrize("name", ["mtf", "Mtf", "ton", "kton", "kiloton", "ton_force", "MT", "Mt", "mil", "nm", "grad"])
def test_an_ambiguous_name_is_refused_with_the_choices(name):
    with pytest.raises(jk.InputError, match=r'ambiguous.*write "'):
        parse_quantity(f"1 {name}", FORCE)


@pytest.mark.parametrize("name", ["pN", "mlbf", "fkip", "kN pi", "kN percent", "kN/deg", "Kn"])
def test_what_only_pint_would_read_is_refused(name):
    with pytest.raises(jk.InputError):
        parse_quantity(f"1 {name}", FORCE)


def test_a_failed_import_is_not_blamed_on_the_input(command, monkeypatch):
    monkeypatch.setitem(sys.modules, "pint", None)
    monkeypatch.setattr(units, "_registry", units._registry.__wrapped__)
    status, _, err = command("wave", "--height", "2 decimetres", "--period", "9", "--depth", "30")
    assert status == 3 and "pint>=0.24.4" in err and "unknown unit" not in err
