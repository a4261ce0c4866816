"""The steady response to loads on cells that repeat: the static one, plus each mode's inertia load."""

from collections.abc import Callable

import numpy as np
from scipy import fft, sparse

from jacket.arrays import Floats, Ints
from jacket.dynamics.amplification import amplifier_of
from jacket.dynamics.modal_basis import Modal
from jacket.frame.assembly import diagonal
from jacket.frame.solver import MANY
from jacket.frame.spans import point_matrices
from jacket.loads.cells import Cells
from jacket.statics.response import Responder, inertial_response

BLOCK = 64  # instants at once
DENSE = 4e6  # section forces times unknowns, up to which a matrix of influences is quicker than solving
SINGLE = np.float32

Respond = Callable[[Floats, float, Floats | None], Floats]


def periodic_responder(responder: Responder, modal: Modal | None, cells: Cells, rows: Ints) -> Respond:
    """From the loads, their period and the water's damping, to those `rows` of the section forces at each instant."""
    static = _static(responder, cells, rows)
    if modal is None:
        return lambda loads, *_: static(loads.reshape(-1, loads.shape[2]), None)
    omega, directions = modal.omega[:, None], list(cells.probes.directions)
    shapes = modal.along(cells.member, cells.position)[:, directions].swapaxes(0, 1).reshape(-1, len(omega)).T
    work = (shapes * np.tile(cells.length, len(directions))).astype(SINGLE)
    on_damping = (work * shapes).astype(SINGLE)
    by_mode = inertial_response(responder, amplifier_of(modal), np.eye(len(omega))).forces
    by_mode = by_mode.reshape(-1, len(omega))[rows].astype(SINGLE)

    def respond(loads: Floats, period: float, water: Floats | None) -> Floats:
        count = loads.shape[2]
        loads, forcing = loads.reshape(-1, count), 2 * np.pi / period * np.arange(count // 2 + 1)
        damping = 2 * modal.damping * omega + (0.0 if water is None else on_damping @ water.reshape(-1, 1))
        beyond_static = 1 / (omega**2 - forcing**2 + 1j * damping * forcing) - 1 / omega**2
        factors = fft.irfft(fft.rfft(work @ loads) * beyond_static, count).astype(SINGLE)
        return static(loads, lambda part: by_mode @ factors[:, part])

    return respond


def _static(
    responder: Responder, cells: Cells, rows: Ints
) -> Callable[[Floats, Callable[[slice], Floats] | None], Floats]:
    """Section forces are those of members with fixed ends, plus those from the movements of the ends."""
    elements, frame, directions = responder.structure.elements, responder.structure.frame, cells.probes.directions
    spans = point_matrices(elements, responder.cuts.stations, cells.member, cells.position, directions)
    lengths = sparse.diags_array(np.tile(cells.length, len(directions)))
    fixed_end, from_start = diagonal(elements.fixity) @ spans.terms.tocsr() @ lengths, responder.from_start[rows]
    at_start = np.arange(fixed_end.shape[0]).reshape(-1, 12)[:, :6].ravel()
    held = sparse.csr_array(from_start @ fixed_end[at_start] + spans.section.tocsr()[rows] @ lengths, dtype=SINGLE)
    loaded = np.flatnonzero(np.diff(fixed_end.indptr))
    fixed_end, on_nodes = fixed_end[loaded].astype(SINGLE), sparse.csr_array(-frame.gather[loaded][:, frame.free].T)
    moved = sparse.csr_array(from_start @ frame.start_stiffness[:, frame.free])
    influence = None
    if moved.shape[0] * moved.shape[1] <= DENSE:
        exact = frame.factor.solve(moved.toarray().T).T
        influence = np.ascontiguousarray(np.where(np.abs(exact) > 1e-12, exact, 0.0), SINGLE)  # tiny numbers are slow
        on_nodes = on_nodes.astype(SINGLE)
    else:  # make the factors for many loads now, so that forks share them
        frame.factor.solve(np.zeros((len(frame.free), MANY)))
    block = BLOCK if influence is None else max(BLOCK, 500_000 // max(held.shape))

    def static(loads: Floats, more: Callable[[slice], Floats] | None) -> Floats:
        forces = np.empty((len(rows), loads.shape[1]), SINGLE)
        for first in range(0, loads.shape[1], block):
            part = slice(first, first + block)
            some = np.ascontiguousarray(loads[:, part], dtype=SINGLE)
            found, nodal = held @ some, on_nodes @ (fixed_end @ some)
            found += moved @ frame.factor.solve(nodal) if influence is None else influence @ nodal
            if more:
                found += more(part)
            forces[:, part] = found
        return forces

    return static
