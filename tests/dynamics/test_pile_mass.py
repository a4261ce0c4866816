"""A mass on a long pile in linear soil, against the beam and the bar on an elastic foundation (Hetényi, 1946)."""

from math import pi, sqrt

import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

import jacket as jk

SOURCE = "Hetényi's semi-infinite beam"
AREA, INERTIA, BORE, OUTER = pi * (1 - 0.94**2) / 4, pi * (1 - 0.94**4) / 64, pi * 0.94**2 / 4, pi / 4
E, K, T, TOP = 2e11, 5e6, 1e8, 2e4  # K is the soil's stiffness sideways, and T that of the shaft's friction
MODEL = f"""format = 1
site = {{ depth = 30 }}
materials.steel = {{ E = "{E} Pa", G = "8e10 Pa", density = 7850 }}
sections.pile = {{ shape = "tube", diameter = "1 m", thickness = "0.03 m" }}
joints = {{ A = [0, 0, HEAD], B = [0, 0, 5] }}
members.stub = {{ joints = ["A", "B"], section = "pile", override = {{ density = 0, diameter = 0 }} }}
masses.top = {{ joint = "A", mass = {TOP} }}
supports.A = {{ held = "000111", pile = {{ penetration = 100, soil = "bed", section = "pile" }} }}
[soils.bed]
p_y = [{{ depth = 0, points = [["1 m", "{K} N/m"]] }}]
t_z = [{{ depth = 0, points = [["1 m", "{T} Pa"]] }}]
"""


def modes_of(folder, head=-30, **options):
    (folder / "pile.toml").write_text(MODEL.replace("HEAD", str(head)))
    return jk.modes(jk.load(folder / "pile.toml"), 3, **options)


@pytest.mark.parametrize("dry", [True, False])
def test_the_mass_that_a_pile_brings_to_its_head(tmp_path, dry, verify):
    """With the head held level y = exp(-bx) (cos bx + sin bx), whose square integrates to 3 / 4b; w = exp(-ax)."""
    m, b, a = 7850 * AREA + 1025 * BORE * (not dry), (K / (4 * E * INERTIA)) ** 0.25, sqrt(pi * T / (E * AREA))
    found, name = modes_of(tmp_path, dry=dry), "dry pile" if dry else "flooded pile"
    verify(f"{name}: mass at its head, sideways, kg", SOURCE, 3 * m / (4 * b), found.mass[0] - TOP, 0.005)
    verify(f"{name}: mass at its head, along it, kg", SOURCE, m / (2 * a), found.mass[2] - TOP, 0.01)
    rayleigh = sqrt(K / b / (TOP + 3 * m / (4 * b)))
    verify(f"{name} under 20 t: first frequency, Hz", SOURCE, rayleigh / (2 * pi), found.frequencies[0], 0.002)
    # Exactly, the pile's inertia takes m w² from the soil's stiffness: here up to a third. A static shape errs high.
    omega = brentq(lambda w: 4 * E * INERTIA * ((K - m * w**2) / (4 * E * INERTIA)) ** 0.75 - TOP * w**2, 1, 50)
    assert 1 < 2 * pi * found.frequencies[0] / omega < 1.01


def test_added_mass_acts_only_above_the_mudline_and_across_the_pile(tmp_path):
    """Under it the pile deflects as a semi-infinite beam, and over it as a cubic that is level at the head."""
    h, b = 8.0, (K / (4 * E * INERTIA)) ** 0.25
    moment = (b**2 * h**2 - 1) / (2 * b * (1 + b * h))  # at the mudline, under a unit shear
    y0, slope = 2 * b / K * (1 + b * moment), 2 * b**2 / K * (1 + 2 * b * moment)

    def y(s):
        return y0 + slope * s + (moment * s**2 / 2 - s**3 / 6) / (E * INERTIA)

    added = 1025 * OUTER * quad(lambda s: (y(s) / y(h)) ** 2, 0, h)[0]
    (tmp_path / "pile.toml").write_text(MODEL.replace("HEAD", "-22").replace("= 30 }", "= 30, added_mass = 0 }"))
    without = jk.modes(jk.load(tmp_path / "pile.toml"), 1).mass
    assert modes_of(tmp_path, -22).mass - without == pytest.approx([added, added, 0], rel=0.005, abs=1e-6)
