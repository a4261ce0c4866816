"""Grouted connections between a pile and its sleeve: API RP 2A-WSD 10.4, and ISO 19902:2020 15.1."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats
from jacket.codes.interaction import MPA, calculation, resultant
from jacket.codes.quantities import Calculation, Step

MODULAR_RATIO = 18.0  # of steel to grout
STILL, MOST_MOVEMENT = 0.00035, 0.0035  # of the pile's diameter, while the grout sets
ONE_MPA = Step(MPA, "stress", "the unit of stress that the constants are for")
Limits = dict[str, tuple[float, float, float]]  # a value, and the least and the most that it may be


class Connection(NamedTuple):
    Dp: float  # the pile
    tp: float
    Ds: float  # the sleeve
    ts: float
    fcu: float
    L: float  # grouted
    h: float = 0.0  # the shear keys' height, width and spacing; zero with none
    w: float = 0.0
    s: float = 0.0
    helix: bool = False
    movement: float = 0.0
    Le: float | None = None  # if it is given

    @property
    def Dg(self) -> float:
        return self.Ds - 2 * self.ts

    @property
    def tg(self) -> float:
        return (self.Dg - self.Dp) / 2

    @property
    def keys(self) -> float:
        """h/s."""
        return self.h / self.s if self.h else 0.0

    @property
    def moves(self) -> bool:
        return self.movement > STILL * self.Dp

    @property
    def iso_length(self) -> float:
        return self.Le or self.L - 2 * max(2 * self.tg, self.s)


def _stresses(c: Connection, length: Step, P: Floats, T: Floats) -> dict[str, Step]:
    Le = length.value
    return {
        "Le": Step(Le, "length", "as given") if c.Le else length,
        "fa": Step(np.abs(P) / (np.pi * c.Dp * Le), "stress", "|P|/(π Dp Le)"),
        "ft": Step(2 * np.abs(T) / (np.pi * c.Dp**2 * Le), "stress", "2 |T|/(π Dp² Le)"),
        "hs": Step(c.keys, "", "h/s" if c.h else "there are no shear keys"),
        "f1": ONE_MPA,
    }


def _checks(c: Connection, steps: dict[str, Step], clause: str) -> Calculation:
    """Keys do not resist a twist. With none, the axial stress and the twist act on the same bond."""
    fa, ft, Fa, Ft = (np.asarray(steps[symbol].value) for symbol in ("fa", "ft", "Fa", "Ft"))
    if not c.h:
        return calculation(steps, {f"{clause} grout bond": (resultant(fa, ft) / Fa, "√(fa² + ft²)/Fa")})
    return calculation(
        steps, {f"{clause} grout, axial": (fa / Fa, "fa/Fa"), f"{clause} grout, torsion": (ft / Ft, "ft/Ft")}
    )


def api_sleeve(c: Connection, P: Floats, T: Floats, storm: bool) -> Calculation:
    """The storm's constants hold the one-third increase. API has no rule for torsion, so it is treated as in ISO."""
    bond, keyed = (0.184, 0.67) if storm else (0.138, 0.5)
    steps = _stresses(c, Step(c.Le or c.L, "length", "L"), P, T)
    steps["Fa"] = Step(bond * MPA + keyed * c.fcu * c.keys, "stress", f"{bond} f1 + {keyed} fcu hs (10.4.4)")
    steps["Ft"] = Step(bond * MPA, "stress", f"{bond} f1 (10.4.4)")
    return _checks(c, steps, "API 10.4")


