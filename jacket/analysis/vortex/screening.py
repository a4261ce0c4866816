"""One flow against the modes of the spans: reduced velocity, stability, lock-in, amplitude and stress."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from jacket.analysis.vortex.flows import Speeds
from jacket.analysis.vortex.frames import Screened
from jacket.analysis.vortex.frequencies import SpanModes
from jacket.analysis.vortex.results import Shedding
from jacket.arrays import Floats
from jacket.codes.sn import CURVES, cycle_damage
from jacket.codes.vortex import amplitude_across, amplitude_in_line, reduced_velocity, stability_parameter
from jacket.loads.exposure import ON_BOUNDARY
from jacket.model.local_hazards import VortexRules
from jacket.model.members import is_wishbone

BUCKLED = 0.9999  # the most of N/Ncr that counts, so that a frequency stays above zero


class Fluid(NamedTuple):
    """What flows, and the elevations between which it does."""

    is_water: bool
    bottom: float = -np.inf
    top: float = np.inf
    clean: bool = False


def screen(
    frame: Screened, modes: SpanModes, fluid: Fluid, flows: Iterable[Speeds], compression: Floats, rules: VortexRules
) -> dict[str, Shedding]:
    """For each member that the fluid reaches, the worse of its two spans. With no flows, only the speeds of onset."""
    spans, layout = frame.beams.spans, frame.loaded.layout
    diameter, exposed, unit_stress = _exposed(frame, modes, fluid)
    reached = exposed > 0
    squeezed = compression / modes.buckling_load
    frequency = modes.frequency * np.sqrt(1 - np.minimum(squeezed, BUCKLED))

    speed, kc, source = np.zeros(len(diameter)), np.zeros(len(diameter)), np.full(len(diameter), None)
    density, given = (
        np.full(len(diameter), layout.site.water_density if fluid.is_water and layout.site else rules.air_density),
        False,
    )
    for flow in flows:
        own = flow.speed * flow.period / diameter if np.isfinite(flow.period) else np.full(len(speed), np.inf)
        # A wave that is long enough to act as a current goes before any that is not.
        steady, was_steady = own > rules.least_kc, kc > rules.least_kc
        wins = (steady & ~was_steady) | ((steady == was_steady) & (flow.speed > speed * (1 + 1e-6)))
        speed[wins], kc[wins], source[wins], density[wins], given = (
            flow.speed[wins],
            own[wins],
            flow.source,
            flow.density,
            True,
        )

    damping = rules.water_damping if fluid.is_water else rules.air_damping
    stability = (
        stability_parameter(damping, modes.modal_mass / np.where(reached, exposed, 1.0), 1.0, diameter) / density
    )
    vr, steady = np.asarray(reduced_velocity(speed, frequency, diameter)), kc > rules.least_kc
    least_across = rules.across[0] if fluid.is_water else rules.in_wind[0] / rules.strouhal
    can_in_line = fluid.is_water & (stability <= rules.in_line_stability)
    # A flow passes through every speed below its greatest, so only the lower end of each range can clear a span.
    across, in_line = steady & (vr >= least_across), steady & can_in_line & (vr >= rules.in_line[0])
    shape_factor = np.where(frame.beams.cantilever, *rules.shape_factors[::-1])
    amplitude = diameter * np.where(
        across,
        amplitude_across(stability, shape_factor, rules.strouhal, rules.across_amplitude),
        amplitude_in_line(stability, rules.in_line_amplitude, rules.in_line_stability),
    )
    locked, stress = across | in_line, amplitude * unit_stress
    damage = cycle_damage(CURVES["seawater-cp" if fluid.is_water else "air"], 2 * rules.scf * stress)
    passed = ~locked | (stress <= (rules.allowable_stress or -1.0))

    def where(applies: Any, values: Any) -> list[Any]:
        return np.where(applies, np.asarray(values).astype(object), np.full(len(speed), None)).tolist()

    names = layout.member_names
    columns = (
        [tuple(names[member] for member in chain) for chain in spans.members],
        spans.length.tolist(),
        where(~np.isnan(modes.fixity), modes.fixity),
        *(values.tolist() for values in (squeezed, frequency, diameter, stability)),
        where(can_in_line, rules.in_line[0] * frequency * diameter),
        (least_across * frequency * diameter).tolist(),
        where(given, speed),
        source.tolist(),
        where(given, vr),
        where(given & np.isfinite(kc) & (kc > 0), kc),
        where(locked, np.where(across, "across", "in line")),
        where(locked, amplitude),
        where(locked, stress),
        where(locked & (damage > 0), 1 / np.maximum(3600 * frequency * damage, 1e-300)),
        where(given, passed),
        modes.frequency_from.tolist(),
    )
    rows = list(zip(*columns, strict=True))
    # The span that locks in at the lower speed, unless only the other one fails.
    rank = np.where(reached, np.where(passed, 1.0, 1e-9) * frequency * diameter, np.inf)[spans.of_piece]
    worse = np.take_along_axis(spans.of_piece, (rank[:, 1:] < rank[:, :1] * (1 - 1e-6)).astype(int), axis=1)[:, 0]
    return {
        name: Shedding(*rows[span]) if one.check else replace(Shedding(*rows[span]), passed=None)
        for name, one, span in zip(names, layout.members, worse.tolist(), strict=True)
        if span >= 0 and reached[span] and not is_wishbone(one)
    }


def _exposed(frame: Screened, modes: SpanModes, fluid: Fluid) -> tuple[Floats, Floats, Floats]:
    """By span: D and the integral of φ² over the part in the fluid, and the greatest stress at unit amplitude."""
    layout, exposure, at, count = frame.loaded.layout, frame.loaded.exposure(), modes.at, len(modes.frequency)
    segment, z = layout.segment_at(at.member, at.position), layout.points(at.member, at.position)[:, 2]
    about_y = at.plane == 0
    size = exposure.widths(segment, at.position)[at.plane, np.arange(len(z))]  # across the flow that drives this plane
    if not fluid.clean:
        size = size + 2 * exposure.growth(segment, z).thickness * (size > 0)
    inside = (z >= fluid.bottom - ON_BOUNDARY) & (z <= fluid.top + ON_BOUNDARY) & (size > 0)
    weight = at.weight * modes.deflection**2 * inside
    exposed = np.bincount(at.span, weight, count)
    diameter = np.sqrt(np.bincount(at.span, weight * size**2, count) / np.maximum(exposed, 1e-300))
    depth, width, iy, iz = (layout.property_at(name, segment, at.position) for name in ("depth", "width", "iy", "iz"))
    stress = np.abs(modes.moment) * np.where(about_y, depth / iy, width / iz) / 2
    greatest = np.maximum.reduceat(stress, np.searchsorted(at.span, np.arange(count)))
    return np.where(exposed > 0, diameter, 1.0), exposed, greatest
