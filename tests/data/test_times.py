import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lessons.data import FitOptions, example_table, fit_model
from lessons.data.times import period_numbers
from lessons.text import InputError

YEARS = pd.period_range("2017", periods=6, freq="Y")
QUARTERS, MONTHS = pd.period_range("2018Q3", periods=9, freq="Q"), pd.period_range("2018-09", periods=18, freq="M")
WEEKDAYS, WEEKS = pd.bdate_range("2019-12-20", periods=30), pd.date_range("2019-12-01", periods=12, freq="7D")
SPELLINGS = [
    *(YEARS.strftime(form) for form in ("%Y", "%Y年", "%Y年度", "FY%Y", "%Y-01-01", "12/31/%Y")),
    ["平成29年", "平成30年", "令和元年", "令和２年"],
    ["H29", "H30", "R1", "R2"],
    *(
        QUARTERS.strftime(form)
        for form in ("%YQ%q", "%Y-Q%q", "%Y q%q", "Q%q %Y", "%qQ%y", "%Y:%q", "%Y.%q", "%Y%q", "%Y年第%q四半期")
    ),
    ["2019年7-9月期", "2019年10～12月期", "2020年1-3月期"],
    ["2019 III", "2019 IV", "2020 I"],
    ["2019H2", "2020H1", "2020H2"],
    *(
        MONTHS.strftime(form)
        for form in ("%Y-%m", "%Y/%m", "%Ym%m", "%Y%m", "%Y.%m", "%Y年%m月", "%b %Y", "%b-%y", "%B %Y", "%m/%Y")
    ),
    *(MONTHS.strftime(form) for form in ("%Y-%m-%d", "%Y-%m-01 00:00:00", "01/%m/%Y", "%m/01/%Y", "%d.%m.%Y")),
    *(
        days.strftime(form)
        for days in (WEEKDAYS, WEEKS)
        for form in ("%Y/%m/%d", "%Y%m%d", "%Y年%m月%d日", "%d%b%Y", "%b %d, %Y", "%d/%m/%y")
    ),
]


@pytest.mark.parametrize("times", SPELLINGS, ids=lambda times: times[1])
def test_each_spelling_rises_evenly_and_shows_a_gap(times):
    steps = np.diff(period_numbers(pd.Series(list(times))))
    assert steps[0] > 0 and (steps == steps[0]).all()
    if len(times) > 4:
        gapped = np.diff(period_numbers(pd.Series(np.delete(list(times), 3))))
        assert gapped[2] == 2 * gapped[0]


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        (["2020Q1", "2020Q2", "soon"], "row 2 has “soon”"),
        (["2019", "2020", "n.d.", "2022"], "row 2 has “n.d.”"),
        (["2020Q1", "2020-05"], "row 1"),
        (["2020-02-28", "2020-02-30"], "row 1"),
        (["01/02/2020", "03/02/2020", "03/04/2020", "04/04/2020"], "day or the month first"),
    ],
)
def test_other_times_are_refused_by_row(cells, words):
    with pytest.raises(InputError, match=words):
        period_numbers(pd.Series(cells, name="t"))


@given(
    st.lists(
        st.one_of(
            st.none(), st.text("0129/-.Q年月 i", max_size=10), st.sampled_from(["1/2/2020", "2020", "0000-01-01"])
        ),
        max_size=4,
    )
)
def test_any_cells_give_numbers_or_a_named_error(cells):
    try:
        assert np.isnan(period_numbers(pd.Series(cells, dtype="str"))).tolist() == [cell is None for cell in cells]
    except InputError as error:
        assert error.code in ("not_a_time", "ambiguous_dates")


def test_a_series_may_be_dated_in_words_and_run_backwards():
    table = example_table("phillips").assign(when=lambda t: [f"{1990 + j // 4}Q{j % 4 + 1}" for j in range(len(t))])
    plain = fit_model(table, "arma", "unem", FitOptions(order="1,0", forecast=1))
    dated = fit_model(table.iloc[::-1], "arma", "unem", FitOptions(order="1,0", forecast=1, time="when"))
    assert dated.forecast.mean == pytest.approx(plain.forecast.mean)
    unaware = fit_model(table[["when", "unem"]].iloc[::-1], "arma", "unem", FitOptions(order="1,0"))
    assert [warning.code for warning in unaware.warnings] == ["uneven_time"]


def test_a_word_for_a_time_matters_only_inside_the_series():
    table, options = example_table("phillips").astype({"year": object}), FitOptions(order="1,0", time="year")
    table.loc[57, "year"] = "next year"
    assert fit_model(table, "arma", "unem", options).fit.nobs == 56
    table.loc[57, "unem"] = 5.0
    with pytest.raises(InputError, match="row 57"):
        fit_model(table, "arma", "unem", options)


def test_a_panels_months_run_across_the_new_year():
    table = example_table("wagepan")
    table["month"] = table.year.map(dict(zip(range(1980, 1988), MONTHS.strftime("%Y%m").astype(int), strict=False)))
    by_year, by_month = (
        fit_model(table, "fd", "lwage ~ union", FitOptions(entity="nr", time=t)).fit for t in ("year", "month")
    )
    assert (by_month.nobs, *by_month.params) == pytest.approx((by_year.nobs, *by_year.params))