def iso_sleeve(c: Connection, P: Floats, T: Floats, factor: float) -> Calculation:
    """The constants are for MPa and for a diameter in metres."""
    Dp, fcu, hs, kh = c.Dp, c.fcu / MPA, c.keys, 0.75 if c.helix else 1.0
    K = 1 / (Dp / c.tp + c.Ds / c.ts) + c.tg / (MODULAR_RATIO * c.Dg)
    Cp = Dp**2 - 2 * Dp + 2 if Dp < 1 else 1.0
    plain = (1.4 + 0.6 / Dp) * K**0.6 * fcu**0.3 * MPA
    sliding = (1.4 + 0.6 / Dp + 140 * Cp * hs**0.8) * K**0.6 * fcu**0.3 * MPA
    shear, kred = (0.75 - 1.4 * hs) * fcu**0.5 * MPA, 1 - 0.1 * fcu * hs * c.moves
    steps = {"Dg": Step(c.Dg, "size", "Ds - 2 ts"), "tg": Step(c.tg, "size", "(Dg - Dp)/2")}
    steps |= _stresses(c, Step(c.iso_length, "length", "L - 2 max(2 tg, s)" if c.h else "L - 4 tg"), P, T)
    steps |= {
        "D1": Step(1.0, "size", "the diameter that the constants are for"),
        "K": Step(K, "", f"1/(Dp/tp + Ds/ts) + tg/({MODULAR_RATIO:g} Dg) (15.1)"),
        "Cp": Step(Cp, "", "(Dp/D1)² - 2 Dp/D1 + 2 (15.1)" if Dp < 1 else "for a pile of a metre or more"),
        "fg,sliding": Step(sliding, "stress", "(1.4 + 0.6 D1/Dp + 140 Cp hs^0.8) K^0.6 (fcu/f1)^0.3 f1 (15.1)"),
        "fg,shear": Step(shear, "stress", "(0.75 - 1.4 hs) √(fcu f1) (15.1)"),
        "fg,plain": Step(plain, "stress", "(1.4 + 0.6 D1/Dp) K^0.6 (fcu/f1)^0.3 f1 (15.1)"),
        "kh": Step(kh, "", "for a helix" if c.helix else "there is no helix"),
        "kred": Step(kred, "", "1 - 0.1 hs fcu/f1 (15.1)" if c.moves else "the pile is still while the grout sets"),
        "γg": Step(factor, "", "the resistance factor"),
        "Fa": Step(kred * kh * min(sliding, shear) / factor, "stress", "kred kh min(fg,sliding, fg,shear)/γg"),
        "Ft": Step(
            kred * min(plain, 0.75 * fcu**0.5 * MPA) / factor, "stress", "kred min(fg,plain, 0.75 √(fcu f1))/γg"
        ),
    }
    return _checks(c, steps, "ISO 15.1")


def api_range(c: Connection) -> list[str]:
    """How the connection lies outside the rule."""
    limits: Limits = {"fcu in MPa": (c.fcu / MPA, 17, 110), "the annulus in mm": (1e3 * c.tg, 38, np.inf)}
    if c.h:
        limits |= {
            "Ds/ts": (c.Ds / c.ts, 0, 80),
            "Dp/tp": (c.Dp / c.tp, 0, 40),
            "Dg/tg": (c.Dg / c.tg, 7, 45),
            "h/s": (c.keys, 0, 0.1),
            "w/h": (c.w / c.h, 1.5, 3),
            "fcu h/s in MPa": (c.fcu / MPA * c.keys, 0, 5.5),
            "Dp/s": (c.Dp / c.s, 2.5 * c.helix, 8),
        }
    return _outside(limits)


def iso_range(c: Connection) -> list[str]:
    limits: Limits = {
        "fcu in MPa": (c.fcu / MPA, 20, 80),
        "Dp/tp": (c.Dp / c.tp, 20, 40),
        "Ds/ts": (c.Ds / c.ts, 30, 140),
        "Dg/tg": (c.Dg / c.tg, 4, 45),
        "Le/Dp": (c.iso_length / c.Dp, 1, 10),
        "Dp in mm": (1e3 * c.Dp, 0, 3000 if c.h else 1500),
        "the movement in % of Dp": (100 * c.movement / c.Dp, 0, 100 * MOST_MOVEMENT),
    }
    if c.h:
        limits |= {
            "h/s": (c.keys, 0, 0.06 if c.moves else 0.1),
            "w/h": (c.w / c.h, 1.5, 3),
            "h/Dp": (c.h / c.Dp, 0.004, 0.012),
            "Dp/s": (c.Dp / c.s, 0, 16),
        }
    return _outside(limits)


def _outside(limits: Limits) -> list[str]:
    return [
        f"{what} is {value:.4g}, " + (f"under {least:g}" if value < least else f"over {most:g}")
        for what, (value, least, most) in limits.items()
        if not least * (1 - 1e-9) <= value <= most * (1 + 1e-9)
    ]
