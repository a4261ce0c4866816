"""The results of an analysis."""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from jacket.analysis.inplace.case_results import CaseResult, Governing, MemberEnvelope, Table, case_result, table_of
from jacket.analysis.inplace.earthquake_results import EarthquakeResult
from jacket.analysis.inplace.json_text import case_json
from jacket.analysis.inplace.member_diagrams import MemberForces, member_forces
from jacket.analysis.inplace.pile_profile import PileProfile, pile_profile
from jacket.analysis.inplace.records import TABLES, Records
from jacket.analysis.inplace.sea_results import SeaResult
from jacket.analysis.inplace.weight_summary import ModelSummary
from jacket.arrays import take
from jacket.errors import Gathered, InputError, located, unknown
from jacket.json_values import json_value
from jacket.model.display import Displayed, counted
from jacket.model.model import Model, design_cases
from jacket.soil.piles import pile_forces
from jacket.statics.envelope import envelope_of, shaken_envelope
from jacket.statics.loaded_frame import LoadedFrame, quakes_of, response_at, set_moving, state_at, with_earthquakes
from jacket.statics.shaken_piles import shaken_piles
from jacket.version import FORMAT, VERSION


@dataclass(frozen=True, eq=False)
class Results(Displayed):
    model: Model = field(repr=False)
    summary: ModelSummary
    seas: Mapping[str, SeaResult]
    cases: Mapping[str, CaseResult] = field(repr=False)
    warnings: tuple[str, ...]
    _loaded_frame: LoadedFrame = field(repr=False)
    earthquakes: Mapping[str, EarthquakeResult] = field(default_factory=dict)

    def __repr__(self) -> str:
        counts = f"{counted(len(self.cases), 'case')}, {counted(len(self.warnings), 'warning')}"
        return f"<Results {self.model.title!r}: {counts}>"

    def records(self, table: Literal["members", "joints", "reactions"], case: str | None = None) -> Records:
        """Flat rows in SI that `pandas.DataFrame` accepts, for one case or for every design case."""
        if table not in TABLES:
            raise InputError(unknown("table", table, TABLES))
        if case is not None:
            self._require(case)
        cases = design_cases(self.model) if case is None else (case,)
        return [row for name in cases for row in TABLES[table](self.model, name, table_of(self.cases[name]))]

    def at(self, case: str, heading: float, phase: float) -> CaseResult:
        """The forces that act together at any one heading and phase, swept or not."""
        self._require(case, heading, phase)
        loaded, parts = self._loaded_frame, set_moving(self._loaded_frame.cases[case])
        with located(self.model.source.origins):
            response = response_at(loaded, parts, heading, phase)
        place = np.array([[heading], [phase]], dtype=float)[:, : len(parts.seas)]
        names = table_of(self.cases[case]).names
        if quakes := quakes_of(loaded, parts):
            envelope = shaken_envelope(loaded.responder, with_earthquakes(loaded, parts, response), quakes)
            return case_result(loaded, Table(envelope, names, *place))
        return case_result(loaded, Table(envelope_of(loaded.responder, response), names, *place))

    def member_forces(
        self, member: str, case: str, heading: float | None = None, phase: float | None = None
    ) -> MemberForces:
        """Load and forces along a member, by default where its stress is greatest."""
        self._require(governing_case(self, member, case), heading, phase)
        parts = self._loaded_frame.cases[case]
        if not (parts.seas or parts.frozen):
            heading = phase = None
        elif heading is None or phase is None:
            heading, phase = self._governing(member, case, heading, phase)
        with located(self.model.source.origins):
            return member_forces(self._loaded_frame, member, case, heading, phase)

    def pile_profile(
        self, pile: str, case: str | None = None, heading: float | None = None, phase: float | None = None
    ) -> PileProfile:
        """A pile along its length, with its head's stiffness. By default where its head is sheared most."""
        foundation = self._loaded_frame.foundation
        joints = [placed.joint for placed in foundation.placed] if foundation else []
        if foundation is None or pile not in joints:
            raise InputError(unknown("pile", pile, joints))

        def most_shear(name: str) -> tuple[float, Governing]:
            found = self.cases[name].reactions[pile]
            sizes = [
                (abs(getattr(found, side)[i]), found.governing[side][i]) for side in ("min", "max") for i in (0, 1)
            ]
            return max(sizes, key=lambda size: size[0])

        case = case or max(design_cases(self.model), key=lambda name: most_shear(name)[0])
        self._require(case, heading, phase)
        usual, parts = most_shear(case)[1], self._loaded_frame.cases[case]
        if usual.heading is None:
            heading = phase = None
        else:
            heading = usual.heading if heading is None else heading
            phase = usual.phase if phase is None else phase
            parts = set_moving(parts)
        steady, state = state_at(self._loaded_frame, parts, heading or 0.0, phase or 0.0)
        if quakes := quakes_of(self._loaded_frame, parts):  # under the inertia loads that bend it most
            state = shaken_piles(foundation, self._loaded_frame.responder.structure.frame, steady, quakes)
            moments = np.abs(pile_forces(foundation.piles, state).moment[:, joints.index(pile)])
            state = take(state, [int(moments.max(axis=(1, 2)).argmax())])
        assert state is not None
        return pile_profile(foundation, state, joints.index(pile), case, heading, phase)

    def to_dict(self) -> dict[str, Any]:
        """What `jacket run --json` prints."""
        return overview(self) | {"cases": {name: json.loads(case_json(case)) for name, case in self.cases.items()}}

    def _require(self, case: str, *angles: float | None) -> None:
        if case not in self.cases:
            raise InputError(unknown("case", case, self.cases))
        if not all(math.isfinite(angle or 0.0) for angle in angles):
            raise InputError("a heading and a phase must be finite numbers")

    def _governing(
        self, member: str, case: str, heading: float | None, phase: float | None
    ) -> tuple[float | None, float | None]:
        """Fill in whichever of heading and phase is missing with the one that stresses the member most."""
        if heading is None and phase is None:
            at = worst_place(self.cases[case].members[member])
            return at.heading, at.phase
        set_moving(self._loaded_frame.cases[case])
        table = table_of(self.cases[case])
        solved = zip(table.headings.tolist(), table.phases.tolist(), strict=True)
        places = {(h if heading is None else heading, p if phase is None else phase): None for h, p in solved}
        return max(places, key=lambda place: severity(self.at(case, *place).members[member]))


