"""A fitted curve with its band, and a series with its forecast."""

from typing import cast

import numpy as np

import estimators as est
from lessons.charts import Axis, Chart
from lessons.charts.chart import padded
from lessons.charts.style import BLUE
from lessons.data import Report
from lessons.data.formula import SeriesDesign
from lessons.text import Text

MOST_PERIODS, LAGS = 500, 20


def curve_picture(report: Report, text: Text) -> Chart:
    """With several variables, the curve runs along the first, and the others stay at their middle points."""
    curve, design = cast(est.CurveEstimate, report.curve), report.design
    rest = curve.at[:, 1:]
    along = np.flatnonzero((rest == rest[len(rest) // 2]).all(axis=1))
    along = along[np.argsort(curve.at[along, 0])]
    x, (lower, upper) = curve.at[along, 0], curve.conf_int()
    is_density = isinstance(design, SeriesDesign)
    chart = Chart(text, "density" if is_density else "curve")
    chart.facts["name"] = curve.names[0][:40]
    if report.fit.cov_type == "pointwise" and not is_density and len(curve.names) == 1:
        chart.points(design.exog[curve.names[0]].to_numpy(), design.y.to_numpy(), size=5, opacity=0.4)
    known = np.isfinite(lower[along] + upper[along])
    chart.band(x[known], lower[along][known], upper[along][known], "fitted")
    if curve.method.lower().startswith("histogram"):
        chart.bars(x, curve.value[along], "fitted", float(np.ravel(curve.bandwidth.value)[0]), 0.45)
    else:
        chart.line(x, curve.value[along], "fitted")
    chart.points(x, curve.value[along], "fitted", size=5, opacity=1, legend=False)
    if len(curve.names) > 1:
        chart.remarks.append(text("chart.slice"))
    return chart


def series_pictures(report: Report, text: Text) -> list[Chart]:
    """For the first series."""
    fit, y = cast(est.ARMAFit | est.VARFit, report.fit), report.design.y.to_numpy()
    time = np.arange(1, len(y) + 1)
    history = Chart(text, "series", colours={"forecast": BLUE})
    history.facts["name"] = str(report.design.y.name)[:40]
    history.line(time[-MOST_PERIODS:], y[-MOST_PERIODS:], "data", width=2)
    if report.forecast is not None:
        ahead = (
            values.reshape(len(values), -1)[:MOST_PERIODS, 0]
            for values in (report.forecast.mean, *report.forecast.interval())
        )
        mean, lower, upper = (np.r_[y[-1], values] for values in ahead)
        history.band(len(y) + np.arange(len(mean)), lower, upper, "forecast")
        history.line(len(y) + np.arange(len(mean)), mean, "forecast")

    resid = fit.resid.reshape(len(fit.resid), -1)[:, 0]
    resid = resid[np.isfinite(resid)]
    if len(resid) < 4 or not np.ptp(resid):
        return [history]
    lags, reach = np.arange(1, min(LAGS, len(resid) // 2) + 1), 1.96 / np.sqrt(len(resid))
    correlations = est.autocorrelations(resid, len(lags))[1:]
    memory = Chart(text, "residual_memory", y=Axis(padded(correlations, [-reach, reach], share=0.2)))
    memory.band([0.4, len(lags) + 0.6], -reach, reach, "neutral")
    memory.bars(lags, correlations, "fitted", legend=False)
    return [history, memory]
