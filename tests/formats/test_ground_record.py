"""Reading ground acceleration records."""

import random

import numpy as np
import pytest

import jacket as jk
from jacket.formats.ground_record import holds_ground_motion

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")

G, IN_G = 9.80665, [0.01, -0.12, -0.25, 0.3, 0.05, -0.02]
BODY = "   .1000000E-01  -.1200000E+00-.2500000E+00   .3000000E+00   .5000000E-01\n  -.2000000E-01\n"
NGA = "PEER NGA STRONG MOTION DATABASE RECORD\nMade up, 1/1/2000, Nowhere, 90\n"
NGA += "ACCELERATION TIME SERIES IN UNITS OF G\nNPTS=      6, DT=   .0050 SEC,\n" + BODY
OLD = "PEER STRONG MOTION DATABASE RECORD.\nMADE UP 01/01/00, NOWHERE, 090\n"
OLD += "ACCELERATION TIME HISTORY IN UNITS OF G. FILTER POINTS: HP=0.1 Hz LP=40.0 Hz\n6   0.00500   NPTS, DT\n" + BODY


def table(head, size=1.0, tick=0.005, mark=","):
    return head + "".join(f"{tick * i:g}{mark}{size * a:.9g}\n" for i, a in enumerate(IN_G))


CSV = table("time (s),acc (g)\n")


def written(tmp_path, text, name="a.csv"):
    (tmp_path / name).write_text(text, encoding="utf-8")
    return tmp_path / name


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (NGA, {}),
        (OLD, {}),
        (OLD + "0.0 0.0\n", {"unit": "g"}),
        (CSV, {}),
        (table("Station 4\nt [ms];Acceleration [cm/s²]\n", 100 * G, 5, ";").replace(".", ","), {}),
        (table("time,acc\ns,m/s^2\n", G), {}),
        (table("time_s,acc_m_s2\n", G), {}),
        (table("# time\tgal\n", 100 * G, mark="\t"), {}),
        (table("Time,NS (ft/sec/sec)\n", G / 0.3048), {}),
        (table("", G, mark=" "), {"unit": "m/s2"}),
        ("\n".join(map(str, IN_G)), {"unit": "g", "step": 0.005}),
        (table("t,EW (g),NS (g)\n", mark=",0.5,"), {"column": "ns"}),
        (table("t,vel (cm/s),acc (g)\n", mark=",0.5,"), {}),
    ],
)
def test_every_form_gives_the_same_record(tmp_path, text, options):
    path = written(tmp_path, text)
    record = jk.load_ground(path, **options)
    assert (record.step, record.acceleration / G) == (pytest.approx(0.005), pytest.approx(IN_G))
    assert holds_ground_motion(path, options.get("column"), options.get("unit"))


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (table("time,acc\n"), {}, "gives no unit"),
        (NGA.replace("OF G", ""), {}, "no unit|NPTS|not a"),
        (CSV, {"unit": "m/s2"}, "gives its unit as g"),
        (CSV, {"unit": "m"}, "not a unit of acceleration"),
        (CSV, {"step": 0.01}, "step is 0.005"),
        (table("t,v (cm/s)\n"), {"unit": "g"}, "not one of acceleration"),
        (table("t,acc (g)\n", 981), {}, r"a.csv:5.*no earthquake"),
        (table("t,acc (g)\n", tick=5), {}, "give their unit"),
        (table("t,EW (g),NS (g)\n", mark=",0.5,"), {}, "--column"),
        (CSV.replace("0.01,-0.25\n", ""), {}, "a.csv:4.*even steps"),
        (CSV.replace("0,0.01", "NaN,0.01"), {}, "a.csv:2.*NaN"),
        ("NaN\n0.1\n0.2\n", {"unit": "g", "step": 0.01}, "a.csv:1"),
        (CSV.replace("-0.25", "x"), {}, "a.csv:4"),
        ("acc (g)\n0.1\n0.2\n", {}, "--step"),
        ("acc (g)\n0.1\n0.2\n\n0.1\n0.3\n", {"step": 0.01}, "a.csv:5"),
        (NGA.replace("ACCELERATION", "VELOCITY"), {}, "record of velocity"),
        (NGA.replace("  6,", "  7,"), {}, "a.csv:4.*holds 6"),
        (NGA.replace("  6,", "  5,"), {}, "holds more"),
        (NGA.replace("  6,", "999999999,"), {}, "1,000,000"),
        (NGA.replace(".3000", ".3O00"), {}, "a.csv:5.*not a number"),
    ],
)
def test_what_is_unclear_is_refused(tmp_path, text, options, cause):
    with pytest.raises(jk.InputError, match=cause):
        jk.load_ground(written(tmp_path, text), **options)


def test_a_buoy_with_an_accelerometer_is_still_a_surface_record(tmp_path):
    path = written(tmp_path, table("t,heave (m),acc (g)\n", mark=",0.5,"))
    assert (holds_ground_motion(path, None, None), holds_ground_motion(path, "acc", None)) == (False, True)


def test_a_damaged_file_is_read_or_refused(tmp_path):
    rng, read = random.Random(20), 0
    pieces = ["", "\n", ",", " ", "-", "e999", "nan", "(", '"', "0", "9" * 40, ";", "\t", "g", ".", "#", "12:00"]
    for _ in range(300):
        name, text = rng.choice([("a.AT2", NGA), ("a.AT2", OLD), ("a.csv", CSV)])
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text) + 1)
            text = text[:at] + rng.choice(pieces) + text[at + rng.choice([0, 1, 4, 30]) :]
        path = written(tmp_path, text, name)
        try:
            holds_ground_motion(path, None, None)
            record = jk.load_ground(path)
        except jk.InputError as error:
            refusal = str(error)
        else:
            refusal, read = name, read + 1
            assert np.abs(record.acceleration).max() <= 10 * G
        assert name in refusal
    assert 0 < read < 300
