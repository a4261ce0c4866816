"""Piles find their equilibrium where there is one, and say truly why where there is none."""

from dataclasses import replace

import numpy as np
import pytest
from builders import E
from soil_logs import KINDS, platform, random_soil
from test_piles import INERTIA, K_BED, LINEAR, A, D, single

import jacket as jk
from jacket.soil import interaction
from jacket.soil.piles import pile_forces
from jacket.statics.loaded_frame import load_frame
from jacket.statics.pile_heads import NoEquilibrium, settle, structure_at_heads


def table(curve, *points):
    return (curve(0, points),)


def head(model):
    return np.array(jk.analyse(model).cases["c"].displacements["H"].max)


@pytest.mark.parametrize(("kind", "sliver"), [*zip(KINDS, (0.01, 0.0, 0.001, 0.01), strict=True)])
def test_awkward_logs_carry_tiny_and_large_loads(kind, sliver):
    """Statics: the soil under all the piles balances the load."""
    loaded = load_frame(platform([random_soil(np.random.default_rng(3), kind, sliver)]))
    foundation, load = loaded.foundation, np.array([1e6, 4e5, -5e6, 0, 0, 0])
    loads = np.tile(np.multiply.outer([1e-4, 0.1, 1.0], load)[:, None], (1, 12, 1))
    _, state = settle(foundation, structure_at_heads(foundation, loaded.responder.structure.frame), loads)
    forces = pile_forces(foundation.piles, state)
    sideways = (forces.reaction * foundation.piles.length[..., None] / 2).sum(axis=(2, 3))
    local = np.stack([-forces.axial[..., 0, 0], sideways.real, sideways.imag], axis=-1)
    total = np.einsum("pij,npi->nj", foundation.axes[:, :3, :3], local)
    assert total == pytest.approx(loads[..., :3].sum(axis=1), rel=1e-5)
    assert foundation.piles.length.min() > 0.1


@pytest.mark.parametrize("start", [(), ((0.002, 0.0),)])
def test_the_first_equilibrium_on_a_curve_that_softens_and_recovers(start):
    """A rigid pile moves as its t-z curve says: up to the first peak at 99 % of it, and on to the next rise beyond."""
    soil = replace(LINEAR, t_z=table(jk.AxialCurve, *start, (0.01, 1e4), (0.02, 6e3), (0.1, 2e4)), q_z=())
    slack = 0.002 * len(start)
    for share, expected in ((0.99, slack + 0.99 * (0.01 - slack)), (1.01, 0.02 + 0.08 * 4.1 / 14)):
        model = single(soil, (0, 0, share * 1e4 * np.pi * D * 10, 0, 0, 0), 10)
        rigid = replace(model, materials={"steel": jk.Material(1e3 * E, E, 7850)})
        assert head(rigid)[2] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("way", "capacity", "cause"),
    [
        ((0, 0, 1), 2e4 * np.pi * D * 10, "capacity in tension"),
        ((0, 0, -1), 2e4 * np.pi * D * 10 + 1e6, "capacity in compression"),
        ((0.6, 0.8, 0), (2**0.5 - 1) * 1e5 * 10, "sideways capacity"),  # a rigid pile turns about L / sqrt 2
    ],
)
def test_the_soil_is_blamed_only_beyond_its_plastic_capacity(way, capacity, cause):
    soil = jk.Soil(
        p_y=table(jk.LateralCurve, (1e-4, 1e5)),
        t_z=table(jk.AxialCurve, (1e-6, 2e4)),
        q_z=table(jk.AxialCurve, (0.1, 1e6)),
    )
    near, beyond = (single(soil, (*np.multiply(way, f * capacity), 0, 0, 0), 10, end_area=1.0) for f in (0.99, 1.01))
    assert 0 < head(near)[:3] @ way < 0.15
    with pytest.raises(jk.InputError, match=f"pile H: the soil cannot carry the load: its {cause} .* in case c"):
        jk.analyse(beyond)


def test_buckling_is_not_blamed_on_the_soil():
    """Hetényi: a long beam on springs with a free end buckles at the root of k EI."""
    soil = replace(LINEAR, t_z=table(jk.AxialCurve, (1, 0)), q_z=table(jk.AxialCurve, (1, 1e12)))
    critical = (K_BED * E * INERTIA) ** 0.5
    near, beyond = (single(soil, (0, 0, -f * critical, 0, 0, 0), 80, end_area=1) for f in (0.98, 1.02))
    assert -head(near)[2] == pytest.approx(0.98 * critical * 80 / (E * A), rel=0.01)
    with pytest.raises(jk.InputError, match="pile H: it buckles"):
        jk.analyse(beyond)


def test_a_stalled_iteration_says_so(monkeypatch):
    monkeypatch.setattr(interaction, "MOST_ITERATIONS", 1)
    foundation = load_frame(single(LINEAR, (0,) * 6)).foundation
    with pytest.raises(NoEquilibrium, match="does not converge, though the soil is not shown to fail"):
        settle(foundation, np.zeros((6, 6)), np.full((1, 1, 6), 1e5))


def test_a_stratum_of_a_centimetre_counts():
    """It alone holds the pile, whose head then moves by P/(k pi D h) + P z/(E A)."""
    rows = zip((5, 5, 5.01, 5.01), (0, 1e9, 1e9, 0), strict=True)
    soil = replace(LINEAR, t_z=tuple(jk.AxialCurve(depth, ((1, k),)) for depth, k in rows), q_z=())
    model = single(soil, (0, 0, 1e5, 0, 0, 0))
    assert head(model)[2] == pytest.approx(1e5 / (1e9 * np.pi * D * 0.01) + 1e5 * 5 / (E * A), rel=1e-3)
    assert jk.check(model).piles["H"].tension.capacity == pytest.approx(1e9 * np.pi * D * 0.01)


def test_each_position_may_have_its_own_stiffness():
    foundation = load_frame(single(LINEAR, (0,) * 6)).foundation
    stiffness, loads = np.multiply.outer([0, 1e8, 1e9], np.eye(6)), np.full((3, 1, 6), 1e5)
    each = [settle(foundation, k, loads[:1])[0][0] for k in stiffness]
    assert settle(foundation, stiffness, loads)[0] == pytest.approx(np.array(each), rel=1e-6)
