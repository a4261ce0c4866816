"""Four and nine piles of 20 m radius, head-on and at 45 degrees, in the layouts of Ávila et al.

`python models/pile_groups.py [FOLDER]` prints where each group amplifies the force most, and draws it into the folder.
"""

import sys
from pathlib import Path

import numpy as np

import jacket as jk

RADIUS, DEPTH = 20.0, 60.0
KA = np.linspace(0.1, 2.5, 121)


def square(side: int, spacing: float) -> list[tuple[float, float, float]]:
    places = (np.arange(side) - (side - 1) / 2) * spacing
    return [(x, y, RADIUS) for x in places for y in places]


def main(folder: Path | None) -> None:
    print("piles  spacing  heading  greatest ratio  on pile  at ka  wavelength")
    for side, spacing in ((2, 90), (2, 170), (3, 90)):
        for heading in (0, 45):
            piles = square(side, spacing)
            curve = jk.diffraction(piles, DEPTH, 10.0, heading).curve(KA)
            point, pile = np.unravel_index(curve.ratio_peak.round(9).argmax(), curve.ratio_peak.shape)
            worst = jk.diffraction(piles, DEPTH, curve.period[point], heading)
            print(
                f"{len(piles):5}  {spacing:5} m  {heading:7}  {curve.ratio_peak.max():14.3f}  {pile + 1:7}"
                f"  {KA[point]:5.2f}  {worst.length:8.0f} m"
            )
            if folder:
                folder.mkdir(parents=True, exist_ok=True)
                jk.plot_diffraction(worst, curve).savefig(folder / f"{len(piles)}_piles_{spacing}_m_{heading}_deg.png")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else None)
