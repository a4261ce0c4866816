"""Generate a tripod, give it the storm of its own site, and find lighter tubes that still pass.

python docs/examples/size_a_new_jacket.py [OUT.toml]
"""

import sys
from dataclasses import replace

import jacket as jk

# The diameters and walls that the yard stocks, in m. Leave `tubes` out to choose from the built-in list.
STOCK = ((0.324, 0.0095), (0.406, 0.0127), (0.508, 0.0127), (0.508, 0.025), (0.914, 0.019), (0.914, 0.032), (1.2, 0.04))


def steel(design: jk.Design) -> float:
    return design.results.summary.weights["steel"].mass


def main(out: str | None = None) -> tuple[jk.Design, jk.Design]:
    model = jk.new_jacket(legs=3, depth=20, bays=1, bracing="diagonal", conductors=0)
    # The crest alone keeps the search quick. The final model is checked through the whole wave.
    storm = replace(model.seas["storm"], wave=jk.Wave(height=8.5, period=10), headings=range(0, 360, 60), phases=(0,))
    model = replace(model, seas={"storm": storm}, checks=replace(model.checks, tubes=STOCK))

    first = jk.check(model)
    sized, _ = jk.resize(model)
    sized = replace(sized, seas={"storm": replace(storm, headings=jk.Sweep(30), phases=36)})
    final = jk.check(sized)
    for name, design in (("As generated", first), ("Resized", final)):
        worst = max(member.utilisation for member in design.members.values())
        print(f"{name:13} {steel(design) / 1e3:4.0f} t of steel, worst member {worst:.2f}, verdict {design.verdict}")
    if out:
        jk.save(sized, out)
    return first, final


if __name__ == "__main__":
    main(*sys.argv[1:])
