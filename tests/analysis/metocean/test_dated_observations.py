"""Dates against the number of states a year. The rates are 365.25 days over the step."""

import numpy as np
import pytest

import jacket as jk

pytestmark = pytest.mark.filterwarnings("ignore")
YEAR = np.arange(0, 365, 0.25)  # days from 1 January 1970
PEAKS = np.sort(np.random.default_rng(1).uniform(0, 30 * 365.25, 90)).round()


def sea(days):
    return jk.Observations("hs", np.random.default_rng(0).gumbel(3, 0.5, len(days)), times=86400 * np.array(days))


@pytest.mark.parametrize(
    ("days", "per_year"), [(YEAR, 1461), (YEAR[::-1], 1460), (YEAR // 1, 1461), (PEAKS, 3), (PEAKS[::4], 0.75)]
)
def test_dates_that_agree_change_nothing(days, per_year):
    dated = sea(days)
    with_dates, without = (
        jk.return_values(one, per_year=per_year) for one in (dated, jk.Observations("hs", dated.values))
    )
    assert (with_dates.value, with_dates.warnings) == (without.value, without.warnings)


def test_repeated_times_count_once():
    once = sea(YEAR)
    values = once.values + once.values[:500] + (0.1,)
    found = jk.return_values(jk.Observations("hs", values, times=once.times + once.times[:501]), per_year=1461)
    assert (found.count, found.value) == (1460, jk.return_values(once, per_year=1461).value)


@pytest.mark.parametrize(
    ("days", "per_year", "cause"),
    [
        (YEAR, 365, "6 h apart, which is 1461"),
        (YEAR // 1, 365, "6 h apart"),
        (np.arange(0, 3650), 2922, "1 d apart"),
        ([365 * year + day for year in range(4) for day in range(151, 243)], 365, "season is missing"),
        ([365 * year + day for year in range(4) for day in range(59, 335)], 365, "nothing of Jan"),
        (np.repeat(YEAR, 2), 1461, "one site"),
        (PEAKS, 12, "90 peaks in about 29.9"),
        (PEAKS[::6], None, "one to a year.*--per-year"),
    ],
)
def test_refusals(days, per_year, cause):
    days = days if per_year else [*days, days[3] + 20, days[3] + 40]
    with pytest.raises(jk.InputError, match=cause):
        jk.return_values(sea(days), per_year=per_year)


@pytest.mark.parametrize(
    ("days", "per_year", "said"),
    [
        ([*YEAR, *np.arange(365, 730, 0.125)], 2922, "3 h and 6 h apart"),
        ([*YEAR, *(YEAR + 730)], 1461, "gaps take 33%"),
        (YEAR[124:], 1461, "too little of Jan"),
        (YEAR[YEAR % 5 < 2], 584, "only if the gaps are calm"),
        (YEAR, 1300, "but 1300 is used"),
        (PEAKS, 4, "but 4 is used"),
        ([365 * year + (340 if year % 2 else 380) for year in range(10)], None, "start on another day"),
        ([730 * year for year in range(10)], None, "10 values in 19 years"),
    ],
)
def test_warnings(days, per_year, said):
    assert said in " ".join(jk.return_values(sea(days), per_year=per_year).warnings)


def test_components_give_the_return_value_of_their_speed(tmp_path):
    u, v = np.random.default_rng(3).normal(0, 6, (2, 400))
    np.savetxt(tmp_path / "wind.csv", np.column_stack([u, v]), delimiter=",", header="u10,v10")
    files, speeds = jk.load_observations(tmp_path / "wind.csv"), jk.Observations("wind", np.hypot(u, v))
    assert jk.return_values(files, per_year=366).value == pytest.approx(jk.return_values(speeds, per_year=366).value)
