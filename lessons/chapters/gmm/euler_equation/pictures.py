"""The economy, the overlap in its errors, and what the bandwidth does about it."""

import numpy as np

from estimators import EstimationError, autocorrelations
from lessons.chapters.gmm.euler_equation import model
from lessons.chapters.gmm.euler_equation.economy import DISCOUNT, MEAN_GROWTH
from lessons.chapters.gmm.euler_equation.model import Sample, Settings
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import Axis, Chart, Curve, contour_map, sampling_distribution, sweep_chart
from lessons.charts.chart import around
from lessons.charts.style import BLUE, GREEN, GREY, PURPLE
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import TEST_LEVEL, coverage, rejection

COLOURS = {"growth": GREEN, "rate": PURPLE, "errors": GREY, "kernel": BLUE, "j_newey_west": BLUE}
BANDWIDTHS = (0, 3, 6, 12, 20, 30)
PERIODS_SHOWN, LAGS_SHOWN = 150, 14


def economy(scene: Scene[Settings, Sample]) -> Chart:
    chart = Chart(scene.text, "economy", y=Axis(percent=True), colours=COLOURS)
    for series, values in (("growth", scene.sample.growth), ("rate", scene.sample.rate)):
        chart.line(np.arange(1, len(values[:PERIODS_SHOWN]) + 1), values[:PERIODS_SHOWN], series, width=2)
    return chart


def estimates(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    return sampling_distribution(scene, "gamma", ["newey_west"], around(s.gamma, 4.5 * s.sd(0)))


def overlap(scene: Scene[Settings, Sample]) -> Chart:
    s, lags = scene.settings, np.arange(LAGS_SHOWN + 1.0)
    chart = Chart(scene.text, "overlap", y=Axis((-0.35, 1.05)), colours=COLOURS)
    chart.bars(lags, autocorrelations(model.true_errors(scene.sample, s), LAGS_SHOWN), "errors")
    covariances = s.economy.error_autocovariance(lags)
    chart.points(lags, covariances / covariances[0], "truth", size=10, symbol="diamond-open", opacity=1)
    chart.line(lags, np.maximum(1 - lags / (s.lags + 1), 0), "kernel")
    return chart


def coverage_by_bandwidth(scene: Scene[Settings, Sample]) -> Chart:
    curves = {
        "newey_west": Curve[Settings](lambda run: coverage(run, "newey_west", "gamma"), lambda s: s.coverage(s.lags))
    }
    chart = sweep_chart(scene, "bandwidth", "lags", BANDWIDTHS, curves, y=Axis((0.4, 1.01), percent=True))
    chart.rule("nominal", y=COVERAGE, legend=False)
    return chart


def surface(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    gamma = np.linspace(*around(s.gamma, 4.5 * s.sd(0)), 41)
    reach = 4.5 * (s.sd(0) * MEAN_GROWTH + np.sqrt(s.economy.surprise_variance / s.n))
    beta = np.linspace(*around(DISCOUNT, reach), 41)
    try:
        result = model.fit(scene.sample, s, s.lags)
    except EstimationError:
        chart = Chart(scene.text, "surface", Axis((gamma[0], gamma[-1])), Axis((beta[0], beta[-1])))
        chart.remarks.append(scene.text("unsolved"))
    else:
        heights = result.objective_at(np.stack(np.meshgrid(beta, gamma, indexing="ij"), axis=-1)) - result.objective
        chart = contour_map(scene.text, "surface", gamma, beta, heights, "newey_west")
        chart.marker(result.params[::-1], "newey_west")
    chart.marker((s.gamma, DISCOUNT), "truth")
    return chart


def size_by_bandwidth(scene: Scene[Settings, Sample]) -> Chart:
    curves = {"j_newey_west": Curve[Settings](lambda run: rejection(run.tests["j_newey_west"]))}
    chart = sweep_chart(scene, "size", "lags", BANDWIDTHS, curves, y=Axis((0, 0.2), percent=True), colours=COLOURS)
    chart.rule("nominal", y=TEST_LEVEL, legend=False)
    return chart
