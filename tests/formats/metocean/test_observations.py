"""Buoy, hindcast and station files. The layouts are their makers'; every figure is invented here."""

import math
import random
from datetime import UTC, datetime, timedelta

import numpy as np
import pytest

import jacket as jk

pytestmark = pytest.mark.filterwarnings("ignore")
START = datetime(1999, 1, 12, tzinfo=UTC)
TIMES = [START + timedelta(hours=6 * i) for i in range(8)]
HS, WIND = [1.5 + i / 4 for i in range(8)], [8.0 + i for i in range(8)]
WAVE_FROM, WIND_FROM = [20 + 40 * i for i in range(8)], [10 + 30 * i for i in range(8)]
KNOT = 1852 / 3600


def table(head, row):
    rows = (
        row.format(
            t=t,
            hs=hs,
            cm=100 * hs,
            w=w,
            kn=w / KNOT,
            mwd=mwd,
            wd=wd,
            u=-w * math.sin(math.radians(wd)),  # a wind from the east blows westward
            v=-w * math.cos(math.radians(wd)),
            serial=t.timestamp() / 86400 + 25569,
            epoch=t.timestamp(),
        )
        for t, hs, w, mwd, wd in zip(TIMES, HS, WIND, WAVE_FROM, WIND_FROM, strict=True)
    )
    return "\n".join([head, *rows, ""])


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "sea.txt").write_text(text, encoding)
        return tmp_path / "sea.txt"

    return save


OLD, OLD_ROW = "WD WSPD GST WVHT DPD APD MWD BAR ATMP WTMP DEWP VIS", "{wd} {w} 99.0 {hs} 9.1 6.1 {mwd} 1015 9 9 999 99"
SWAN = "%\n%\n% Run:01  Table:P1  SWAN version:41.31\n%\n"
BOTH = {
    "NDBC to 1998": table(f"YY MM DD hh {OLD}", "{t:%y %m %d %H} " + OLD_ROW),
    "NDBC 1999": table(f"YYYY MM DD hh {OLD}", "{t:%Y %m %d %H} " + OLD_ROW),
    "NDBC 2000": table(f"YYYY MM DD hh {OLD} TIDE", "{t:%Y %m %d %H} " + OLD_ROW)[:-1] + " 99.00\n",
    "NDBC 2005": table(f"YYYY MM DD hh mm {OLD} TIDE", "{t:%Y %m %d %H %M} " + OLD_ROW + " 99.00"),
    "NDBC realtime": table(
        "#YY MM DD hh mm WDIR WSPD GST WVHT MWD PTDY TIDE\n#yr mo dy hr mn degT m/s m/s m degT hPa ft",
        "{t:%Y %m %d %H %M} {wd} {w} MM {hs} {mwd} MM MM",
    ),
    "NORA10": table(
        "NORA10 HINDCAST WIND AND WAVES\nLATITUDE: 56.5, LONGITUDE: 3.2\n\nYEAR M D H W10 W100 D10 D100 HS TP DIRP",
        "{t.year} {t.month} {t.day} {t.hour} {w} 30 {wd} 5 {hs} 9.1 {mwd}",
    ),
    "NORA3": table(
        "#hs;Total significant wave height;m\ntime,hs,tp,thq,wind_speed_10m,wind_speed_50m,wind_direction_10m",
        "{t:%F %T},{hs},9,{mwd},{w},30,{wd}",
    ),
    "ERA5": table("valid_time,u100,v100,u10,v10,swh,mwd,latitude", "{t:%F %T},9,9,{u},{v},{hs},{mwd},56.5"),
    "SWAN": table(
        SWAN + "% Time Hsig Dir X-Windv Y-Windv\n% [ ]  [m]  [degr] [m/s] [m/s]\n%",
        "{t:%Y%m%d.%H%M%S} {hs} {mwd} {u} {v}",
    ),
    "Spotter": table(
        "Epoch Time,Significant Wave Height (m),Peak Direction (deg),Peak Directional Spread (deg),"
        "Wind Speed (m/s),Wind Direction (deg)",
        "{epoch:.0f},{hs},{mwd},25,{w},{wd}",
    ),
}
WAVES = {
    "NDBC spectral summary": table(
        "#YY MM DD hh mm WVHT SwH SwP WWH SwD WWD STEEPNESS MWD\n#yr mo dy hr mn m m sec m - degT - degT",
        "{t:%Y %m %d %H %M} {hs} 0.5 9.1 0.4 WNW W VERY_STEEP {mwd}",
    ),
    "CDIP": table("YEAR MO DY HR MN Hs Tp Dp Ta\n UTC m sec deg sec", "{t:%Y %m %d %H %M} {hs} 9.1 {mwd} 6"),
    "CDIP export": table("time,waveHs,waveTp,waveDp\nUTC,meter,second,degreeT", "{t:%FT%TZ},{hs},9,{mwd}"),
    "Datawell": table("Timestamp\tHm0 [cm]\tDirp [°]", "{t:%FT%T}.000\t{cm}\t{mwd}"),
    "a heading dm": table("time,hs,dm,dir", "{t:%F %R},{hs},5,{mwd}"),
    "a date's form": table("time (yyyy-mm-dd hh:mm),Hs,dir", "{t:%F %R},{hs},{mwd}"),
    "a title of two cells": table("Wind,and waves\nLatitude,56.5\ntime,Hs,dir", "{t:%F %R},{hs},{mwd}"),
    "day first": table("sep=;\nDate;Time;Hs (m);dir;;", "{t:%d/%m/%Y;%R};{hs};{mwd};;").replace(".", ","),
    "month first": table('"date","Hs (m)","dir"', '"{t:%m/%d/%y %I:%M %p}","{hs}","{mwd}"'),
    "day numbers": table("date;Hs (m);dir", "{serial};{hs};{mwd}").replace(".", ","),
    "named months": table("year,month,day,hour,Hs,dir", "{t:%Y},Jan,{t:%d,%H},{hs},{mwd}"),
    "compact dates": table("YYYYMMDDHH Hs dir", "{t:%Y%m%d%H} {hs} {mwd}"),
    "compact date and hour": table("date,hour,Hs,dir", "{t:%Y%m%d,%H},{hs},{mwd}"),
}
WINDS = {
    "airport": table("station,valid,drct,sknt,gust", "XYZ,{t:%F %R},{wd},{kn},M"),
    "NDBC continuous": table("YYYY MM DD hh mm DIR SPD GDR GSP GMN", "{t:%Y %m %d %H %M} {wd} {w} 999 99.0 99"),
    **{
        pair: table(f"time,{pair}", "{t:%F %R},{u},{v}")
        for pair in (
            *("uwnd,vwnd", "u100,v100", "10u,10v", "U10M,V10M", "u10 (m s**-1),v10 (m s**-1)", "u,v", "UGRD,VGRD"),
            *("x_wind_10m,y_wind_10m", "eastward_wind,northward_wind", "wind_u,wind_v", "WindU,WindV"),
            "10m_u_component_of_wind,10m_v_component_of_wind",
        )
    },
}


