"""CSV sheets, measured surface records and their statistics.

Unless a test names another origin, the expected values are those from which the test wrote its file.
"""

import random
from contextlib import suppress
from datetime import datetime, timedelta

import numpy as np
import pytest

from jacket import InputError, SurfaceRecord, load_record
from jacket.formats.metocean.spreadsheet import heading_and_unit, read_sheet
from jacket.sea.statistics import bandwidth, rayleigh_amplitude, spectral_moment, spectrum, zero_crossings

TIME = 0.5 * np.arange(120)
ETA = np.round(1.5 * np.sin(2 * np.pi * TIME / 9 + 0.3), 4)
MIDNIGHT = datetime(2024, 2, 1, 23, 59, 40)


def table(head="time (s),eta (m)", row="{t},{m}", change=None):
    """Sample i is on line i + 2 under one row of headings."""
    rows = [
        row.format(i=i, t=t, ms=1000 * t, m=m, cm=100 * m, ft=m / 0.3048, d=MIDNIGHT + timedelta(seconds=t))
        for i, (t, m) in enumerate(zip(TIME, ETA, strict=True))
    ]
    return "\n".join([head, *(row for i, text in enumerate(rows) if (row := (change or {}).get(i, text)) is not None)])


@pytest.fixture
def file(tmp_path):
    def write(text, encoding="utf-8"):
        (tmp_path / "r.csv").write_bytes(text.encode(encoding))
        return tmp_path / "r.csv"

    return write


@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("a;b;;\n0,5;1.234;;", [0.5, 1234]),
        ('a,b\n0.5,"1,234"', [0.5, 1234]),
        ("a\tb\n0,5\t1,234", [0.5, 1.234]),
        ("sep=;\na;b\n1 234,5;−2", [1234.5, -2]),
        ("a,b\n０.５,２", [0.5, 2]),
        ("a b\n0,5 1,5", [0.5, 1.5]),
        ("a\n0,5\n-1,25", [-1.25, None]),
        ("a,b\n1,007\n2,012", [2, 12]),
        ("a,b\n1,2\nnan,1e999", [None, None]),
        ("a,b,c,d,e\n2024-01-01 00:00:01,0.5,x,y,z", [None, 0.5]),
    ],
)
def test_numbers(file, text, last):
    sheet = read_sheet(file(text))
    assert [sheet.number(len(sheet.rows) - 1, column) for column in (0, 1)] == last


@pytest.mark.parametrize("text", ["a;b\n1;1.234", "a\tb\n1\t1,234", "1,5\n2,5"])
def test_ambiguous_numbers_are_refused(file, text):
    with pytest.raises(InputError, match="may"):
        read_sheet(file(text)).number(1, 1)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings_and_lines(file, encoding):
    sheet = read_sheet(file("# note\r\nHöhe [cm];n\r\n\r\n1;2\r\n", encoding))
    assert heading_and_unit(sheet.rows[0][0]) == ("höhe", "cm")
    assert str(sheet.error(1, "why")).endswith("r.csv:4: why")


FORMS = [
    (table("Basin 2, run 7\nRate,2\ntime_ms,elevation_cm", "{ms},{cm}"), {}),
    (table("Time;Probe\nms;ft", "{ms};{ft}").replace(".", ","), {}),
    (table("Time (s)  Surface elevation (cm)", "{t}  {cm}"), {}),
    (table("# t[s] eta[cm]\n# 0 9", "{t} {cm}"), {"unit": "cm", "step": 0.5}),
    (table("time,eta (m)", "{d:%Y-%m-%dT%H:%M:%S.%f}+01:00,{m}"), {}),
    (table("time eta(m)", "{d:%d.%m.%Y %H:%M:%S.%f} {m}"), {}),
    (table("date,time,eta (m)", "{d:%m/%d/%Y},{d:%I:%M:%S.%f %p},{m}"), {}),
    (table("time,eta (m)", "{d:%H:%M:%S.%f},{m}"), {}),
    (table("time,eta (m)", "{d:%M:%S.%f},{m}"), {}),
    (table('TOA5,x\nTIMESTAMP,RECORD,WL\nTS,RN,cm\n"","",Smp', '"{d}",{i},{cm}'), {}),
    (table(",t (s),eta (m)", "{i},{t},{m}"), {}),
    (table("sample,eta (m)", "{i},{m}"), {"step": 0.5}),
    (table("eta\ncm", "{cm}").replace(".", ","), {"step": 0.5}),
    (table("t (s),A (m),B (cm)", "{t},0,{cm}"), {"column": "b"}),
    (table("t (s),A (m),B (cm)", "{t},0,{cm}"), {"column": 3}),
    *(
        (table("time;eta (m)", f"{{d:{form}}};{{m}}"), {})
        for form in (
            "%d-%b-%y %H:%M:%S.%f",
            "%a, %B %d, %Y %I:%M:%S.%f %p",
            "%a %b %d %H:%M:%S.%f %Y",
            "%d de febrero de %Y %H:%M:%S,%f",
            "%d févr. %Y %H:%M:%S,%f CET",
            "%d.%m.%Y, %H.%M.%S,%f",
            "%Y年%m月%d日 %H:%M:%S.%f",
            "%Y%m%d%H%M%S.%f",
        )
    ),
    (table("#YY MM DD hh mm ss z\n#yr mo dy hr mn s cm", "{d:%Y %m %d %H %M %S.%f} {cm}"), {}),
    (table("Año;Mes;Día;Hora;Nivel en pies", "{d:%Y;%b;%d;%H:%M:%S.%f};{ft}"), {}),
    (table("date,hour,min,sec,msec,etaCm", "{d:%d/%m/%Y,%H,%M,%S},{d.microsecond}e-3,{cm}"), {}),
    (table("Время, с;Уровень, см", "{t};{cm}"), {}),
]


