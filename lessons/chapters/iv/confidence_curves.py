"""The p-value of every hypothesised β, by Wald's test and by Anderson and Rubin's."""

import numpy as np

from estimators import HypothesisTest, IVFit, anderson_rubin, tsls
from lessons.charts import Axis, Chart
from lessons.charts.chart import Window
from lessons.montecarlo.measures import TEST_LEVEL
from lessons.text import Text


def confidence_curves(text: Text, fit: IVFit, window: Window) -> Chart:
    """`fit` is one sample's, with one endogenous regressor."""
    sample, estimate = fit.sample, float(fit.params[-1])
    grid = np.sort(np.r_[np.linspace(*window, 160), np.clip(estimate, *window)])
    # Subtracting β₀x from y turns each hypothesis into β = 0, so the grid is one stack.
    shifted = tsls(sample.y - grid[:, None] * sample.endog[:, 0], sample.exog, sample.endog, sample.instruments)
    robust = anderson_rubin(shifted.with_spec(fit.spec))
    wald = HypothesisTest("Wald", (estimate - grid) / fit.se[-1], "t", (fit.df,))

    chart = Chart(text, "confidence_curves", Axis(window), Axis((0, 1.03)))
    for series, test in (("wald", wald), ("anderson_rubin", robust)):
        chart.band(grid, TEST_LEVEL, np.maximum(test.p, TEST_LEVEL), series, 0.15)
        chart.line(grid, test.p, series)
    chart.rule("nominal", y=TEST_LEVEL, legend=False)
    return chart
