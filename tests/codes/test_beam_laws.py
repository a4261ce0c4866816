"""What must hold for every shape under both editions of AISC, on seeded random sections."""

import numpy as np
import pytest
from beam_examples import as_arrays

import jacket as jk
from jacket.arrays import take
from jacket.codes.beams import aisc9, aisc360
from jacket.codes.beams.scope import outside_360, outside_ninth_edition
from jacket.codes.beams.section import Gradient, Shape
from jacket.codes.interaction import utilisation
from jacket.codes.quantities import Column, Forces


def section(shape, d, b, tf, tw, rolled=False):
    if shape in (Shape.BAR, Shape.GENERAL):
        return jk.GeneralSection(
            d * b / (1 + (shape == Shape.GENERAL)), b * d**3 / 12, d * b**3 / 12, b**4, depth=d, width=b
        )
    if shape == Shape.ANGLE:
        return jk.Angle(d, b, tf)
    if shape == Shape.CHANNEL:  # only compact ones have a rule in AISC 360
        return jk.Channel(d, b / 2, 1.4 * tf, tw)
    if shape == Shape.UNEQUAL_I:
        return jk.ISection(d, b, tf, tw, bottom_width=1.3 * b, bottom_flange_thickness=1.5 * tf)
    kind = {Shape.EQUAL_I: jk.ISection, Shape.BOX: jk.Box, Shape.TEE: jk.Tee}[shape]
    return kind(d, b, tf, tw, rolled=rolled)


def calculate(ninth, shape, s, column, forces, gradient):
    if ninth:
        return aisc9.check_beam(shape, s, column, forces, gradient, 4 / 3)
    return aisc360.check_beam(shape, s, column, forces, gradient, aisc360.asd())


def covered(ninth, shape, s):
    reasons = (outside_ninth_edition if ninth else outside_360)(shape, s).values()
    return ~np.any(np.broadcast_arrays(*reasons), axis=0)[:, 0]


@pytest.mark.parametrize("shape", Shape)
def test_utilisation_is_finite_and_rises_with_the_load(shape):
    rng, count = np.random.default_rng(4), 80

    def spread(low, high):
        return np.exp(rng.uniform(np.log(low), np.log(high), (count, 1)))

    d = spread(0.15, 2)
    b = d * (spread(0.4, 1.5) if shape in (Shape.ANGLE, Shape.TEE) else spread(0.12, 1.2))
    tf = np.minimum(b, d) / spread(6, 45)
    tw = np.minimum(d / spread(12, 45 if shape == Shape.TEE else 220), b / 5)
    sections = [section(shape, *sizes, rolled=i % 2 == 0) for i, sizes in enumerate(np.hstack([d, b, tf, tw]).tolist())]
    held = {"unbraced": spread(0.1, 40), "twist": spread(0.5, 30), "stiffeners": d * spread(0.4, 9)}
    s = as_arrays(sections, fy=spread(235e6, 445e6), tension_field=spread(0.5, 2) > 1, **held)
    P, scale = s.A * s.fy, np.append(0, np.geomspace(1e-3, 30, 90))
    capacities = P, P / 5, P / 5, s.fy * s.J / d, s.fy * s.Iy / d, s.fy * s.Iz / b
    forces = Forces(*(c * rng.uniform(-1, 1, (count, 1)) * (spread(0.5, 5) > 1) * scale for c in capacities))
    column = Column(spread(0.5, 60), spread(0.5, 60), spread(0.4, 1), spread(0.4, 1))
    for ninth in (True, False):
        result = calculate(ninth, shape, s, column, forces, Gradient(spread(1, 2.3), spread(0.5, 2) > 1))
        u, rows = utilisation(result), covered(ninth, shape, s)
        rising = u[:, 1:] >= u[:, :-1]
        for label, light in result.checks.items():
            if "H1-3" in label:  # the 9th edition's own step at fa/Fa = 0.15
                rising |= (light[:, :-1] > 0) & (light[:, 1:] == 0) & (u[:, 1:] > 0.85 * u[:, :-1])
        assert rows.sum() > 15 and np.isfinite(u).all() and not u[:, 0].any()
        assert rising[rows].all()


@pytest.mark.parametrize("shape", list(Shape)[:6])
def test_no_jump_at_a_slenderness_limit(shape):
    """Walls and lengths move in steps of about 1 %, which may move a utilisation by 4 %.

    The standards' own steps come on top: 0.66 to 0.6 Fy and 0.75 to 0.6 Qs Fy in the 9th edition, and in AISC 360
    the change from F2 to F4 and that of a box's flange to an effective width.
    """
    thinning, count = np.geomspace(1, 0.2, 150), 150
    stocky = section(shape, 0.5, 0.3, 0.03, 0.02)
    families = [as_arrays([section(shape, 0.5, 0.3, 0.03 * t, 0.02 * t**1.2) for t in thinning], unbraced=2.0)]
    families.append(take(as_arrays([stocky]), np.zeros(count, int))._replace(unbraced=thinning[:, None] ** -2))
    one = np.ones((1, 1))
    for s, ninth in ((s, ninth) for s in families for ninth in (True, False)):
        scale = np.diag([-0.3, 0.1, 0.1, 0.0, 0.03, 0.01])
        forces = Forces(*(s.A * s.fy * np.append(row, -row[4]) for row in scale))
        forces = forces._replace(My=s.A * s.fy * np.array([0, 0, 0, 0, 0.03, 0, -0.03]))
        u = utilisation(calculate(ninth, shape, s, Column(s.unbraced, s.unbraced, one, one), forces, Gradient()))
        rows = covered(ninth, shape, s) & np.ones(count, bool)
        with np.errstate(invalid="ignore"):
            change = np.nan_to_num(np.abs(np.diff(np.log(u + 1e-9), axis=0)))[
                rows[1:] & rows[:-1] & (u.max(axis=1) < 50)[1:]
            ]
        assert len(change) > 20 and change.max() < (0.2 if ninth else 0.1)
        assert (change > 0.05).sum(axis=0).max() <= 2
