"""The design cases' envelope, for every member and joint of the model. NaN stands where there is no value."""

import numpy as np

from jacket.analysis.design.results import Design
from jacket.analysis.inplace.case_results import MEMBER_KEYS, Governing, table_of
from jacket.analysis.inplace.results import Results, loaded_frame_of
from jacket.arrays import Floats
from jacket.model.model import design_cases

Places = dict[str, tuple[str, Governing]]  # by member: a case, and where in it


def by_case(results: Results, key: str) -> Floats:
    """One extreme, with the design cases along the first axis."""
    return np.array([table_of(results.cases[c]).envelope.extremes[key].value for c in design_cases(results.model)])


def member_envelope(results: Results) -> dict[str, Floats]:
    structural = loaded_frame_of(results).layout.structural
    found = {name: np.full(len(structural), np.nan) for name in MEMBER_KEYS}
    if cases := design_cases(results.model):
        for name, key in MEMBER_KEYS.items():
            found[name][structural] = by_case(results, key).max(axis=0) * (-1 if name == "axial_min" else 1)
        found["stress"][np.flatnonzero(structural)[~table_of(results.cases[cases[0]]).names.sized]] = np.nan
    return found


def movement_envelope(results: Results) -> Floats:
    """The least and the greatest of each movement, (2, joints, 6)."""
    found = np.full((2, len(results.model.joints), 6), np.nan)
    if cases := design_cases(results.model):
        rows = list(table_of(results.cases[cases[0]]).names.joints.values())
        found[0, rows] = -by_case(results, "-movements").max(axis=0)[rows]
        found[1, rows] = by_case(results, "movements").max(axis=0)[rows]
    return found


def utilisations(design: Design) -> Floats:
    """A member that was checked only in part has a value only if it fails even so."""
    partly = {item.name for item in design.not_checked if item.kind == "member"}
    found = {name: c.utilisation for name, c in design.members.items() if name not in partly or c.utilisation > 1}
    return np.array([found.get(name, np.nan) for name in design.results.model.members])


def stress_places(results: Results) -> Places:
    """Where each member is stressed most. One whose section has no size is left out."""
    cases = design_cases(results.model)
    if not cases:
        return {}
    tables, worst, found = [table_of(results.cases[c]) for c in cases], by_case(results, "stress").argmax(axis=0), {}
    for name, row in tables[0].names.members.items():
        table = tables[worst[row]]
        stress = table.envelope.extremes["stress"]
        if table.names.sized[row]:
            found[name] = cases[worst[row]], table.governing(stress.instant[row], float(stress.position[row]))
    return found


def known(values: Floats) -> list:
    """As lists, with None for NaN."""
    return np.where(np.isnan(values), None, values).tolist()  # type: ignore[call-overload]
