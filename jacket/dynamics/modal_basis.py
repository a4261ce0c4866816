"""The lowest natural modes, scaled to unit modal mass."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import LinearOperator, eigsh

from jacket.arrays import GAUSS_WEIGHTS, LAGRANGE, Floats, Ints, gauss_points, split
from jacket.dynamics.linear_piles import OnPiles, linear_structure
from jacket.dynamics.pile_mass import with_pile_mass
from jacket.errors import InputError, gathered, listed
from jacket.frame.assembly import diagonal
from jacket.frame.beams import Beams, flexible_spans
from jacket.frame.shapes import Inner, classical_shapes, inner_shapes, point_shapes
from jacket.loads.inertia import Inertia, as_points, cut_at_nodes, masses_of_loads, platform_inertia, water_for_mass
from jacket.loads.loadset import JointLoads, LoadSet, StripLoads, combine
from jacket.model.dynamics import MOST_DIVISIONS
from jacket.model.held_back import released
from jacket.parallel.progress import under_way
from jacket.statics.gaps import linearity_warnings
from jacket.statics.idle_turns import require_no_idle_mass
from jacket.statics.loaded_frame import LoadedFrame
from jacket.statics.structure import Structure

# The longest element, in radians of a bending wave and of any other. Each leaves an error of about 0.1 %.
BENDING, STRETCHING = 1.0, 0.15
POINTS_AT_ONCE = 20_000


@dataclass(frozen=True, eq=False)
class Modal:
    """The last axis of each array runs over the modes."""

    structure: Structure
    inertia: Inertia
    inner: Inner
    omega: Floats
    damping: float
    unknowns: Floats  # the frame's
    inner_loads: Floats
    warnings: tuple[str, ...]

    @property
    def joints(self) -> Floats:
        return (self.structure.frame.links @ self.unknowns).reshape(-1, 6, len(self.omega))[: len(self.inertia.joints)]

    def along(self, member: Ints, position: Floats) -> Floats:
        """The six local movements of points on members."""
        ends, found = self.structure.frame.gather @ self.unknowns, np.empty((len(member), 6, len(self.omega)))
        for first in range(0, len(member), POINTS_AT_ONCE):
            part = slice(first, first + POINTS_AT_ONCE)
            outer, inner = point_shapes(self.structure.elements, self.inner, member[part], position[part])
            found[part] = (outer @ ends + inner @ self.inner_loads).reshape(-1, 6, len(self.omega))
        return found

    def forces(self, loads: LoadSet) -> Floats:
        """The work of some loads through each mode."""
        member, position, value = as_points(loads.strips, loads.points)
        on_joints = np.einsum("jd,jdm->m", loads.joints.value, self.joints[loads.joints.joint])
        return on_joints + np.einsum("pd,pdm->m", value, self.along(member, position))


def inertia_loads(modal: Modal) -> list[LoadSet]:
    """For each mode, the static load that bends the frame into it: omega² M phi."""
    strips, points = modal.inertia.strips, modal.inertia.points
    along = modal.along(*as_points(strips, points)[:2]) * modal.omega**2
    on_joints, count = modal.inertia.joints @ modal.joints * modal.omega**2, 4 * len(strips.member)
    return [
        LoadSet(
            joints=JointLoads(np.arange(len(on_joints)), on_joints[..., i]),
            points=points._replace(value=points.value * along[count:, :, i]),
            strips=strips._replace(value=strips.value * along[:count, :, i].reshape(-1, 4, 6)),
        )
        for i in range(len(modal.omega))
    ]


def modal_basis(
    loaded: LoadedFrame,
    count: int | None = None,
    damping: float | None = None,
    dry: bool = False,
    divisions: int | None = None,
) -> Modal:
    """Each member is divided as finely as the highest mode needs, or else into that many classical elements."""
    settings, structure = loaded.model.dynamics, linear_structure(loaded)
    count, weights = count or settings.modes, _mass_loads(loaded)
    inertia = platform_inertia(
        loaded.exposure(), combine((f, loaded.applied[name]) for name, f in weights.items()), dry, settings.mass
    )
    require_no_idle_mass(structure, inertia.joints)
    doubts = (
        released(settings.held_back) + _doubts(loaded, weights, inertia) + list(loaded.responder.structure.warnings)
    )
    if isinstance(structure, OnPiles):
        inertia = with_pile_mass(inertia, structure, settings.mass, dry)
    modal = modes_of(structure, inertia, count, damping or settings.damping, divisions)
    return replace(modal, warnings=(*doubts, *modal.warnings))


@under_way("Finding modes")
def modes_of(structure: Structure, inertia: Inertia, count: int, damping: float, divisions: int | None = None) -> Modal:
    layout, doubts = structure.layout, []

    def solved(parts: Ints) -> tuple[Inertia, Inner, Floats, Floats, Floats]:
        parts = np.where(layout.structural, np.minimum(parts, MOST_DIVISIONS), 1)
        cut, inner = _cut(inertia, structure.elements.beams, parts), inner_shapes(structure.elements, parts)
        return cut, inner, *_lowest(structure, _mass_matrix(structure, cut, inner, bool(divisions)), inner, count)

    first = np.full(len(layout.length), divisions or 1 + 2 * count // max(1, int(layout.structural.sum())))
    if (springs := structure.elements.beams.springs) and divisions is None:
        first[springs.member] = np.maximum(first[springs.member], 2)  # however stiff, it can bounce on its springs
    found = solved(first)
    # A coarse mesh overstates every frequency, so what it asks for is enough.
    if divisions is None and ((needed := _divisions(structure, inertia, found[2][-1])) > first).any():
        found = solved(np.maximum(needed, first))
        if (_divisions(structure, inertia, found[2][-1]) > 2 * MOST_DIVISIONS).any():
            doubts.append("the highest of these modes are short against the members, and may be over 0.5 % too high")
    return Modal(structure, *found[:3], damping, *found[3:], tuple(doubts))


def _cut(inertia: Inertia, beams: Beams, divisions: Ints) -> Inertia:
    """With no strip across an inner node or a spring, where the shapes have corners."""
    if beams.springs is None:
        return cut_at_nodes(inertia, beams.length, divisions)
    member, start, end, value = inertia.strips
    first, last = flexible_spans(beams)[member].T
    shares = np.minimum(np.arange(divisions.max() + 1) / divisions[member, None], 1.0)
    parent, a, b = split(start, end, first[:, None] + (last - first)[:, None] * shares)
    t = (gauss_points(a, b) - start[parent, None]) / (end - start)[parent, None]
    value = np.maximum(t[:, :, None] ** np.arange(4) @ LAGRANGE @ value[parent], 0.0)
    return replace(inertia, strips=StripLoads(member[parent], a, b, value))


def _mass_loads(loaded: LoadedFrame) -> dict[str, float]:
    factors: dict[str, float] = {}
    for case, factor in loaded.model.dynamics.mass_loads.items():
        for name, own in loaded.cases[case].loads.items():
            factors[name] = factors.get(name, 0.0) + factor * own
    return factors


def _doubts(loaded: LoadedFrame, weights: dict[str, float], inertia: Inertia) -> list[str]:
    def mass(loads: LoadSet) -> float:
        joints, points, strips = masses_of_loads(loaded.layout, loads, loaded.model.dynamics.mass.load_direction)
        return joints.sum() + points.sum() + strips @ GAUSS_WEIGHTS @ (loads.strips.end - loads.strips.start)

    model, found = loaded.model, []
    own = as_points(inertia.strips, inertia.points).value[:, 0].sum() + inertia.joints[:, 0, 0].sum()
    shaken = {name for case in loaded.cases.values() if case.earthquakes for name in case.loads}
    unnamed = [name for name in loaded.applied if not weights or (name in shaken and name not in weights)]
    if heavy := [name for name in unnamed if mass(loaded.applied[name]) > 0.02 * own]:
        found.append(f"these loads press down but are not counted as mass: {listed(heavy)}; see [dynamics] mass_loads")
    if inertia.dropped > 1e-3 * own:
        found.append(f"upward loads in mass_loads, worth {inertia.dropped:.4g} kg, take no mass away")
    if model.dynamics.pile_case is None and any(getattr(one, "pile", None) for one in model.supports.values()):
        found.append(
            "the piles are linearised at rest, where they are stiffest; [dynamics] pile_case sets a load level"
        )
    rules = model.dynamics.mass
    site = water_for_mass(loaded.layout.site, rules)
    has_wet_plates = site and any((one.corners[..., 2] < site.still_water).any() for one in loaded.layout.plates)
    if has_wet_plates and (rules.plate_added_mass or any(one.added_mass for one in rules.plates.values())):
        found.append("a plate under water carries the added mass of a disc of its area; SACS's own rule is not known")
    if model.options.p_delta:
        found.append("P-delta does not enter the modes")
    uses = Counter(name for case in model.dynamics.mass_loads for name in loaded.cases[case].loads)
    if repeated := [name for name, count in uses.items() if count > 1 and mass(loaded.applied[name]) > 0]:
        subject = "these loads are mass several times over, once for each case that mass_loads or LCSEL names"
        found.append(gathered(subject, repeated))
    return found + linearity_warnings(loaded.layout)


def _divisions(structure: Structure, inertia: Inertia, omega: float) -> Ints:
    beams, strips = structure.elements.beams, inertia.strips
    mass, compliance = np.zeros((2, len(beams.length), 6))
    np.maximum.at(mass, strips.member, strips.value.max(axis=1))
    np.maximum.at(compliance, beams.part_member, beams.compliance)
    bending = (omega**2 * mass[:, 1:3].max(axis=1) * compliance[:, 4:].max(axis=1)) ** 0.25 / BENDING
    stretching = omega * np.sqrt((mass * compliance)[:, :4].max(axis=1)) / STRETCHING
    return np.ceil(beams.length * np.maximum(bending, stretching)).astype(int) * structure.layout.structural


def _mass_matrix(structure: Structure, inertia: Inertia, inner: Inner, classical: bool) -> sparse.csr_array:
    """On the frame's free unknowns, and then the inner shapes."""
    frame, (member, position, mass) = structure.frame, as_points(inertia.strips, inertia.points)
    size = frame.gather.shape[0] + inner.loads.shape[0]
    local, shapes_at = sparse.csr_array((size, size)), classical_shapes if classical else point_shapes
    for first in range(0, len(member), POINTS_AT_ONCE):
        part = slice(first, first + POINTS_AT_ONCE)
        shapes = sparse.hstack(shapes_at(structure.elements, inner, member[part], position[part]), format="csr")
        local += sparse.csr_array(shapes.T) @ (sparse.diags_array(mass[part].ravel()) @ shapes)
    spread = sparse.block_diag([frame.gather[:, frame.free], inner.loads], format="csr")
    joints = sparse.csr_array(frame.links[: 6 * len(inertia.joints)][:, frame.free])
    joints.resize((joints.shape[0], spread.shape[1]))
    return sparse.csr_array(spread.T @ local @ spread + joints.T @ diagonal(inertia.joints) @ joints)


