"""A check as a hand calculation: each step's formula, and the same formula with its numbers put in.

The formulae and the values both come from the code that made the check. This file only lays them out.
"""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

from jacket.analysis.design.results import Working
from jacket.codes.interaction import EXHAUSTED
from jacket.codes.quantities import Step
from jacket.model.units import FORCE, LENGTH, LINE_LOAD, MOMENT, SIZE, SPEED, STRESS, Units, label, scale
from jacket.report.tables.numbers import figure
from jacket.report.tables.table import Column, Table

STEP_UNITS = {"stress": STRESS, "force": FORCE, "moment": MOMENT, "length": LENGTH, "size": SIZE}
STEP_UNITS |= {"speed": SPEED, "line load": LINE_LOAD}
POWERS_OF_SIZE = {"area": 2, "modulus": 3, "inertia": 4, "warping": 6}
ALIASES = {"Fy": "fy", "Fu": "fu", "Lr": "ring spacing"}
FUNCTIONS = "min", "max", "exp", "cos", "sin", "tan", "√"


class Line(NamedTuple):
    key: str
    step: Step
    pieces: tuple[str, ...]  # of its formula, without the clause; empty unless that is plain algebra
    known: Mapping[str, Step]  # the symbols that the formula uses


def lines_of(working: Working) -> Iterator[Line]:
    known: dict[str, Step] = {}
    for key, step in [*working.inputs.items(), *working.calculation.steps.items()]:
        pieces, used = _parse(step.formula, tuple(symbol for symbol in known if symbol in step.formula))
        yield Line(key, step, pieces, {symbol: known[symbol] for symbol in used})
        symbol = key.split(" [")[0]
        known |= {alias: step for alias, meant in ALIASES.items() if meant == symbol} | {symbol: step}


@cache
def _parse(formula: str, symbols: tuple[str, ...]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The formula's tokens if all of them are algebra, and the symbols in it."""
    longest_first = "|".join(map(re.escape, sorted(symbols, key=len, reverse=True))) or "(?!)"
    symbol = rf"(?<![^\W\d²³])(?:{longest_first})(?![^\W²³]|['*])"
    body = re.sub(r" \([^()]*\)$", lambda end: end[0] if re.search(symbol, end[0]) else "", formula)
    token = rf"{symbol}|\d+(?:\.\d+)?(?:e-?\d+)?|{'|'.join(FUNCTIONS)}|[-+/^²³(),|π]"
    tokens = re.findall(token, body)
    depth = [tokens[:i].count("(") - tokens[:i].count(")") for i, one in enumerate(tokens) if one == ","]
    is_algebra = not re.sub(token, "", body).strip() and all(depth)
    used = tuple(dict.fromkeys(re.findall(symbol, body)))
    return (_with_products(tokens, used) if is_algebra and used else ()), used


def _with_products(tokens: list[str], symbols: tuple[str, ...]) -> tuple[str, ...]:
    """With × where two factors stand side by side, and with each bar marked as opening "|(" or closing ")|"."""
    found, after_factor, bars = [], False, 0
    for token in tokens:
        if token == "|":
            token, bars = (")|", bars - 1) if bars and after_factor else ("|(", bars + 1)
        is_value = token in symbols or token == "π" or token[0].isdecimal()
        if after_factor and (is_value or token in (*FUNCTIONS, "(", "|(")):
            found.append("×")
        found.append(token)
        after_factor = is_value or token in (")", ")|", "²", "³")
    return tuple(found)


def unit_of(kind: str, units: Units) -> tuple[float, str]:
    """The size in SI and the name of the unit that a step is shown in."""
    if power := POWERS_OF_SIZE.get(kind):
        return scale(units, SIZE) ** power, f"{label(units, SIZE)}{power}"
    dimension = STEP_UNITS.get(kind)
    return (scale(units, dimension), label(units, dimension)) if dimension else (1.0, "")


def _number(step: Step, units: Units, digits: int) -> str:
    text = figure(float(step.value) / unit_of(step.unit, units)[0], digits=digits)
    return text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text


def with_numbers(line: Line, units: Units) -> str:
    """The formula with numbers for symbols; or, for one in words, a list of the values that it names."""
    shown = {
        name: f"{_number(step, units, 4)} {unit_of(step.unit, units)[1]}".strip() for name, step in line.known.items()
    }
    if not line.pieces:
        return ", ".join(f"{name} = {text}" for name, text in shown.items())
    spelt = {"|(": "|", ")|": "|", ",": ", ", "×": " × ", "+": " + ", "/": " / "}
    text = ""
    for before, piece, after in zip(("(", *line.pieces), line.pieces, (*line.pieces[1:], ""), strict=False):
        opens = before in ("(", "|(", ",")
        if piece in shown:
            raised = " " in shown[piece] and (after in ("²", "³", "^") or before == "√")
            signed = shown[piece].startswith("-") and (not opens or after in ("²", "³", "^"))
            text += f"({shown[piece]})" if raised or signed else shown[piece]
        else:
            text += spelt.get(piece, " - " if piece == "-" and not opens else piece)
    return text


def working_table(working: Working, units: Units) -> Table:
    """The steps in order, then the checks that apply, with the one that governs marked."""
    checks, rows, results = working.calculation.checks, [], {}
    highest = max(map(float, checks.values()), default=0.0)
    for line in lines_of(working):
        if line.key in checks:
            results[line.key] = line.step.formula, with_numbers(line, units)
        else:
            unit = unit_of(line.step.unit, units)[1]
            rows.append([line.key, _number(line.step, units, 5), unit, line.step.formula, with_numbers(line, units)])
    governs = next((clause for clause, value in checks.items() if value >= highest * (1 - 1e-9)), None)
    for clause, value in checks.items():
        if value:
            formula, numbers = results.get(clause, ("", ""))
            numbers = "its capacity is gone, which is shown as 100 or more" if value >= EXHAUSTED else numbers
            source = f"{clause}: {formula}" if formula else clause
            rows.append(["governs" if clause == governs else "utilisation", f"{value:.4f}", "", source, numbers])
    return Table(working.title, list(map(Column, ("", "value", "unit", "from", "with numbers"))), rows)
