"""Three estimates of one persistence, the likelihoods behind two of them, their biases, and the sample moments."""

from functools import partial

import numpy as np

from estimators import ARMA, profile_loglik
from estimators.timeseries.series import lagged
from lessons.chapters.arma.ar_estimators.model import ESTIMATORS, MEAN, Settings, fits
from lessons.chapters.arma.series import Series
from lessons.chapters.arma.series_charts import path
from lessons.charts import Axis, Chart, Curve, Pile, histograms, sampling_distribution, sweep_chart
from lessons.charts.chart import around, padded
from lessons.montecarlo import Scene, Simulation
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.measures import Measured, mean

STEPS_AHEAD = 20


def _bias(run: Simulation[Settings], name: str) -> Measured:
    return mean(run.error(name, "phi1"))


BIASES: dict[str, Curve[Settings]] = {
    "ols": Curve(partial(_bias, name="ols"), lambda s: s.ols_bias),
    "yule_walker": Curve(partial(_bias, name="yule_walker"), lambda s: s.ols_bias + s.extra_bias),
    "ml": Curve(partial(_bias, name="ml")),
}


def sample(scene: Scene[Settings, Series]) -> Chart:
    chart = path(scene.text, scene.sample.y, MEAN)
    chart.rule("neutral", y=float(scene.sample.y.mean()), dash="solid")
    return chart


def estimates(scene: Scene[Settings, Series]) -> Chart:
    phi1 = scene.settings.phi1
    return sampling_distribution(scene, "phi1", ESTIMATORS, (phi1 - 0.6, phi1 + 0.35))


def likelihoods(scene: Scene[Settings, Series]) -> Chart:
    s, y, results = scene.settings, scene.sample.y, fits(scene.sample, scene.settings)
    # With φ₂ held at its estimate, stationarity bounds φ₁ at ±(1 − φ₂).
    best = results["ml"].process.ar
    edge = 1 - float(best[1:].sum())
    low, high = padded([best[0] - 3 * s.sd, best[0] + 3 * s.sd, s.phi1])
    grid = np.union1d(np.linspace(low, high, 160), np.outer([-edge, edge], 1 - np.geomspace(1e-5, 0.02, 12)))
    grid = grid[(low <= grid) & (grid <= high)]
    exact = profile_loglik(y, np.c_[grid, np.tile(best[1:], (len(grid), 1))])
    coefficients = np.c_[grid, np.tile(results["ols"].process.ar[1:], (len(grid), 1))]
    errors = y[s.order :] - coefficients @ lagged(y, range(1, s.order + 1), s.order).T
    conditional = -(s.n - s.order) / 2 * np.log(errors.var(axis=1))

    chart = Chart(scene.text, "likelihoods", Axis((low, high)), Axis((-5, 0.5)))
    for name, heights in (("ols", conditional), ("ml", exact)):
        chart.line(grid, heights - np.nanmax(heights), name)
    for name, fit in results.items():
        chart.points(fit.params[0], 0.2, name, size=13, symbol="triangle-down", opacity=1)
    for side in (-edge, edge):
        chart.rule("nominal", x=side, legend=False)
    chart.rule("truth", x=s.phi1)
    return chart


def memory(scene: Scene[Settings, Series]) -> Chart:
    s, run, steps = scene.settings, scene.simulation, np.arange(STEPS_AHEAD + 1)
    chart = Chart(scene.text, "memory")
    for name in ESTIMATORS:
        ar = np.stack([run[name, f"phi{j + 1}"] for j in range(s.order)], axis=-1)
        chart.line(steps, np.median(ARMA(ar).ma_weights(STEPS_AHEAD + 1), axis=0), name)
    chart.line(steps, s.process.ma_weights(STEPS_AHEAD + 1), "truth")
    return chart


def bias_by_persistence(scene: Scene[Settings, Series]) -> Chart:
    chart = sweep_chart(scene, "by_persistence", "rho1", (-0.9, -0.6, -0.33, 0, 0.3, 0.6, 0.8, 0.95), BIASES)
    chart.rule("nominal", y=0, legend=False)
    return chart


def bias_by_length(scene: Scene[Settings, Series]) -> Chart:
    chart = sweep_chart(scene, "by_length", "n", (20, 40, 80, 160, 320), BIASES, log=True)
    chart.rule("nominal", y=0, legend=False)
    return chart


def _sample_moment(scene: Scene[Settings, Series], name: str, truth: float, sd: float) -> Chart:
    draws = scene.simulation.extras[name]
    pile = Pile("simulated", draws, approximate=Bell(truth, sd), mark=float(draws[scene.draw]))
    chart = histograms(scene.text, name, [pile], around(truth, 4.5 * sd))
    chart.rule("truth", x=truth)
    return chart


def autocovariance(scene: Scene[Settings, Series]) -> Chart:
    s = scene.settings
    return _sample_moment(scene, "gamma1", s.gamma1, s.gamma1_sd(s.kurtosis))


def autocorrelation(scene: Scene[Settings, Series]) -> Chart:
    return _sample_moment(scene, "rho1", scene.settings.rho1, scene.settings.rho1_sd)
