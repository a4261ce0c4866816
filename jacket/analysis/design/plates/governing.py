"""The plate check at every position, what governs it, and what the engineer should know of it."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from typing import NamedTuple

import numpy as np

from jacket.analysis.design.basis import Notes, Situation
from jacket.analysis.design.plates.stresses import POINTS, PlateData, Steel
from jacket.analysis.design.results import PlateCheck, Unchecked, Working
from jacket.analysis.design.worst import Cases, governing_cases, title_of, working, worse_rows
from jacket.arrays import Floats, Ints, take
from jacket.codes.interaction import clauses, utilisation
from jacket.codes.plates import PlateStresses, check_plate, usable_share
from jacket.codes.quantities import Calculation, Step
from jacket.model.plates import Plate
from jacket.statics.shaking import peak_of, sign_of, steady_values

VALUES_AT_ONCE = 1_000_000


class WorstPlate(NamedTuple):
    """A row for each plate's centre, and then one for each plate's bound, which adds its sides and its pressure."""

    value: Floats
    instant: Ints
    point: Ints
    stresses: Floats  # (rows, 6 + fibres)
    pressure: Floats


def _calculate(
    data: PlateData, steel: Steel, situation: Situation, stresses: Floats, pressure: Floats | None
) -> tuple[PlateStresses, tuple[Floats, Floats] | None, Calculation]:
    """`stresses` is (plates, 6 + fibres, positions). A pressure asks for the bound."""
    fibres, added = stresses[:, 6:], steel.fibre_per_pressure * (0.0 if pressure is None else pressure[:, None])
    worst = ((np.abs(fibres) + added[..., None]) / steel.fibre_fy[..., None]).argmax(axis=1)
    plate = np.arange(len(worst))[:, None]
    fs = np.take_along_axis(fibres, worst[:, None], axis=1)[:, 0]
    found = PlateStresses._make([*stresses[:, :6].swapaxes(0, 1), fs, steel.fibre_fy[plate, worst]])
    local = None if pressure is None else ((steel.per_pressure * pressure)[:, None], added[plate, worst])
    share = usable_share(data.basis.code, data.basis.rules, situation.increase, situation.accidental)
    return found, local, check_plate(steel.fy[:, None], found, share, local)


def _stresses(data: PlateData, situation: Situation, movements: Floats) -> Iterator[tuple[int, Floats]]:
    """A few positions at a time, each batch with its first. In an earthquake they are the signs of the six stresses."""
    count, step = len(data.row), max(1, VALUES_AT_ONCE // data.matrix.shape[0])
    if not situation.quakes:
        for start in range(0, movements.shape[1], step):
            some = movements[:, start : start + step]
            yield start, (data.matrix @ some).reshape(count, -1, POINTS * some.shape[1])
        return
    steady = (data.matrix @ steady_values(movements)).reshape(count, -1, POINTS)
    peaks = peak_of(situation.quakes, lambda each: data.matrix @ each.movements.reshape(len(movements), -1))
    signs = sign_of(steady)  # which the stiffeners' fibres keep
    for six in product((1.0, -1.0), repeat=6):
        signs[:, :6] = np.array(six)[:, None]
        yield 0, steady + signs * peaks.reshape(steady.shape)


def check_plates(
    data: PlateData, situation: Situation, pressure: Floats, movements: Floats, first_index: int
) -> WorstPlate:
    worst, plate = None, np.arange(len(data.row))
    for start, stresses in _stresses(data, situation, movements.reshape(-1, movements.shape[2])):
        positions, halves = stresses.shape[2] // POINTS, []
        for sampled, added in ((stresses[..., :positions], None), (stresses, pressure)):
            values = utilisation(_calculate(data, data.steel, situation, sampled, added)[2])
            at = (values >= values.max(axis=1, keepdims=True) * (1 - 1e-9)).argmax(axis=1)
            point, instant = np.divmod(at, positions)
            halves.append((values[plate, at], first_index + start + instant, point, sampled[plate, :, at], pressure))
        found = WorstPlate(*map(np.concatenate, zip(*halves, strict=True)))
        worst = worse_rows(worst, found) if worst else found
    assert worst is not None
    return worst


def plate_checks(data: PlateData, worst: Mapping[str, WorstPlate], cases: Cases) -> dict[str, PlateCheck]:
    if not data.row:
        return {}
    names, governing, checks = list(data.row), governing_cases(worst), {}
    bounds = np.max([found.value[len(names) :] for found in worst.values()], axis=0)
    for case in dict.fromkeys(governing[: len(names)]):
        rows, found = np.flatnonzero(np.array(governing[: len(names)]) == case), worst[case]
        situation = cases.situation(case, cases.place(case, 0).heading)
        stresses, _, worked = _calculate(data, take(data.steel, rows), situation, found.stresses[rows, :, None], None)
        values = np.hstack([worked.steps["fvm"].value, *stresses[:7]]).tolist()
        for row, clause, (fvm, *six, fs) in zip(rows, clauses(worked, len(rows)), values, strict=True):
            at, stiffened = cases.place(case, found.instant[row]), cases.results.model.plates[names[row]].stiffeners
            checks[names[row]] = PlateCheck(
                *(float(found.value[row]), clause, case, at.heading, at.phase),
                von_mises=fvm,
                membrane=tuple(six[:3]),
                bending=tuple(six[3:]),
                stiffener=fs if stiffened else None,
                bound=float(bounds[row]),
            )
    return {name: checks[name] for name in names}


def plate_workings(
    data: PlateData, worst: Mapping[str, WorstPlate], cases: Cases, only: Iterable[str]
) -> Iterator[tuple[str, Working]]:
    """The hand calculations of each of these plates that was checked, with its name."""
    names = [name for name in only if name in data.row]
    governing = governing_cases(worst) if names else []
    return ((name, one) for name in names for one in _workings_of(data, worst, cases, governing, name))


def _workings_of(
    data: PlateData, worst: Mapping[str, WorstPlate], cases: Cases, governing: list[str], name: str
) -> list[Working]:
    """That at the centre, and that of the bound if it is higher."""
    row, found = data.row[name], []
    steel, stiffened = take(data.steel, [row]), bool(cases.results.model.plates[name].stiffeners)
    for i in (row, row + len(data.row)):
        case = governing[i]
        one, at = take(worst[case], [i]), cases.place(case, worst[case].instant[i])
        if i != row and one.value[0] <= worst[governing[row]].value[row] * (1 + 1e-6):
            break
        situation, pressure = cases.situation(case, at.heading), one.pressure if i != row and one.pressure[0] else None
        s, local, worked = _calculate(data, steel, situation, one.stresses[..., None], pressure)
        inputs = {"t": Step(steel.t, "size", ""), "fy": Step(steel.fy, "stress", "")}
        if data.basis.code == "api-wsd":
            inputs["increase"] = Step(situation.increase, "", "on allowable stresses")
        for symbol, value in zip(s._fields[:6], s, strict=False):
            kind = "membrane stress" if symbol[0] == "s" else "bending stress on the top face"
            way = {"x": "along the first side", "y": "across the first side", "xy": "in shear"}[symbol[1:]]
            inputs[symbol] = Step(value, "stress", f"{kind}, {way}")
        if stiffened:
            inputs["fs"] = Step(s.fs, "stress", "along the stiffener, at its worse fibre")
            inputs["Fys"] = Step(s.fys, "stress", "the stiffener's yield stress")
        if local:
            inputs["p"] = Step(one.pressure, "stress", "the pressure")
            inputs["b"] = Step(steel.span, "length", "the span of a strip of plating")
            strip = "from the pressure, between the stiffeners and with them" if stiffened else "6 (p b²/8)/t²"
            inputs["fp"] = Step(local[0], "stress", strip)
            inputs["fsp"] = Step(local[1] if stiffened else np.nan, "stress", "from the pressure, across the element")
        where = f"the middle of side {one.point[0]}" if one.point[0] else "its centre"
        what = f"Plate {name} at its centre" if i == row else f"Plate {name}: the bound, at {where},"
        found.append(working(title_of(what, case, at), inputs, worked))
    return found


def unchecked_plates(data: PlateData, checks: Mapping[str, PlateCheck]) -> list[Unchecked]:
    """A centre that passes proves little if the rest of the element may not."""
    reason = (
        "the plate passes at its centre, but may yield at a side or under its pressure, which one element cannot show; "
        "see its bound, and divide, stiffen or thicken it"
    )
    doubtful = {name: reason for name, check in checks.items() if check.utilisation <= 1 < check.bound}
    return [Unchecked("plate", *item) for item in (data.skipped | doubtful).items()]


def plate_notes(data: PlateData, plates: Mapping[str, Plate]) -> Notes:
    if not data.row:
        return Notes()
    scope = [
        "Plates are checked for yield only. Buckling is not checked, nor shear through the thickness, "
        "nor bending between the corners under a plate's own weight and wind."
    ]
    if any(plates[name].stiffeners for name in data.row):
        scope.append("Stiffeners are checked for yield along their length only, with all the plating effective.")
    recalled = "The resistance factor on the yield stress of plates is recalled."
    return Notes(tuple(scope), (recalled,) * (data.basis.code != "api-wsd"))
