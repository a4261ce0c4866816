"""Spans that vibrate together with what holds them, as conductors do with their guide frames.

A span on springs knows little of the mass behind them, so its frequency is held against the modes of the whole frame.
"""

import numpy as np

from jacket.arrays import Bools, Floats
from jacket.dynamics.modal_basis import Modal, modes_of
from jacket.geometry.free_spans import ELEMENTS, Points
from jacket.loads.inertia import Inertia
from jacket.statics.span_beams import SpanBeams
from jacket.statics.structure import Structure

MOST_MODES, MOST_SPANS = 100, 1500  # a larger frame's lowest modes would take long, and reach few of its spans
LEADS, BENDS = 2 / 3, 0.5  # of the mode's greatest movement; and of the span's own, off the line between its ends
FIRM, SHARE = 0.6, 0.1  # of its own frequency, and of the mode's mass: a span between firm ends needs one of them
ALIKE = 0.98  # above which the two frequencies differ only as the two meshes and rotary inertia do
MARGIN = 0.55  # on a span whose supports give, above the modes that were found


def with_the_frame(
    structure: Structure, beams: SpanBeams, inertia: Inertia, at: Points, alone: Floats, modal_mass: Floats
) -> tuple[Floats, np.ndarray]:
    """By span: the frequency, never above that of the span `alone`, and whether "span", "frame" or "margin" gave it."""
    lowest, reach = np.full(len(alone), np.inf), 0.0
    lateral = beams.springs[:, :, 0]
    gives = (np.isfinite(lateral) & (lateral > 0)).any(axis=1)
    if len(alone) <= 2:  # the span, in its two planes, is the whole frame
        reach = np.inf
    elif len(alone) <= MOST_SPANS and inertia.strips.value.any():
        modal = modes_of(structure, inertia, min(len(alone), MOST_MODES), 0.0)
        hertz = modal.omega / (2 * np.pi)
        # Far below its own frequency, a span between firm ends is bent by the frame and drives nothing.
        peak = _leading(modal, beams, at, loose := gives | beams.cantilever)
        drives = loose[:, None] | (hertz >= FIRM * alone[:, None]) | (modal_mass[:, None] * peak**2 >= SHARE)
        lowest, reach = np.where(drives & (peak > 0), hertz, np.inf).min(axis=1), hertz[-1]
    reduced = np.where(gives, np.maximum(MARGIN * alone, reach), np.inf)
    found = np.minimum(lowest, reduced)
    is_lower = found < ALIKE * alone
    return np.where(is_lower, found, alone), np.where(is_lower, np.where(lowest <= reduced, "frame", "margin"), "span")


def _leading(modal: Modal, beams: SpanBeams, at: Points, loose: Bools) -> Floats:
    """(spans, modes): its peak, if it is among what moves most and bends; zero if it only rides on the sway."""
    spans, axes = beams.spans, beams.spans.layout.axes
    at = Points(*(column[at.weight == 0] for column in at))  # the ends of the strips are close enough together
    moved = modal.along(at.member, at.position)[:, :3]
    across = axes[spans.ends.member[spans.end[:, 0]], 2 - spans.plane[:, 0]]
    deflection = np.einsum("pd,pdm->pm", np.matvec(axes[at.member], across[at.span]), moved)
    x = (at.element + at.t) / ELEMENTS
    order, first = np.lexsort((x, at.span)), np.searchsorted(at.span, np.arange(len(across)))
    start, end = deflection[order[first]], deflection[order[np.append(first[1:], len(x)) - 1]]
    off_line = deflection - start[at.span] - x[:, None] * (end - start)[at.span]
    peak, bent = (np.maximum.reduceat(np.abs(values), first) for values in (deflection, off_line))
    bent = np.maximum(bent, np.abs(end - start) * loose[:, None])
    return peak * ((peak >= LEADS * np.linalg.norm(moved, axis=1).max(axis=0)) & (bent >= BENDS * peak))