@pytest.mark.parametrize(("text", "options"), FORMS, ids=range(len(FORMS)))
def test_forms_of_one_record(file, text, options):
    record = load_record(file(text), **options)
    assert (record.step, record.warnings) == (pytest.approx(0.5), ())
    assert record.elevation == pytest.approx(ETA)


@pytest.mark.parametrize(
    ("step", "places", "warned"), [(1 / 3, 2, 0), (1 / 2.56, 1, 0), (0.125, 1, 1), (0.25, 0, 1), (0.04, 0, 1)]
)
def test_rounded_times_are_not_uneven(file, step, places, warned):
    record = load_record(file("t (s),z (m)\n" + "\n".join(f"{i * step:.{places}f},{m}" for i, m in enumerate(ETA))))
    assert record.step == pytest.approx(step, rel=2e-3)
    assert list(record.elevation) == list(ETA)
    assert ["rounded" in warning for warning in record.warnings] == [True] * warned


@pytest.mark.parametrize(
    ("row", "said"),
    [
        *((f"10.0,{cell}", "interpolated at line 22") for cell in ("", "NaN", "-999", "99.99", "#N/A", "9.97e36")),
        (None, "interpolated before line 22"),
        (f"10.2,{1.5 * np.sin(2 * np.pi * 10.2 / 9 + 0.3)}", "uneven, most of all at lines 22-23"),
    ],
)
def test_short_faults_are_repaired_and_named(file, row, said):
    record = load_record(file(table(change={20: row})))
    assert said in " ".join(record.warnings)
    assert record.elevation == pytest.approx(ETA, abs=2e-3)


@pytest.mark.parametrize(("start", "unit", "name"), [(45351.5, 86400, "days"), (1.7e12, 1e-3, "milliseconds")])
def test_the_unit_of_a_calendar_number_is_recognised(file, start, unit, name):
    rows = (f"{start + t / unit:.9f},{m}" for t, m in zip(TIME, ETA, strict=True))
    record = load_record(file("\n".join(["time,eta (m)", *rows])))
    assert record.step == pytest.approx(0.5, rel=1e-5) and name in record.warnings[0]


@pytest.mark.parametrize(
    ("head", "form"), [("date,time", "%d %b %Y,%H:%M:%S.%f"), ("year,month,day,h,min,s", "%Y,%m,%d,%H,%M,%S.%f")]
)
def test_a_gap_of_a_whole_day_is_seen(file, head, form):
    rows = (f"{MIDNIGHT + timedelta(int(t >= 50), t):{form}},{m}" for t, m in zip(TIME, ETA, strict=True))
    assert "86400.5 s before line 102" in load_record(file("\n".join([f"{head},z (m)", *rows]))).warnings[0]


def test_times_that_cannot_be_read_are_named(file):
    assert "gaps go unseen" in load_record(file(table("time,z (m)", "at {d},{m}")), step=0.5).warnings[0]


def test_a_lost_sample_is_not_taken_for_rounding(file):
    record = load_record(file("t (s),z (m)\n" + "\n".join(f"{i / 10},{m}" for i, m in enumerate(ETA) if i != 60)))
    assert (record.step, len(record.elevation)) == (0.1, 120)