def _lowest(structure: Structure, M: sparse.csr_array, inner: Inner, count: int) -> tuple[Floats, Floats, Floats]:
    """M phi = K phi / omega², by Lanczos on the factorised stiffness. Massless directions then do no harm."""
    frame = structure.frame
    size, free = M.shape[0], len(frame.free)
    if not M.diagonal().any():
        raise InputError("nothing that can move has any mass; give the materials a density, or add [masses]")
    outer = sparse.csr_array(frame.stiffness + frame.springs)[frame.free][:, frame.free]
    K = sparse.block_diag([outer, sparse.eye_array(size - free)], format="csr")
    if size < max(400, 4 * count):
        values, shapes = linalg.eigh(M.toarray(), K.toarray())
    else:
        inverse = LinearOperator(
            K.shape,
            lambda x: np.concatenate([frame.factor.solve(x[:free].reshape(-1, 1))[:, 0], x[free:].ravel()]),
            dtype=float,
        )
        start = np.random.default_rng(0).standard_normal(size)
        # Two spare modes and a tight tolerance bring out both of the twins that a symmetric frame has.
        values, shapes = eigsh(M, count + 2, K, Minv=inverse, which="LA", v0=start, tol=1e-12)
    order = np.argsort(-values)[:count]
    order = order[values[order] > 1e-12 * values.max()]
    omega = values[order] ** -0.5
    shapes, unknowns = shapes[:, order] * omega, np.zeros((frame.stiffness.shape[0], len(order)))
    unknowns[frame.free] = shapes[:free]
    return omega, unknowns, inner.loads @ shapes[free:]