@pytest.mark.parametrize(
    ("kind", "name"), [*(("hs", name) for name in BOTH | WAVES), *(("wind", name) for name in BOTH | WINDS)]
)
def test_layouts_read_alike(saved, kind, name):
    found = jk.load_observations(saved((BOTH | WAVES | WINDS)[name]), kind=kind, directions="from")
    assert found.values == pytest.approx(HS if kind == "hs" else WIND)
    assert found.bearings == pytest.approx(WAVE_FROM if kind == "hs" else WIND_FROM)
    assert found.times == tuple(t.timestamp() for t in TIMES)


def test_swan_without_headings_and_with_its_flags(saved):
    text = table("19990111.180000 -9.00000 -999.000", "{t:%Y%m%d.%H%M%S} {hs:.4E} {mwd}")
    found = jk.load_observations(saved(text, "utf-16"), 2, kind="hs", unit="m", directions="from", direction_column=3)
    assert (found.values, found.times[0]) == (tuple(HS), START.timestamp())


def test_files_joined_end_to_end_count_once(saved):
    found = jk.rose(jk.load_observations(saved(2 * BOTH["NDBC 1999"]), kind="hs", directions="from"))
    assert found.count == 8 and "repeated rows are left out, 8 in all" in " ".join(found.warnings)