def severity(envelope: MemberEnvelope) -> tuple[float, float, float]:
    """What ranks members and cases: the stress or, for a section without a size, the bending and the axial force."""
    return envelope.stress or 0.0, envelope.bending, max(map(abs, envelope.axial))


def worst_place(envelope: MemberEnvelope) -> Governing:
    return envelope.governing["bending" if envelope.stress is None and envelope.bending else "stress"]


def governing_case(results: Results, member: str, case: str | None = None, swept: bool = False) -> str:
    """The case that is named or, failing that, the design case that stresses the member most.

    `swept` prefers those that have several positions.
    """
    if case is not None and case not in results.cases:
        raise InputError(unknown("case", case, results.cases))
    cases = design_cases(results.model) if case is None else (case,)
    if member not in results.model.members or not cases:
        raise InputError(unknown("member", member, results.model.members) if cases else "the model has no case")
    if member not in results.cases[cases[0]].members:
        raise InputError(f"{member} is an appurtenance, which has no stiffness and so no forces")
    moving = [name for name in cases if swept and loaded_frame_of(results).cases[name].seas]
    return max(moving or cases, key=lambda name: severity(results.cases[name].members[member]))


def loaded_frame_of(results: Results) -> LoadedFrame:
    return results._loaded_frame


def overview(results: Results) -> dict[str, Any]:
    """Everything in the JSON but the cases."""
    return {
        "format": FORMAT,
        "version": VERSION,
        "title": results.model.title,
        "warnings": list(map(str, results.warnings)),
        "warning_lists": [
            {"warning": str(one), "subject": one.subject, "names": list(one.names)}
            for one in results.warnings
            if isinstance(one, Gathered)
        ],
        "model": json_value(results.summary),
        "seas": json_value(results.seas),
    } | ({"earthquakes": json_value(results.earthquakes)} if results.earthquakes else {})
