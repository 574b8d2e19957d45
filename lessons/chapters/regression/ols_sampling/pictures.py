"""Lines from other samples behind this one's, and the two estimates of σ²."""

import numpy as np

from estimators import columns, ols
from lessons.chapters.regression.ols_sampling.model import ALPHA, Sample, Settings
from lessons.charts import Axis, Chart, draw_fit, sampling_distribution
from lessons.charts.chart import around
from lessons.montecarlo import Scene

OTHER_LINES = 40
REACH = 4.5


def sample(scene: Scene[Settings, Sample]) -> Chart:
    s, (x, y) = scene.settings, scene.sample
    chart = Chart(scene.text, "sample", Axis(around(0, REACH)), Axis(around(ALPHA, 7)))
    a, b = ols(scene.block.y[:OTHER_LINES], columns(1, scene.block.x[:OTHER_LINES])).params.T
    chart.segments((-REACH, a - REACH * b), (REACH, a + REACH * b), "ols", width=1, opacity=0.25, legend=False)
    chart.points(x, y, size=9 if s.n <= 100 else 6, opacity=0.9)
    draw_fit(chart, "ols", ols(y, columns(1, x)).params)
    draw_fit(chart, "truth", [ALPHA, s.beta])
    chart.facts["others"] = OTHER_LINES
    return chart


def slopes(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "beta", ["ols"], around(scene.settings.beta, 1.2))


def variances(scene: Scene[Settings, Sample]) -> Chart:
    window = (0, 2.6 * scene.settings.sigma**2)
    return sampling_distribution(scene, "sigma2", ["ols", "ml"], window, key="variances")


def independence(scene: Scene[Settings, Sample]) -> Chart:
    b, s2 = scene.simulation["ols", "beta"], scene.simulation["ols", "sigma2"]
    chart = Chart(scene.text, "independence")
    chart.points(b, s2, size=5)
    slices = np.array_split(np.argsort(b), 8)
    centres = [b[rows].mean() for rows in slices], [s2[rows].mean() for rows in slices]
    chart.points(*centres, "slice_means", size=12, opacity=1)
    chart.rule("truth", x=scene.settings.beta)
    chart.rule("truth", y=scene.settings.sigma**2)
    return chart