def test_a_long_gap_leaves_the_longest_stretch(file):
    record = load_record(file(table(change=dict.fromkeys(range(20, 30)))))
    assert list(record.elevation) == list(ETA[30:])
    assert "5.5 s before line 22" in record.warnings[0]


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        (table(change={20: "3,0.1"}), {}, ":22: time runs backwards"),
        (table(change={20: "9.5,0.1"}), {}, ":22: the same time"),
        (table(change={20: "10,0,1"}), {}, ":22: more cells"),
        (table(change={0: "about 0,0.44"}), {}, ":2: expected a row"),
        (table(change={20: "s,cm"}), {}, ":22: expected a number"),
        (table(change=dict.fromkeys(range(3, 120, 4))), {}, "over 10%"),
        (table("t,eta1,eta2", "{t},{m},{m}"), {}, "cannot tell"),
        (table("t,eta (V)"), {}, "not a length"),
        (table("t,eta (m x 100)"), {}, "not a length"),
        (table("t,heave acc"), {}, "not an elevation"),
        (table("t,Hs (m)"), {}, "not an elevation"),
        (table("Levels in cm\nt,eta"), {}, "mentions 'cm'"),
        (table("n,eta", "{i},{m}"), {}, "give the step"),
        (table("eta", "{m}"), {}, "give the step"),
        (table(), {"step": 1.0}, "0.5 s apart"),
        (table(), {"unit": "ft"}, "unit given is ft"),
    ],
    ids=range(16),
)
def test_refusals(file, text, options, said):
    with pytest.raises(InputError, match=said):
        load_record(file(text), **options)


@pytest.mark.parametrize(("step", "elevation"), [(0, ETA), (1, [1, 2]), (1, [0, 1, np.nan, 1]), (1, [1] * 9), (1, "x")])
def test_a_record_made_in_code_is_checked(step, elevation):
    with pytest.raises(InputError):
        SurfaceRecord(step, elevation)


def test_damaged_files_are_read_or_refused(file):
    draw = random.Random(0)
    pieces = [*',;\t "#:-(\n', "nan", "1e308", "-999", "9" * 30, "sep=;\n", ""]
    letters = [*map(chr, range(256)), *"\u2212\u2028\ufeff\u0663\u00b2\U0001f30a"]
    for _ in range(300):
        whole, options = draw.choice(FORMS)[:2]
        text = whole[:500]
        for _ in range(draw.randint(0, 5)):
            at, stray = draw.randint(0, 400), "".join(draw.choices(letters, k=draw.randint(0, 3)))
            text = text[:at] + draw.choice([draw.choice(pieces), stray]) + text[at + draw.randint(0, 9) :]
        with suppress(InputError):
            record = load_record(file(text), **options)
            assert np.isfinite([record.step, *record.elevation]).all(), text


def test_tank_record(shared):
    """Padilla's published variance."""
    record = load_record(shared / "cases" / "tank_record.csv")
    assert (record.step, record.warnings) == (0.5, ())
    assert record.elevation.var() == pytest.approx(0.0031095, rel=1e-4)
    assert spectral_moment(*spectrum(record.step, record.elevation), 0) == pytest.approx(0.0031095, rel=1e-4)


def test_statistics_of_a_sine():
    """Closed form: H = 2a, m0 = a²/2, Tz = T and no bandwidth."""
    level = 7 + 2 * np.sin(2 * np.pi * np.arange(8000) / 80)
    heights, periods = zero_crossings(0.1, level)
    assert (heights, periods) == (pytest.approx(4), pytest.approx(8))
    assert len(heights) >= 98
    frequency, density = spectrum(0.1, level)
    m0, m2 = (spectral_moment(frequency, density, n) for n in (0, 2))
    assert (m0, np.sqrt(m0 / m2)) == pytest.approx((2, 8), rel=2e-3)
    assert bandwidth(frequency, density) < 0.1


def test_bandwidth_and_rayleigh_amplitude():
    """A flat spectrum has ε = 2/3 in closed form. Padilla's pile has a force variance of 0.880 kgf²."""
    assert bandwidth(np.linspace(0, 1, 1001), np.ones(1001)) == pytest.approx(2 / 3, rel=1e-5)
    assert rayleigh_amplitude(0.880, 0.01) == pytest.approx(2.85, abs=0.005)
