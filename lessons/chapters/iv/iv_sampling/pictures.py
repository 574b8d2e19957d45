"""IV as a line through group means; its missing mean; and when it is worse than OLS."""

import numpy as np

from lessons.chapters.iv.iv_sampling.model import Settings, fits
from lessons.chapters.iv.linear_iv import ALPHA, BETA, Sample
from lessons.chapters.shared.processes import orthonormal_design
from lessons.charts import Axis, Chart, Curve, sampling_distribution, scatter_with_fits, sweep_chart
from lessons.charts.chart import around, padded
from lessons.charts.style import BLUE, GREEN
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import median

COLOURS = {"group_means": BLUE, "running_mean": BLUE, "running_median": GREEN}
GROUPS = 2


def sample(scene: Scene[Settings, Sample]) -> Chart:
    x, y = scene.sample
    lines = {name: fit.params for name, fit in fits(scene.sample).items()}
    chart = scatter_with_fits(scene.text, x, y, {**lines, "truth": [ALPHA, BETA]}, colours=COLOURS)
    groups = np.array_split(np.argsort(orthonormal_design(len(x), 1)[:, 0]), GROUPS)
    means = [x[rows].mean() for rows in groups], [y[rows].mean() for rows in groups]
    chart.points(*means, "group_means", size=16, symbol="square", opacity=0.9)
    return chart


def slopes(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "beta", ["ols", "iv"], around(BETA, 1.3))


def running_mean(scene: Scene[Settings, Sample]) -> Chart:
    draws = scene.simulation["iv", "beta"]
    counts = np.unique(np.linspace(10, len(draws), 400).astype(int))
    means = np.cumsum(draws)[counts - 1] / counts
    medians = np.array([np.median(draws[:count]) for count in counts[::4]])
    window = padded(means[len(means) // 20 :], medians[5:], [BETA], share=0.3)
    chart = Chart(scene.text, "running_mean", y=Axis(window), colours=COLOURS)
    chart.line(counts, means, "running_mean")
    chart.line(counts[::4], medians, "running_median")
    chart.rule("truth", y=BETA)
    chart.facts.update(lowest=draws.min(), highest=draws.max())
    return chart


def price(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        "ols": Curve(lambda run: median(np.abs(run.error("ols", "beta")))),
        "iv": Curve(lambda run: median(np.abs(run.error("iv", "beta")))),
    }
    return sweep_chart(scene, "price", "rho", (-0.9, -0.6, -0.3, -0.15, 0, 0.15, 0.3, 0.6, 0.9), curves)


def leaky(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        "ols": Curve(lambda run: median(run["ols", "beta"]), lambda s: s.ols_limit),
        "iv": Curve(lambda run: median(run["iv", "beta"]), lambda s: s.iv_limit),
    }
    chart = sweep_chart(scene, "leaky", "leak", (-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3), curves)
    chart.rule("truth", y=BETA)
    return chart
