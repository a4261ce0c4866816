"""Warnings about a sea: where Morison's equation, or the input itself, is in doubt."""

from collections.abc import Collection

import numpy as np

from jacket.arrays import Bools
from jacket.errors import gathered
from jacket.loads.scattering import scattering_warnings
from jacket.loads.water import current_profile
from jacket.loads.waves import Immersion
from jacket.model.environment import Sea, Shielding


def sea_warnings(immersion: Immersion, seas: Collection[Sea], highest: float | None = None) -> list[str]:
    """`seas` are the model's own, and `highest` is the crest of an irregular sea."""
    layout, probes = immersion.exposure.layout, immersion.probes
    water, member, diameter = probes.water, immersion.member.repeat(4), probes.hydro.diameter.max(axis=0)
    names = np.array(layout.member_names)
    found: list[str] = []

    def name_members(points: Bools, subject: str) -> None:
        if points.any():
            found.append(gathered(subject, names[np.unique(member[points])].tolist()))

    crest = water.level + (water.surface.sum() if highest is None else highest)
    if wet := [name for p in layout.plates for name, row in p.row.items() if p.corners[row, :, 2].min() < crest]:
        found.append(gathered("plates draw no wave load, and these are in the water", wet))
    if not len(member):
        low, high = layout.xyz[:, 2].min(), layout.xyz[:, 2].max()
        found.append(
            f"this sea loads nothing: the joints lie from z = {low:.4g} to {high:.4g} m and the water from "
            f"{water.site.mudline:.4g} to {water.level:.4g} m; check the datum (z is up, still water at zero)"
        )
    elif not (probes.drag.any() or probes.inertia.any()) or not any(series.any() for series in probes.harmonics):
        found.append("this sea loads nothing: the flow, the coefficients or the diameters are all zero")
    sizeless = (diameter == 0) & np.isnan(immersion.exposure.changes["diameter"][immersion.strips.segment.repeat(4), 0])
    name_members(sizeless, "a general section needs a depth and a width, so there is no wave load on these")
    by_morison = diameter.copy()
    if probes.scattering and highest is None:
        by_morison[probes.scattering.points] = 0.0
        segment, z = immersion.points[0], probes.xyz[:, 2]
        found += scattering_warnings(probes.scattering, immersion.exposure, water, segment, z, diameter)
    elif any(sea.diffraction for sea in seas) and (highest is not None or water.sea not in seas):
        found.append("diffraction is left out: it holds for a sea's own regular wave, so here all load is Morison's")
    if water.wave and (large := by_morison > 0.2 * water.wave.length).any():
        own = highest is None and not water.sea.diffraction and water.sea in seas
        name_members(
            large,
            f"D/L = {by_morison.max() / water.wave.length:.2f} is above 0.2, so members scatter "
            "the wave (diffraction), and Morison's equation does not hold"
            + ('; for upright round legs, give the sea diffraction = "group"' if own else ""),
        )
    in_deck = (layout.role[member] == "deck") & (probes.xyz[:, 2] > water.level) & (probes.xyz[:, 2] <= crest)
    name_members(in_deck, "the crest reaches deck members, and these take Morison's load, not a silhouette's")
    if water.sea not in seas and any(deck.underside < crest for deck in immersion.decks):
        found.append("the crest reaches a silhouette, which only regular waves load; a spectral analysis leaves it out")
    if isinstance(shielding := water.sea.shielding, Shielding):
        found.append("conductor shielding from spacing uses S/4D, a curve not confirmed against API RP 2A")
        close = (layout.role[member] == "conductor") & (shielding.spacing < 2 * diameter)
        name_members(close, "S/D is below 2, beyond the shielding curve, so 0.5 is used")
    if water.sea.shielding != 1 and "conductor" not in layout.role:
        found.append('shielding changes nothing, since no member has role = "conductor"')
    levels, _ = current_profile(water.site, water.sea)
    if len(levels) > 1 and levels[0] + water.level >= water.site.still_water and levels[-1] > 0.1 * water.depth:
        found.append("the current profile lies above still water; its levels are elevations, negative under water")
    return found
