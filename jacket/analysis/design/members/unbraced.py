"""Members that may buckle over more than the length that they were checked for."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from jacket.analysis.design.basis import Basis
from jacket.analysis.design.members.search import Worst, by_kind, calculate, member_data
from jacket.analysis.design.results import MemberCheck, Unchecked
from jacket.analysis.design.worst import Cases
from jacket.analysis.inplace.case_results import table_of
from jacket.arrays import Bools, Floats, Ints
from jacket.codes.interaction import utilisation
from jacket.errors import gathered
from jacket.frame.beams import N
from jacket.model.design_basis import API_K, FREE_END_K, ISO_K
from jacket.model.sections import both
from jacket.model.units import LENGTH, label, scale


def longer_runs(basis: Basis, worst_of: Mapping[str, Worst], cases: Cases, checks: dict[str, MemberCheck]) -> list[str]:
    """One warning, which starts with the members that pass only because of the shorter length."""
    layout, runs = basis.layout, basis.runs
    if basis.checks.lengths != "member":
        return []
    names, taken = layout.member_names, basis.k * basis.length
    given = np.array([both(one.buckling_length or 0.0) for one in layout.members]).reshape(-1, 2) > 0
    part_of_run = (runs.length > 1.01 * layout.length[:, None]) & (runs.length > 1.01 * taken) & ~given
    cantilever = runs.free_end[:, None] & (FREE_END_K * runs.length > 1.1 * taken) & ~given
    longer = part_of_run | cantilever
    k_of_brace = (API_K if basis.code == "api-wsd" else ISO_K)["brace"]
    crossed = k_of_brace * basis.crossings.length > 1.01 * taken  # and so longer whenever the other diagonal lets go
    unbraced = np.maximum(runs.length * longer, basis.crossings.length * crossed)
    members = np.array([i for i in np.flatnonzero(unbraced.any(axis=1)) if names[i] in checks], dtype=int)
    if not len(members):
        return []

    k = np.where(cantilever, FREE_END_K, np.where(longer, np.minimum(basis.k, 1.0), basis.k))
    length = np.where(longer, runs.length, basis.length)
    bracing = replace(
        basis.bracing,
        length=np.where(longer, runs.length, basis.bracing.length),
        inertia=np.where(longer, runs.inertia, basis.bracing.inertia),
    )
    now = np.array([checks[names[i]].utilisation for i in members])
    over_runs = replace(basis, k=k, length=length, bracing=bracing, k_uncrossed=k_of_brace * crossed)
    then = np.maximum(_utilisations(worst_of, cases, over_runs, members), now)
    turns = (now <= 1) & (then > 1)
    axis = (unbraced / np.maximum(taken, 1e-9)).argmax(axis=1)

    unit, word, entries = scale(layout.units, LENGTH), label(layout.units, LENGTH), []
    for row in np.lexsort((-then, now > 1, ~turns)):
        i = members[row]
        if turns[row] or part_of_run[i].any():  # few of the many stubs and X braces matter
            lengths = f"KL {taken[i, axis[i]] / unit:.4g} {word}, unbraced {unbraced[i, axis[i]] / unit:.4g} {word}"
            free = " with a free end" * bool(runs.free_end[i]) + " in an X that may not hold" * bool(crossed[i].any())
            entries.append(f"{names[i]} ({lengths}{free}; utilisation {now[row]:.2f}, or about {then[row]:.2f})")
    outcome = f"{turns.sum()} that pass, named first, would fail" if turns.any() else "none that passes would fail"
    subject = (
        f"over their whole unbraced run, {outcome}; members buckle over K times their own length, as in SACS, "
        "but the unbraced run of these is longer"
    )
    return [gathered(subject, entries, most=3)] if entries else []


def _utilisations(worst_of: Mapping[str, Worst], cases: Cases, basis: Basis, members: Ints) -> Floats:
    """An estimate: in each case, the member's greatest compression with the other forces of its worst section."""
    data, highest = member_data(basis), np.zeros(len(members))
    owners = np.searchsorted(basis.cuts.stations.member[basis.cuts.first], members)
    for case, worst in worst_of.items():
        situation = cases.situation(case, cases.place(case, 0).heading)
        station, forces, factors = worst.station[owners], worst.forces[owners, :, 1].T, worst.factors[owners].T
        compression = table_of(cases.results.cases[case]).envelope.extremes["-axial"].value[owners]
        forces[N] = np.where(compression > 0, -compression, forces[N])
        for rows in by_kind(data, station):
            calculation = calculate(data, situation, station[rows], forces[:, rows, None], list(factors[:, rows, None]))
            highest[rows] = np.maximum(highest[rows], utilisation(calculation)[:, 0])
    return highest


def _in_need_of_k(basis: Basis, worst_of: Mapping[str, Worst], cases: Cases, among: Bools) -> list[str]:
    """The members that state no K, and whose compression is over a tenth of their Euler load as cantilevers."""
    results, found = cases.results, []
    tables = [table_of(results.cases[case]) for case in worst_of]
    for name, member in results.model.members.items():
        i = basis.layout.member_index[name]
        if among[i] and basis.wanted[i] and member.carries != "tension" and not (member.k or member.buckling_length):
            compression = max(table.envelope.extremes["-axial"].value[table.names.members[name]] for table in tables)
            euler = np.pi**2 * basis.E.min() * (basis.bracing.inertia[i] / (FREE_END_K * basis.length[i]) ** 2).min()
            found += [name] * bool(compression > 0.1 * euler)
    return found


def cantilevers(basis: Basis, worst_of: Mapping[str, Worst], cases: Cases) -> list[Unchecked]:
    reason = f"it has a free end, and K = {FREE_END_K} needs a clamped root; give k"
    return [Unchecked("member", name, reason) for name in _in_need_of_k(basis, worst_of, cases, basis.bracing.free_end)]


def portals(basis: Basis, worst_of: Mapping[str, Worst], cases: Cases) -> list[str]:
    names = _in_need_of_k(basis, worst_of, cases, basis.bracing.sways)
    return (
        [gathered("no diagonal holds these against sway, so their role's K is too small; give k", names)]
        if names
        else []
    )
