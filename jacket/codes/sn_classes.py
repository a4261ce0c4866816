"""Every S-N curve that has a name. A class, such as `dnv-d`, has one curve for each of three surroundings."""

import math

from jacket.codes.sn import CURVES, Curve

SURROUNDINGS = ("air", "seawater-cp", "free-corrosion")
TUBULAR = "wj"  # API's WJ, which is ISO's TJ and DNV's T from 2016

# DNV-RP-C203 Tables 2-1, 2-2 and 2-4, which NORSOK N-004 follows: m1; log a1 in air and with cathodic protection;
# log a2 at m = 5; log a in free corrosion at m = 3; the thickness exponent, over 25 mm, at its largest in any edition.
DNV = {
    "b1": (4, 15.117, 14.917, 17.146, 12.436, 0.0),
    "b2": (4, 14.885, 14.685, 16.856, 12.262, 0.0),
    "c": (3, 12.592, 12.192, 16.320, 12.115, 0.15),
    "c1": (3, 12.449, 12.049, 16.081, 11.972, 0.15),
    "c2": (3, 12.301, 11.901, 15.835, 11.824, 0.15),
    "d": (3, 12.164, 11.764, 15.606, 11.687, 0.20),
    "e": (3, 12.010, 11.610, 15.350, 11.533, 0.20),
    "f": (3, 11.855, 11.455, 15.091, 11.378, 0.25),
    "f1": (3, 11.699, 11.299, 14.832, 11.222, 0.25),
    "f3": (3, 11.546, 11.146, 14.576, 11.068, 0.25),
    "g": (3, 11.398, 10.998, 14.330, 10.921, 0.25),
    "w1": (3, 11.261, 10.861, 14.101, 10.784, 0.25),
    "w2": (3, 11.107, 10.707, 13.845, 10.630, 0.25),
    "w3": (3, 10.970, 10.570, 13.617, 10.493, 0.25),
}
# ISO 19902 Table 16.11-1: m1; log a1 in air and with cathodic protection; log a2 at m = 5.
ISO = {
    "b": (4, 15.01, 14.61, 17.01),
    "c": (3.5, 13.63, 13.23, 16.47),
    "d": (3, 12.18, 11.78, 15.63),
    "e": (3, 12.02, 11.62, 15.37),
    "f": (3, 11.80, 11.40, 15.00),
    "f2": (3, 11.63, 11.23, 14.71),
    "g": (3, 11.40, 11.00, 14.33),
    "w": (3, 10.97, 10.57, 13.62),
}
# API RP 2A before its 2005 supplement: the range in MPa at 2 million cycles, m, and the wall of the thickness effect.
OLD_API = {"api-x": (100.0, 4.38, 0.025), "api-x-prime": (79.0, 3.74, 0.016)}
# API RP 2A-WSD Table 8.3: the factor on the stress that can be borne, and the thickness exponent.
IMPROVEMENTS = {"none": (1.0, 0.25), "profiled": (1.0, 0.20), "ground": (1.25, 0.15), "peened": (1.56, 0.15)}


def _corroding(air: Curve) -> Curve:
    """Where a code gives no curve: a third of the life in air, with no change of slope."""
    log_a = air.log_a1 - math.log10(3)
    return air._replace(log_a1=log_a, log_a2=log_a, m2=air.m1)


def _classes() -> dict[str, tuple[Curve, ...]]:
    found = {TUBULAR: tuple(CURVES[name] for name in SURROUNDINGS)}
    old = CURVES["dnv2014-air"]
    found["dnv2014"] = (old, CURVES["dnv2014-seawater-cp"], _corroding(old))
    for name, (m, air, protected, low, free, k) in DNV.items():
        branches = (air, m, low, 5), (protected, m, low, 5), (free, 3, free, 3)
        found[f"dnv-{name}"] = tuple(Curve(*one, 0.025, k, k) for one in branches)
    for name, (slope, air, protected, low) in ISO.items():
        dry = Curve(air, slope, low, 5, 0.016)
        found[f"iso-{name}"] = (dry, dry._replace(log_a1=protected), _corroding(dry))
    for name, (stress, slope, wall) in OLD_API.items():
        log_a = math.log10(2e6 * stress**slope)
        protected_curve = Curve(log_a, slope, log_a, slope, wall)
        found[name] = (protected_curve, protected_curve, _corroding(protected_curve))
    return found


CLASSES = _classes()
# Each curve's class and surroundings. Those of the tubular class go by their surroundings alone.
NAMED = {(f"{name}-{one}" if name != TUBULAR else one): (name, one) for name in CLASSES for one in SURROUNDINGS}
CURVE_NAMES = (*NAMED, *CLASSES)


def curve_named(name: str, surroundings: str) -> tuple[str, Curve]:
    """A curve and its full name. A name that states its own surroundings keeps them."""
    family, surroundings = NAMED.get(name, (name, surroundings))
    full = surroundings if family == TUBULAR else f"{family}-{surroundings}"
    return full, CLASSES[family][SURROUNDINGS.index(surroundings)]
