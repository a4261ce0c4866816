"""The default method against plain rainflow: python benchmarks/fatigue_accuracy.py [--hours H] [MODEL ...]

Each model is a file, or several joined by commas. The reference spends H hours in all on models/scatter.csv, shared
among the sea states by Hs⁴ and how often they come. It has no guides or weights, and its records are long.
"""

import argparse
import time
import warnings
from pathlib import Path

import numpy as np

import jacket as jk
from jacket.parallel.workers import working_with

MODELS = Path(__file__).parents[1] / "models"


def reference(model: jk.Model, climate: jk.Climate, hours: float, seed: int) -> tuple[dict, dict]:
    """The damage at each weld's hot spots, and about its variance at the worst."""
    rows = [row for row in climate.rows if row.count]
    shares = np.array([row.count for row in rows]) / sum(row.count for row in rows)
    effort = shares * np.array([row.height**4 / row.period for row in rows])
    damage, variance = {}, {}
    for n, (row, share, part) in enumerate(zip(rows, shares, effort / effort.sum(), strict=True)):
        duration = max(hours * 3600 * part / 8, 60 * row.period)
        found = jk.fatigue(
            model, jk.Climate("tp", (row,)), method="rainflow", duration=duration, seed=1000 * (n + 1) + 8 * seed
        )
        for life in found.lives:
            key, error = name_of(life), share * (life.standard_error or 0) / life.life_years
            damage[key] = damage.get(key, 0) + share * np.array([*life.damage_per_year.values()])
            variance[key] = variance.get(key, 0) + error**2
    return damage, variance


def name_of(life) -> tuple:
    return life.joint, life.brace, life.chord, life.kind, *life.damage_per_year


def compare(files: str, hours: float, seed: int) -> None:
    model, climate = jk.load(*files.split(",")), jk.load_climate(MODELS / "scatter.csv")
    start = time.perf_counter()
    found = jk.fatigue(model, climate)
    print(f"{model.title}: {found.settings['records']} records in {time.perf_counter() - start:.1f} s", flush=True)
    damage, variance = reference(model, climate, hours, seed)
    worst = max(one.max() for one in damage.values())
    lives = [(one, name_of(one)) for one in found.lives if damage[name_of(one)].max() > 0.01 * worst]
    columns = {
        "damage over rainflow's": [1 / one.life_years / damage[key].max() for one, key in lives],
        "standard error": [one.standard_error for one, _ in lives],
        "rainflow's standard error": [variance[key] ** 0.5 / damage[key].max() for _, key in lives],
    }
    ratio, ours, theirs = map(np.array, columns.values())
    columns["difference in standard errors"] = (ratio - 1) / np.hypot(ratio * ours, theirs)
    print(f"  least, median and greatest of {len(lives)} welds with over 1 % of the worst damage:")
    for name, values in columns.items():
        print(f"  {name}: {np.percentile(values, [0, 50, 100]).round(3)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", default=[f"{MODELS}/{n}.toml" for n in ("four_leg", "wellhead_platform")])
    parser.add_argument("--hours", type=float, default=1000.0)
    parser.add_argument("--seed", type=int, default=0, help="Of the reference.")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore", jk.JacketWarning)
    with working_with("forks"):
        for files in arguments.models:
            compare(files, arguments.hours, arguments.seed)


if __name__ == "__main__":
    main()
