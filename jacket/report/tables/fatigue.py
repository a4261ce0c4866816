"""A fatigue assessment as tables and lines."""

from jacket.analysis.fatigue.results import Fatigue, Life
from jacket.errors import listed
from jacket.report.tables.numbers import figure
from jacket.report.tables.table import Column, Table

LONGEST = 1e6  # years worth printing


def life_table(found: Fatigue, count: int | None = None) -> Table:
    rows = [
        [
            one.joint,
            one.brace,
            _years(one) + (_error(one) if count else ""),
            one.utilisation,
            one.side if count is None or one.kind == "tubular joint" else one.kind,
            _place(one),
            one.largest_scf,
            "; ".join(one.flags),
        ]
        for one in found.lives[:count]
    ]
    names = ["joint", "brace", "life [years]", "utilisation", "side", "point", "largest SCF", "outside the range"]
    extras = {"safety factor": "safety_factor"} if len(_safety_factors(found)) > 1 else {}
    if count is None:  # a short list has no room for these
        extras = {"weld": "kind", "curve": "curve", "safety factor": "safety_factor", "zone": "zone"}
    names += extras
    rows = [
        [*row, *(getattr(one, key) for key in extras.values())] for row, one in zip(rows, found.lives, strict=False)
    ]
    if count is None and found.lives[0].standard_error is not None:
        names.append("standard error [%]")
        rows = [
            [*row, one.standard_error and 100 * one.standard_error] for row, one in zip(rows, found.lives, strict=True)
        ]
    return Table(f"Fatigue lives, shortest first ({len(rows)} of {len(found.lives)})", [*map(Column, names)], rows)


def _years(life: Life) -> str:
    """As text, since lives span too many powers of ten to share their decimals."""
    return figure(life.life_years, digits=3) if life.life_years < LONGEST else f"> {LONGEST:.0f}"


def _error(life: Life) -> str:
    return f" ±{max(life.standard_error, 0.01):.0%}" if life.standard_error and life.life_years < LONGEST else ""


def _place(life: Life) -> str:
    if life.kind != "tubular joint":
        return f"{life.angle:g}°"
    return {0: "heel crown", 180: "toe crown"}.get(round(life.angle), "between" if life.angle % 90 else "saddle")


def fatigue_notes(found: Fatigue) -> dict[str, list[str]]:
    settings = {key: value for key, value in found.settings.items() if key != "simplified"}  # the scope tells of that
    curves = listed(dict.fromkeys(one.curve or found.curve for one in found.lives), 4)
    factors = " or ".join(f"{one:g}" for one in _safety_factors(found))
    basis = [
        f"Method: {found.method}, {'with dynamics' if found.dynamic else 'quasi-static'}; S-N curve: {curves}.",
        f"Required: {found.service_life_years:g} years times {factors}.",
        f"Headings: {listed((f'{heading:g}' for heading in settings.pop('headings')), 24)}.",
    ]
    if settings:
        given = ", ".join(f"{key.replace('_', ' ')} {value:g}" for key, value in settings.items())
        basis.append(f"Settings: {given}.")
    if found.natural_periods:
        basis.append(f"Longest natural periods: {', '.join(f'{one:.3g}' for one in found.natural_periods[:3])} s.")
    notes = {
        "Fatigue basis": basis,
        "Not checked for fatigue": [f"{one.kind} {one.name}: {one.reason}" for one in found.not_checked],
        "Left out of fatigue, as the model asks": [listed(found.excluded, 20)] * bool(found.excluded),
        "Scope of the fatigue check": list(found.scope),
    }
    return {title: lines for title, lines in notes.items() if lines}


def _safety_factors(found: Fatigue) -> list[float]:
    return sorted({one.safety_factor or found.safety_factor for one in found.lives})


def fatigue_verdict(found: Fatigue) -> str:
    worst, short = found.lives[0], sum(one.utilisation > 1 for one in found.lives)
    shortest = f"the shortest is {_years(worst)} years{_error(worst)}, for {worst.brace} at {worst.joint}"
    shortest += f" ({worst.kind})" * (worst.kind != "tubular joint")
    required = [f"{found.service_life_years * one:g}" for one in _safety_factors(found)]
    needed = f"{required[0]} years" if len(required) == 1 else f"their own {required[0]} to {required[-1]} years"
    if short:
        return f"FAIL in fatigue: {short} of {len(found.lives)} lives fall short of {needed}; {shortest}."
    if found.not_checked:
        return f"INCOMPLETE in fatigue: {len(found.not_checked)} not checked. The rest reach {needed}; {shortest}."
    return f"PASS in fatigue: all {len(found.lives)} lives reach {needed}; {shortest}."
