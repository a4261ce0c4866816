"""A piled plane frame, pushed over here and in OpenSeesPy: python benchmarks/pushover_piles.py

Both have the same soil tables. The peer has corotational fibre elements of half a metre, with springs at their nodes.
"""

import warnings
from itertools import pairwise

import numpy as np
import openseespy.opensees as ops

import jacket
from jacket.model.piles import AxialCurve, LateralCurve, Pile, Soil

E, FY, HARDENING, DRIFT, HEIGHT, WEIGHT = 210e9, 345e6, 0.003, 0.04, 20.0, 3e6
PILE, FRAME = (1.0, 0.025), (1.2, 0.04)
JOINTS = {"A": (0, 0, 0), "B": (12, 0, 0), "C": (0, 0, HEIGHT), "D": (12, 0, HEIGHT)}
MEMBERS = ("AB", "AC", "BD", "CD", "AD")
P_Y = ((0.005, 1.5e5), (0.03, 3e5), (0.1, 4e5))
T_Z = ((0.003, 4e4), (0.01, 8e4), (0.02, 6.4e4))
Q_Z = ((0.01, 1e6), (0.1, 2e6))


def ours(penetration):
    tables = {"p_y": (LateralCurve(0, P_Y),), "t_z": (AxialCurve(0, T_Z),), "q_z": (AxialCurve(0, Q_Z),)}
    pile = Pile(penetration=penetration, soil="soil", section="pile", end_area=np.pi * PILE[0] ** 2 / 4)
    model = jacket.Model(
        options=jacket.Options(shear_deformation=False),
        materials={"steel": jacket.Material(E, 80.8e9, 7850, FY)},
        sections={"pile": jacket.Tube(*PILE), "frame": jacket.Tube(*FRAME)},
        joints=JOINTS,
        members={name: jacket.Member(tuple(name), "frame") for name in MEMBERS},
        supports=dict.fromkeys("AB", jacket.Support(pile=pile)) | dict.fromkeys("CD", "010000"),
        soils={"soil": Soil(**tables)},
        loads={
            "weight": jacket.LoadCase(dict.fromkeys("CD", (0, 0, -WEIGHT, 0, 0, 0))),
            "side": jacket.LoadCase({"C": (1e6, 0, 0, 0, 0, 0)}),
        },
        pushovers={"p": jacket.Pushover({"side": 1}, {"weight": 1}, bow=0, drift=DRIFT, joints=False)},
    )
    return jacket.pushover(model)["p"].headings[0]


def peer(penetration):
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.uniaxialMaterial("Steel01", 1, FY, E, HARDENING)
    ops.geomTransf("Corotational", 1)
    for tag, (D, t) in enumerate((PILE, FRAME), 1):
        ops.section("Fiber", tag)
        ops.patch("circ", 1, 32, 2, 0, 0, D / 2 - t, D / 2, 0, 360)
        ops.beamIntegration("Lobatto", tag, tag, 3)
    tags = iter(range(10, 10**6))

    def node(x, z):
        ops.node(tag := next(tags), float(x), float(z))
        return tag

    def line(first, last, count, section):
        inner = [node(*at) for at in np.linspace(ops.nodeCoord(first), ops.nodeCoord(last), count + 1)[1:-1]]
        nodes = [first, *inner, last]
        for a, b in pairwise(nodes):
            ops.element("forceBeamColumn", next(tags), a, b, 1, section)
        return nodes

    def spring(at, direction, points, scale, pulls=True):
        x, y = np.array([*points, (10.0, points[-1][1] * 1.0001)]).T * [[1], [scale]]
        curve = "-strain", *-x[::-1], 0.0, *x, "-stress", *-y[::-1], 0.0, *y * pulls
        ops.uniaxialMaterial("ElasticMultiLinear", material := next(tags), 0.0, *curve)
        ops.fix(ground := node(*ops.nodeCoord(at)), 1, 1, 1)
        ops.element("zeroLength", next(tags), ground, at, "-mat", material, "-dir", direction)

    joints = {name: node(x, z) for name, (x, _, z) in JOINTS.items()}
    for a, b in MEMBERS:
        line(joints[a], joints[b], 8, 2)
    for head in "AB":
        nodes = line(joints[head], node(JOINTS[head][0], -penetration), 2 * penetration, 1)
        for at in nodes:
            length = 0.25 if at in (nodes[0], nodes[-1]) else 0.5
            spring(at, 1, P_Y, length)
            spring(at, 2, T_Z, length * np.pi * PILE[0])
        spring(nodes[-1], 2, Q_Z, np.pi * PILE[0] ** 2 / 4, pulls=False)

    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for top in "CD":
        ops.load(joints[top], 0.0, -WEIGHT, 0.0)
    ops.system("UmfPack")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-8, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.2)
    ops.analysis("Static")
    assert ops.analyze(5) == 0
    ops.loadConst("-time", 0.0)
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    ops.load(joints["C"], 1e6, 0.0, 0.0)
    ops.integrator("DisplacementControl", joints["C"], 1, DRIFT * HEIGHT / 200)
    factors = []
    while len(factors) < 200 and ops.analyze(1) == 0:
        factors.append(ops.getLoadFactor(2))
    return factors


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for penetration in (18, 45):
        found, factors = ours(penetration), peer(penetration)
        print(f"{penetration} m: peak {found.peak:.3f}, and {max(factors):.3f} in OpenSeesPy ({len(factors)} steps)")
        print(f"  at the end {found.curve.factor[-1]:.3f} and {factors[-1]:.3f}")
        print("  " + ", ".join(f"{event.kind} {event.member} at {event.factor:.2f}" for event in found.events))
