"""Seeded soil logs as awkward as real ones, and platforms on them."""

import numpy as np
from builders import STEEL

import jacket as jk

KINDS = "layers", "tables", "stiff", "slack"


def random_soil(rng, kind, sliver):
    """Thirty strata to 100 m, every other one `sliver` thick, under a top that has no strength."""
    edges = np.sort(rng.uniform(1, 95, 15))
    if kind == "layers":
        bottoms = np.unique([*edges, *edges + sliver, 100.0]).tolist()
        layers = [
            jk.Layer(bottom, "clay", 7e3, strength=rng.uniform(5e3, 2e5) * (i > 0), strain50=rng.uniform(0.004, 0.02))
            if i == 0 or rng.random() < 0.6
            else jk.Layer(bottom, "sand", 1e4, friction_angle=rng.uniform(25, 40))
            for i, bottom in enumerate(bottoms)
        ]
        return jk.Soil(tuple(layers), cyclic=True)

    def table(curve, peak, reach):
        rows = []
        for i, depth in enumerate([0.0, *np.sort([*edges, *edges + sliver]).tolist()]):
            x = np.cumsum(rng.uniform(0.1, 1, 4)) * reach * (1e-3 if kind == "stiff" else 1)
            shape = [0.0 if kind == "slack" else 0.5, 0.8, 1.0, rng.uniform(0.7, 1)]
            size = peak * rng.uniform(0.2, 1) * (i > 1)
            rows.append(curve(depth, tuple(zip(x.tolist(), (size * np.array(shape)).tolist(), strict=True))))
        return tuple(rows)

    return jk.Soil(
        p_y=table(jk.LateralCurve, 1e6, 0.02), t_z=table(jk.AxialCurve, 1e5, 0.005), q_z=table(jk.AxialCurve, 4e6, 0.05)
    )


def platform(soils, count=12, penetration=80):
    """Battered piles in a ring, which stand in the soils by turns, and are tied to one another and to an apex."""
    angles = 2 * np.pi * np.arange(count) / count
    joints = {f"H{i}": (20 * np.cos(a), 20 * np.sin(a), 0.0) for i, a in enumerate(angles)}
    members = {f"L{i}": jk.Member((f"H{i}", "T"), "p") for i in range(count)}
    members |= {f"R{i}": jk.Member((f"H{i}", f"H{(i + 1) % count}"), "p") for i in range(count)}
    supports = {
        f"H{i}": jk.Support(
            pile=jk.Pile(
                section="p", penetration=penetration, soil=f"s{i % len(soils)}", direction=(np.cos(a), np.sin(a), -8)
            )
        )
        for i, a in enumerate(angles)
    }
    return jk.Model(
        materials=STEEL,
        sections={"p": jk.Tube(1.5, 0.04)},
        joints=joints | {"T": (0.0, 0.0, 40.0)},
        members=members,
        supports=supports,
        soils={f"s{i}": soil for i, soil in enumerate(soils)},
        loads={"c": jk.LoadCase({"T": (1e6, 0, -1e7, 0, 0, 0)})},
    )
