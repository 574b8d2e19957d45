"""Each moment condition is a curve among the parameters. The estimate is where two cross."""

import numpy as np

from lessons.chapters.moments.method_of_moments.model import ALPHA, BETA, RELEVANCE, Sample, Settings
from lessons.charts import Axis, Chart, sampling_distribution
from lessons.charts.chart import around
from lessons.charts.style import GREEN, PURPLE
from lessons.montecarlo import Scene

COLOURS = {"first": GREEN, "second": PURPLE, "mean_zero": GREEN, "with_x": PURPLE, "with_z": PURPLE}


def _mark(chart: Chart, series: str, estimate: tuple[float, float], truth: tuple[float, float]) -> None:
    chart.marker(estimate, series, legend=False)
    chart.marker(truth, "truth")


def mean_and_variance(scene: Scene[Settings, Sample]) -> Chart:
    s, x, run = scene.settings, scene.sample.x, scene.simulation
    window, top = around(s.mu, 1.2 * s.sigma), 2.5 * s.sigma**2
    chart, grid = Chart(scene.text, "normal", Axis(window), Axis((0, top)), COLOURS), np.linspace(*window, 80)
    for first, second, dash, width in (
        (x.mean(), (x**2).mean(), "solid", 3),
        (s.mu, s.mu**2 + s.sigma**2, "dash", 1.5),
    ):
        chart.line([first, first], [0, top], "first", dash=dash, width=width)
        chart.line(grid, second - grid**2, "second", dash=dash, width=width)
    _mark(
        chart, "moments", (run["moments", "mu"][scene.draw], run["moments", "sigma2"][scene.draw]), (s.mu, s.sigma**2)
    )
    return chart


def variances(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "sigma2", ["moments"], (0, 2.3 * scene.settings.sigma**2))


def two_lines(scene: Scene[Settings, Sample], estimator: str) -> Chart:
    """A condition E w(y − α − βx) = 0 is the line α E(w) + β E(wx) = E(wy)."""
    s, (z, x, y) = scene.settings, scene.sample
    chart = Chart(scene.text, estimator, Axis(around(BETA, 1.6)), Axis(around(ALPHA, 2.5)), COLOURS)
    name, w = ("with_x", x) if estimator == "ols" else ("with_z", z)
    # For each variable w: E(w), E(wx) and E(wu).
    true = {
        "mean_zero": (1, s.mu, 0),
        "with_x": (s.mu, s.mu**2 + s.sigma**2, s.cov_xu),
        "with_z": (0, RELEVANCE * s.sigma, 0),
    }
    for series, variable in (("mean_zero", np.ones(s.n)), (name, w)):
        seen = variable.mean(), (variable * x).mean(), (variable * (y - ALPHA - BETA * x)).mean()
        for (by_alpha, by_beta, left_over), dash, width in ((seen, "solid", 3), (true[series], "dash", 1.5)):
            level = by_beta * BETA + by_alpha * ALPHA + left_over
            chart.level_line([by_beta, by_alpha], float(level), series, dash=dash, width=width)
    slope = scene.simulation[estimator, "beta"][scene.draw]
    _mark(chart, estimator, (slope, y.mean() - slope * x.mean()), (BETA, ALPHA))
    return chart


def slopes(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "beta", ["ols", "iv"], around(BETA, 1.4))
