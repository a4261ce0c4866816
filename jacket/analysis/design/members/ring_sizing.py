"""The lightest flat bars that will do as rings against collapse, at the spacing that each member gives."""

from dataclasses import replace
from itertools import product

import numpy as np

from jacket.analysis.design.basis import basis_of
from jacket.analysis.design.members.columns import columns_of
from jacket.analysis.design.members.tubes import tube_data
from jacket.codes.quantities import TubeSection
from jacket.codes.tubes import rings
from jacket.geometry.layout import lay_out
from jacket.model.model import Model
from jacket.statics.stations import Cuts

BARS = sorted(
    product((80, 100, 120, 150, 180, 200, 250, 300, 350, 400, 500), (10, 12, 15, 20, 25, 30, 40)), key=np.prod
)  # mm


def with_lightest_rings(model: Model, cuts: Cuts) -> Model:
    """For the members that have a flat bar as their ring. One that no bar of the list can hold round keeps its own."""
    flat = [name for name, one in model.members.items() if one.ring and one.ring_spacing and not one.ring.flange_width]
    if not flat:
        return model
    layout, members = lay_out(model), dict(model.members)
    data = tube_data(columns_of(basis_of(model.checks, layout, cuts)))
    height, thickness = np.transpose(BARS) / 1000
    for name in flat:
        rows = np.flatnonzero((cuts.stations.member == layout.member_index[name]) & data.rings.stated)
        ring, enough = members[name].ring, np.ones(len(BARS), dtype=bool)
        assert ring is not None
        for row in rows:
            sizes = data.tapers.large[row] / data.tapers.cos[row], *(column[row, 0] for column in data.section[1:4])
            tube = TubeSection(*(np.full(len(BARS), value) for value in (*sizes, data.rings.spacing[row])))
            bars = rings.RingSection(
                height, thickness, 0 * height, 0 * height, 0 * height + (ring.side == "outside"), tube.fy
            )
            needed, inertia = rings.against_collapse(tube, bars, model.checks.code == "api-wsd")
            enough &= (needed <= inertia) & rings.is_stocky(bars, tube.E)
        if len(rows) and enough.any():
            i = enough.argmax()
            members[name] = replace(members[name], ring=replace(ring, height=height[i], thickness=thickness[i]))
    return replace(model, members=members)
