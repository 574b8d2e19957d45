"""Six standard errors for one estimate, and how a numerical Hessian goes wrong."""

from functools import partial

import numpy as np

from estimators import regression_ml
from estimators.core.linalg import positive_inverse
from lessons.chapters.extremum.ols_ml_nls.model import BETA, KINDS, Sample, Settings
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import Axis, Chart, Curve, Dot, Pile, coverage_curves, dot_plot, histograms, sweep_chart
from lessons.charts.chart import around
from lessons.charts.growth import fan
from lessons.charts.style import SKY
from lessons.montecarlo import Scene, Simulation
from lessons.montecarlo.measures import Measured, mean, sd

STEPS = np.geomspace(1e-9, 1e-1, 65)
SIZES = (15, 30, 50, 125, 500)


def _powers(exponents: range) -> dict[float, str]:
    return {10.0**power: f"10<sup>{power}</sup>".replace("-", "−") for power in exponents}


def one_sample(scene: Scene[Settings, Sample]) -> Chart:
    dots = []
    for name in KINDS:
        estimates = scene.simulation.estimates[name, "beta1"]
        dots.append(Dot(name, estimates.value[scene.draw], *(side[scene.draw] for side in estimates.interval)))
    chart = dot_plot(
        scene.text, "one_sample", dots, spec=".5f", include=around(BETA[1], 3 * scene.settings.variance**0.5)
    )
    chart.rule("truth", x=BETA[1])
    return chart


def standard_errors(scene: Scene[Settings, Sample]) -> Chart:
    run, true = scene.simulation, scene.performance["ols", "beta1"].sd.value
    piles = [Pile(name, run.se(name, "beta1")) for name in KINDS if name != "nls"]
    chart = histograms(scene.text, "standard_errors", piles, (0.2 * true, 1.9 * true), rows=True)
    chart.rule("truth", x=true)
    return chart


def differencing(scene: Scene[Settings, Sample]) -> Chart:
    X, y, _ = scene.sample
    fit, unit = regression_ml(y, X), STEPS[:, None, None, None] * np.eye(4)

    def loglik(shifts: np.ndarray) -> np.ndarray:
        params = fit.params + shifts
        return -len(y) * params[..., 3] - ((y - params[..., :3] @ X.T) ** 2).sum(axis=-1) / (
            2 * np.exp(2 * params[..., 3])
        )

    once, twice = loglik(unit), loglik(unit + unit.swapaxes(1, 2))
    hessians = (twice - once - once.mT + loglik(np.zeros(4))) / STEPS[:, None, None] ** 2
    errors = np.abs(np.sqrt(positive_inverse(-hessians)[:, 1, 1]) / fit.se[1] - 1)
    x = Axis((STEPS[0] / 2, STEPS[-1] * 2), log=True, ticks=_powers(range(-9, 0, 2)))
    chart = Chart(
        scene.text, "differencing", x, Axis((1e-9, 30), log=True, ticks=_powers(range(-8, 1, 2))), {"broken": SKY}
    )
    chart.line(STEPS, errors.clip(1e-9, 5), "hessian", width=2.5, legend=False)
    chart.points(STEPS[np.isnan(errors)], 10.0, "broken", symbol="x", opacity=1)
    return chart


def coverage(scene: Scene[Settings, Sample]) -> Chart:
    curves = coverage_curves("beta1", "ols", "hessian", "opg", "sandwich")
    chart = sweep_chart(scene, "coverage", "n", SIZES, curves, y=Axis((0.5, 1.01), percent=True), log=True)
    chart.rule("nominal", y=COVERAGE, legend=False)
    return chart


def estimates_by_size(scene: Scene[Settings, Sample]) -> Chart:
    return fan(scene, [("ols", "beta1")], sizes=SIZES)


def _relative_error(run: Simulation[Settings], name: str) -> Measured:
    reported, actual = mean(run.se(name, "beta1")), sd(run[name, "beta1"])
    ratio = reported.value / actual.value
    return Measured(ratio, float(np.hypot(reported.mcse, ratio * actual.mcse)) / actual.value)


def errors_by_size(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        name: Curve(partial(_relative_error, name=name)) for name in KINDS if name != "nls"
    }
    chart = sweep_chart(scene, "errors_by_size", "n", SIZES, curves, log=True)
    chart.rule("nominal", y=1, legend=False)
    return chart