def test_variable_and_calm_winds(saved):
    text = "wind speed (knot),direction\n10,20\n2,VRB\n3,var\n0,VRB\nCalm,Calm\nM,M\n"
    found = jk.load_observations(saved(text), directions="from")
    assert found.values == pytest.approx([10 * KNOT, 0, 0])
    assert "variable direction are left out, 2 in all: lines 3-4" in found.warnings[1]


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        (WINDS["u100,v100"], {}, "at 100 m"),
        (WINDS["x_wind_10m,y_wind_10m"], {"directions": "from"}, "grid may be turned"),
        (BOTH["SWAN"], {"directions": "from"}, "SET NAUTICAL"),
        (BOTH["NDBC 1999"], {"kind": "hs"}, "taken in m"),
        ("date,Hs\n2001-02-27,1\n2001-02-28,2\n2001-02-30,3\n", {}, "none can be read at line 4"),
        ("u10,v10\n3,-4\n-9,-999\n", {}, "left out, 1 in all"),
    ],
)
def test_warnings(saved, text, options, said):
    assert said in " ".join(jk.load_observations(saved(text), **options).warnings)


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("uo,vo\n0.1,-0.2\n", {}, "components of a current"),
        ("u,v\n0.1,-0.2\n", {}, "perhaps of a current"),
        ("u10\n3\n-4\n", {}, "wind's component"),
        ("time,uwnd\n1,3\n2,4\n", {"column": "uwnd", "kind": "wind"}, "one component"),
        ("u10 (m/s),v10 (knot)\n3,4\n", {}, "the other in knot"),
        ("WVHT MWD\n1.5 999\n0.0 999\n", {"directions": "from"}, "direction in 'MWD'"),
        ("Heights in cm\n" + BOTH["NDBC 1999"], {"kind": "hs"}, "mentions 'cm'"),
    ],
)
def test_refusals(saved, text, options, cause):
    with pytest.raises(jk.InputError, match=cause):
        jk.load_observations(saved(text), **options)


def spotter():
    """Sixty whole waves of amplitude 500 mm, so that Hm0 = 4 a / √2."""
    rows = (f"{400 * i},{1.7e9 + 0.4 * i:.2f},1.5,2.5,{500 * math.sin(math.pi * i / 5):.2f}," for i in range(600))
    return "millis,GPS_Epoch_Time(s),outx(mm),outy(mm),outz(mm)\n" + "I\n".join(rows).replace("I", "", 590) + "\n"


@pytest.mark.parametrize("cut", ["", "240000,17000", "240000,1700000240.00,1.", "24"])
def test_a_buoy_with_unnamed_flags_and_a_cut_last_row(saved, cut):
    record = jk.load_record(saved(spotter() + cut))
    assert (record.step, 4 * np.std(record.elevation)) == pytest.approx((0.4, math.sqrt(2)), rel=1e-4)
    assert "no heading: lines 592-600" in " ".join(record.warnings)


SHARES = "HS/TP,4-6 | 40.00%,6-8 | 60.00%\n02.0-03.0 | 30.00%,10.0,20.0\n01.0-02.0 | 70.00%,30.0,40.0\n"


def test_scatter_classes_with_their_shares(saved):
    rows = [(one.height, one.period, one.count) for one in jk.load_climate(saved(SHARES)).rows]
    assert rows == [(2.5, 5, 10), (2.5, 7, 20), (1.5, 5, 30), (1.5, 7, 40)]
    with pytest.raises(jk.InputError, match="period in column 2; found 'short'"):
        jk.load_climate(saved("Hs \\ Tp,short,long\n1,2,3\n"))


def test_scatter_units_in_capitals_and_counts_of_one_scale(saved):
    assert jk.load_climate(saved("HS (FT),TP (S),N\n10,8,5%\n5,6,0\n")).rows[0].height == pytest.approx(3.048)
    with pytest.raises(jk.InputError, match="has no % sign"):
        jk.load_climate(saved(SHARES.replace("10.0", "10.0%")))


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("year,month,Hs", "{:%Y,%m},{}"),
        ("date,n,Hs", "{:%Y-%m},1,{}"),
        ("", "{:%Y %m %d} {}"),
        ("t,n,Hs", "{:%F},1,{}"),
    ],
)
def test_summers_are_seen_however_they_are_dated(saved, head, row):
    days = [datetime(year, 6, 1) + timedelta(day) for year in range(2016, 2020) for day in range(92)]
    text = "\n".join([head, *(row.format(day, 1 + i / 100) for i, day in enumerate(days))])
    with pytest.raises(jk.InputError, match="a season is missing"):
        jk.return_values(jk.load_observations(saved(text), "Hs" if head else 4, kind="hs"), per_year=365)


def test_damaged_files_are_read_or_refused(saved):
    chance, texts = random.Random(17), [*(BOTH | WAVES | WINDS).values()]
    scraps = ["", "\n", " ", ",", ";", "-", "%", "[", '"', "9" * 12, "1e308", "nan", "VRB", "MM", "0", ":", "/", "²"]
    for _ in range(200):
        text = chance.choice(texts)
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(text))
            text = text[:at] + chance.choice(scraps) + text[at + chance.choice([0, 1, 4, 40]) :]
        try:
            found = jk.rose(jk.load_observations(saved(text), kind=chance.choice(["hs", "wind"]), directions="from"))
        except jk.InputError as error:
            assert str(error)
        else:
            assert found.calm + sum(sector.share for sector in found.sectors) == pytest.approx(1)
