"""How does marine growth change the storm's load on a jacket?

    python docs/examples/study_one_parameter.py

A model never changes, so each step makes a copy with one part replaced. For many cases, see docs/studies.md.
"""

from dataclasses import replace

import jacket as jk

DEPTH = 30.0


def main() -> list[dict[str, float]]:
    model = jk.new_jacket(legs=4, depth=DEPTH)
    model = replace(model, seas={"storm": replace(model.seas["storm"], headings=(0, 45, 90), phases=36)})
    rows = []
    print("growth [mm]  mass of growth [t]  base shear [kN]  overturning [MN m]")
    for thickness in (0.025, 0.05, 0.1, 0.15):
        growth = jk.Growth(top=1, bottom=-DEPTH, thickness=thickness, density=1400)
        results = jk.analyse(replace(model, site=replace(model.site, growth=(growth,))))
        critical, mass = results.seas["storm"].critical, results.summary.weights["growth"].mass
        shear, overturning = critical.base_shear.value, critical.overturning.value
        rows.append({"thickness": thickness, "mass": mass, "base_shear": shear, "overturning": overturning})
        print(f"{thickness * 1e3:11.0f}  {mass / 1e3:18.0f}  {shear / 1e3:15.0f}  {overturning / 1e6:18.1f}")
    return rows


if __name__ == "__main__":
    main()
