"""Check a SACS job, and list its worst members and whatever was not checked.

    python docs/examples/check_a_sacs_job.py [sacinp seainp psiinp jcninp]

With no arguments it checks the tripod in models/.
"""

import sys
from pathlib import Path

import jacket as jk

TRIPOD = Path(__file__).resolve().parents[2] / "models" / "wellhead_tripod.sacinp"


def main(*files: str | Path) -> jk.Design:
    design = jk.check(jk.load(*(files or [TRIPOD])))  # the files of one job make one model
    print(f"Verdict: {design.verdict}")

    # For a table to sort and filter, use pandas.DataFrame(design.records("members")).
    checked = [row for row in design.records("members") if row["utilisation"] is not None]
    for row in sorted(checked, key=lambda row: -row["utilisation"])[:5]:
        print("{member:12} {utilisation:5.2f}  {status:12} {case:8} {clause}".format(**row))
    for item in design.not_checked:
        print(f"Not checked: {item.kind} {item.name}, {item.reason}")

    for case in design.cases:
        reactions = design.results.records("reactions", case)
        heaviest = max(reactions, key=lambda row: row["fz_max"])
        print(f"{case}: the greatest reaction is {heaviest['fz_max'] / 1e3:.0f} kN, at joint {heaviest['joint']}")
    return design


if __name__ == "__main__":
    main(*sys.argv[1:])
