"""The figures that a study keeps from each case's JSON, in SI."""

from typing import Any

from jacket.errors import InputError, unknown
from jacket.studies.plan import Tree


def look_up(tree: Any, place: str) -> Any:
    """Items of a list are counted from 1. A name may itself hold dots."""
    rest = place + "."
    while rest:
        numbered = {str(i + 1): item for i, item in enumerate(tree)} if isinstance(tree, list) else {}
        entries = tree if isinstance(tree, dict) else numbered
        key = max((key for key in entries if rest.startswith(key + ".")), key=len, default=None)
        if key is None:
            raise InputError(f"{place}: " + unknown("key", rest.split(".")[0], entries), "outputs")
        tree, rest = entries[key], rest[len(key) + 1 :]
    if isinstance(tree, list | dict):
        raise InputError(f"{place} holds several values; name one of them", "outputs")
    return tree


def default_outputs(analysis: str, whole: Tree) -> Tree:
    if analysis == "modes":
        return {f"period {i + 1} [s]": period for i, period in enumerate(whole["periods"][:3])}
    if analysis == "fatigue":
        return {"shortest life [years]": whole["lives"][0]["life_years"], "joint": whole["lives"][0]["joint"]}
    if analysis == "install":
        every = [one for kind in ("members", "joints") for one in whole["checks"][kind].values()]
        worst: Tree = max(every, key=lambda one: one["utilisation"], default={})
        return {key: worst.get(key) for key in ("utilisation", "stage")} | {"verdict": whole["checks"]["verdict"]}
    if analysis == "pushover":
        return {
            f"{name} {key}": value
            for name, one in whole["pushovers"].items()
            for key, value in (
                ("reserve strength", one["reserve_strength"]),
                ("bound", "at least" if one["at_least"] else None),
                ("heading [deg]", one["heading"]),
                ("flagged from", min((flag["factor"] for at in one["headings"] for flag in at["flags"]), default=None)),
            )
        }
    if analysis == "simulate":
        kinds = {"base_shear": "N", "overturning": "N m", "deck_sway": "m"}
        return {
            f"{name} {key} [{unit}]": whole["signals"][name][key]
            for name, unit in kinds.items()
            for key in ("deviation", "max")
        }
    found: Tree = {}
    for name, sea in whole["seas"].items():
        shear, moment = sea["critical"]["base_shear"], sea["critical"]["overturning"]
        found |= {f"{name} base shear [N]": shear["value"], f"{name} overturning [N m]": moment["value"]}
    for name, quake in whole.get("earthquakes", {}).items():
        found |= {f"{name} base shear {axis} [N]": quake["base_shear"][i] for i, axis in enumerate("xy")}
    if analysis == "check":
        checks = [one for kind in ("members", "joints", "piles", "plates") for one in whole["checks"][kind].values()]
        return found | {
            "utilisation": max((one["utilisation"] for one in checks), default=None),
            "verdict": whole["checks"]["verdict"],
        }
    stresses = [one["stress"] or 0.0 for case in whole["cases"].values() for one in case["members"].values()]
    return found | {"greatest stress [Pa]": max(stresses, default=None)}
