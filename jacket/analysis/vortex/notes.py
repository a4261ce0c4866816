"""What the screening has to tell the engineer: what it left out, what it assumed, and what it doubts."""

from collections.abc import Callable, Mapping

from jacket.analysis.design.results import Unchecked
from jacket.analysis.vortex.results import Shedding
from jacket.analysis.vortex.together import MARGIN
from jacket.errors import gathered
from jacket.model.local_hazards import VortexRules
from jacket.model.members import Member, is_wishbone, segments_of
from jacket.model.model import Model
from jacket.model.sections import Cone, Tube, properties

Found = Mapping[str, Mapping[str, Shedding]]


def unscreened(model: Model, flows: Found) -> list[Unchecked]:
    sizeless = {name for name, one in model.sections.items() if not min(properties(one).depth, properties(one).width)}
    found = [
        Unchecked("member", name, "its section has no width and depth")
        for name, one in model.members.items()
        if one.check and not is_wishbone(one) and any(part.section in sizeless for part in segments_of(one))
    ]
    if all(one.passed is None for rows in flows.values() for one in rows.values()):
        found.append(Unchecked("model", "flows", "no flow reaches a member that is checked; give a sea or a yard wind"))
    if model.source.unapplied:
        found.append(Unchecked("model", "input", "some of it is not supported and was left out"))
    return found


def _is_round(model: Model, member: Member) -> bool:
    return all(isinstance(model.sections[part.section], Tube | Cone) for part in segments_of(member))


def scope(model: Model, flows: Found, rules: VortexRules) -> tuple[str, ...]:
    calm = [flow for flow, rows in flows.items() if all(one.speed is None for one in rows.values())]
    members = model.members.values()
    origins = {one.frequency_from for rows in flows.values() for one in rows.values()}
    notes = {
        "Each span is screened in its lowest mode, with the greatest speed normal to it acting all along it.": True,
        "The current is not blocked or shielded. Wakes, and the sway of the whole frame, are not screened.": True,
        f"No wind is given for: {', '.join(calm)}. Only the speeds of onset are listed.": calm,
        "The tow is not screened; give tow_wind or a transport stage.": not any(
            flow.startswith("tow") for flow in flows
        ),
        "In the yard the frame keeps the supports that it has in place.": True,
        "Compression is the greatest in any design case, with that case's factors.": rules.compression,
        "Compression does not lower the frequencies, as the model asks.": not rules.compression,
        "Joints are rigid, so a welded brace may be less fixed than is found; `fixity` sets it.": rules.fixity is None
        and not model.options.joint_flexibility,
        f"A wave with u T/D up to {rules.least_kc:g} is not taken to cause lock-in.": "waves" in flows,
        "Shapes other than tubes take a tube's rules, with no added mass, galloping or twist.": not all(
            _is_round(model, one) for one in members
        ),
        "Appurtenances are pinned where they run through a rigid support, and fixed where they end on one.": any(
            one.role == "appurtenance" for one in members
        ),
        "A span that bends in a lower mode of the frame takes that frequency, with its own Ks and shape.": "frame"
        in origins,
        f"Above the frame's modes that were found, a span whose supports give takes down to {MARGIN:g} of its "
        "frequency.": "margin" in origins,
        "An amplitude and its stress are the peak of the range, however little the speed passes the onset.": True,
        "The overrides of seas and load cases are not applied.": any(
            [*(sea.overrides for sea in model.seas.values()), *(case.overrides for case in model.loads.values())]
        ),
        f"A life is in unbroken lock-in, on the curve for tubular joints with an SCF of {rules.scf:g}.": True,
    }
    return tuple(note for note, applies in notes.items() if applies)


def unconfirmed(rules: VortexRules) -> tuple[str, ...]:
    return (
        f"Damping is {rules.water_damping:g} in water and {rules.air_damping:g} in air; Ca is {rules.added_mass:g}.",
        f"In water, lock-in starts at Vr = {rules.in_line[0]:g} in line, if Ks is at most {rules.in_line_stability:g}, "
        f"and at {rules.across[0]:g} across. A wave acts as a current where u T/D is over {rules.least_kc:g}.",
        f"In wind, it starts at Vr = {rules.in_wind[0]:g}/St, with St = {rules.strouhal:g}.",
        f"Across the flow, A/D = {rules.across_amplitude:g} g/√(0.06 + (2π St² Ks)²), with g = "
        f"{rules.shape_factors[0]:g}, or {rules.shape_factors[1]:g} for a cantilever.",
        f"In line, A/D falls from {rules.in_line_amplitude:g} as Ks rises.",
    )


def doubts(model: Model, flows: Found, rules: VortexRules) -> list[str]:
    def top(flow: str) -> float:
        return rules.across[1] if flow in ("current", "waves") else rules.in_wind[1] / rules.strouhal

    def short_wave(one: Shedding) -> bool:
        return one.kc is not None and one.kc <= rules.least_kc

    tests: dict[str, Callable[[str, Shedding], object]] = {
        "the compression reaches the buckling load of the span alone, so it has next to no frequency": (
            lambda _, one: one.compression >= 1
        ),
        "the flow passes the range of the lowest mode, and higher modes, with higher stresses, are not screened": (
            lambda flow, one: one.locks_in and (one.reduced_velocity or 0) > top(flow)
        ),
        f"a wave passes the speed of onset across, but with u T/D up to {rules.least_kc:g}, which no rule covers": (
            lambda _, one: short_wave(one) and (one.speed or 0) >= one.onset_across
        ),
    }
    found = {
        subject: [name for flow, rows in flows.items() for name, one in rows.items() if test(flow, one)]
        for subject, test in tests.items()
    }
    found["these lock in, but have check = false and so take no part in the verdict"] = [
        name for rows in flows.values() for name, one in rows.items() if one.locks_in and not model.members[name].check
    ]
    return [gathered(subject, names) for subject, names in found.items() if names]
