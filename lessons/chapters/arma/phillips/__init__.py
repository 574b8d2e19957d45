"""ARMA forecasts of US unemployment and inflation."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, cast

import numpy as np

from estimators import ARMAFit, autocorrelations
from lessons.chapters.arma.series_charts import correlogram
from lessons.chapters.shared.worked_example import Findings, WorkedExample
from lessons.charts import Axis, Chart
from lessons.charts.style import BLUE, GREY, ORANGE
from lessons.data import FitOptions, Report, example_table, fit_model
from lessons.montecarlo import BaseSettings, choice, count

RIVALS = {"ar1": "1,0", "ar2": "2,0", "ma1": "0,1"}
STEPS_AHEAD, LAGS, LAST_YEAR = 12, 12, 2003


@dataclass(frozen=True)
class Settings(BaseSettings):
    series: str = choice("unem", ("unem", "inf", "cinf"))
    p: int = count(1, 0, 3)
    q: int = count(1, 0, 2)
    until: str = choice("2003", ("2003", "1991", "1979"))


def fit(s: Settings) -> dict[str, Report]:
    table = example_table("phillips")
    known, orders = table[table["year"] <= int(s.until)], {"chosen": f"{s.p},{s.q}", **RIVALS}
    return {
        name: fit_model(known, "arma", s.series, FitOptions(order=order, time="year")) for name, order in orders.items()
    }


def _chosen(findings: Findings[Settings]) -> ARMAFit:
    return cast(ARMAFit, findings.reports["chosen"].fit)


def forecast(findings: Findings[Settings]) -> Chart:
    s, table, model = findings.settings, example_table("phillips"), _chosen(findings)
    origin, ahead = int(s.until), model.forecast(STEPS_AHEAD)
    years, known = origin + np.arange(STEPS_AHEAD + 1), table["year"] <= origin
    chart = Chart(findings.text, "forecast", colours={"forecast": BLUE, "known": GREY, "later": ORANGE})
    for level in (0.95, 0.5):
        low, high = (np.r_[model.y[-1], side] for side in ahead.interval(level))
        chart.band(years, low, high, "forecast", 0.2)
    chart.line(table["year"][known], table[s.series][known], "known", width=2.5)
    chart.line(years, np.r_[model.y[-1], ahead.mean], "forecast")
    if origin < LAST_YEAR:
        chart.points(table["year"][~known], table[s.series][~known], "later", size=7, opacity=1)
    return chart


def residuals(findings: Findings[Settings]) -> Chart:
    model = _chosen(findings)
    left, band = autocorrelations(model.resid, LAGS)[1:], 1.96 / np.sqrt(model.nobs)
    chart = correlogram(findings.text, "residuals", left, band=band, y=Axis((-0.6, 0.9)))
    chart.colours = {**chart.colours, "raw": ORANGE}
    chart.points(np.arange(1, LAGS + 1), autocorrelations(model.y, LAGS)[1:], "raw", size=9, opacity=1)
    return chart


def facts(findings: Findings[Settings]) -> dict[str, Any]:
    s, model = findings.settings, _chosen(findings)
    ahead = model.forecast(STEPS_AHEAD)
    best = {
        criterion: findings.text.label(
            min(findings.reports, key=lambda name: findings.reports[name].statistics[criterion])
        )
        for criterion in ("aic", "bic")
    }
    figures = {"next": ahead.mean[0], "near": 1.96 * ahead.se[0], "far": 1.96 * ahead.se[-1], "steps": STEPS_AHEAD}
    return {"p": s.p, "q": s.q, "year": str(int(s.until) + 1), **figures, **best}


LESSON = WorkedExample[Settings](
    id="phillips",
    folder=Path(__file__).parent,
    position=101,
    model=r"y_t = c + \phi_1 y_{t-1} + \dots + \phi_p y_{t-p} + "
    r"\varepsilon_t + \theta_1 \varepsilon_{t-1} + \dots + \theta_q \varepsilon_{t-q}",
    defaults=Settings(),
    fit=fit,
    terms=("ar1", "ar2", "ar3", "ma1", "ma2", "mean", "intercept"),
    panels=(forecast, residuals),
    facts=facts,
)
