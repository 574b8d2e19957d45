"""Weights that favour whichever moments came out low."""

from functools import partial

import numpy as np

from lessons.chapters.gmm.estimated_weights.model import ESTIMATORS, THETA, Sample, Settings, estimated_shares
from lessons.charts import Axis, Chart, Curve, sampling_distribution, sweep_chart
from lessons.charts.chart import padded
from lessons.charts.style import BLUE, PURPLE
from lessons.montecarlo import Scene, Simulation
from lessons.montecarlo.measures import Measured, mean, root_mean_square

COLOURS = {"split": PURPLE, "oracle": BLUE}


def bias(run: Simulation[Settings], estimator: str) -> Measured:
    return mean(run.error(estimator, "theta"))


def rmse(run: Simulation[Settings], estimator: str) -> Measured:
    return root_mean_square(run.error(estimator, "theta"))


def favouritism(scene: Scene[Settings, Sample]) -> Chart:
    s, clean = scene.settings, slice(None, None, 2)
    means, shares = (
        part[:, clean] for part in (scene.block.squares.mean(axis=1), estimated_shares(scene.block.squares))
    )
    x, y = (Axis(padded(np.quantile(values, [0.005, 0.995])), percent=values is shares) for values in (means, shares))
    chart, samples = Chart(scene.text, "favouritism", x, y, COLOURS), 500 // means.shape[1]
    chart.points(means[:samples].ravel(), shares[:samples].ravel(), size=5, opacity=0.5)
    own = scene.sample.squares
    chart.points(own.mean(axis=0)[clean], estimated_shares(own)[clean], "two_step", size=12, opacity=1)
    chart.rule("oracle", y=s.best_shares[0], dash="solid")
    chart.rule("truth", x=THETA)
    return chart


def estimates(scene: Scene[Settings, Sample]) -> Chart:
    reach = 4 * scene.settings.equal_sd
    return sampling_distribution(scene, "theta", ESTIMATORS, (THETA - 1.3 * reach, THETA + reach), colours=COLOURS)


def bias_by_size(scene: Scene[Settings, Sample]) -> Chart:
    curves = {
        name: Curve[Settings](partial(bias, estimator=name), (lambda s: s.bias) if name == "two_step" else None)
        for name in ESTIMATORS[:3]
    }
    return sweep_chart(scene, "by_size", "n", (30, 60, 125, 250, 500), curves, log=True, colours=COLOURS)


def rmse_by_noise(scene: Scene[Settings, Sample]) -> Chart:
    curves = {name: Curve[Settings](partial(rmse, estimator=name)) for name in ESTIMATORS}
    return sweep_chart(scene, "by_noise", "noise", (0, 1, 2, 3.5, 5), curves, colours=COLOURS)
