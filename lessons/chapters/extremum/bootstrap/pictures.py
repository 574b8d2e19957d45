"""One resample, many resamples, and how well they stand in for many samples."""

import numpy as np

from estimators import columns
from estimators.extremum.bootstrap import SCHEMES
from lessons.chapters.extremum.bootstrap.model import INTERVALS, RESAMPLES, Sample, Settings, fits
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import Axis, Chart, Dot, Pile, coverage_curves, dot_plot, draw_fit, histograms, sweep_chart
from lessons.charts.chart import around, padded
from lessons.charts.style import BLUE, GREEN, SKY
from lessons.montecarlo import Scene, Simulation
from lessons.montecarlo.measures import Measured, root_mean_square, share

COLOURS = {"residual": GREEN, "wild_t": BLUE, "percentile": SKY}
LINES = 30


def percentile_coverage(run: Simulation[Settings]) -> Measured:
    return share(run.extras["percentile_margin"] >= 0, run.extras["percentile_margin"])


def one_resample(scene: Scene[Settings, Sample]) -> Chart:
    (x, y, _), scheme = scene.sample, scene.settings.scheme
    (fit, results), rng = fits(scene.sample), np.random.default_rng([scene.seed, scene.draw])
    chart = Chart(scene.text, "resample", Axis(padded(x)), Axis(padded(y, 2 * fit.fitted - y, share=0.1)), COLOURS)
    for coefficients in results[scheme].draws[:LINES]:
        chart.line(padded(x), columns(1, padded(x)) @ coefficients, scheme, width=1, opacity=0.35, legend=False)
    chart.points(x, y, size=7)
    rows = rng.integers(len(x), size=len(x))
    if scheme == "pairs":
        taken, times = np.unique(rows, return_counts=True)
        chart.points(x[taken], y[taken], scheme, size=6 + 5 * times, symbol="circle-open", opacity=1)
    else:
        errors = fit.resid[rows] if scheme == "residual" else fit.resid * rng.choice([-1, 1], len(x))
        chart.points(x, fit.fitted + errors, scheme, size=11, symbol="circle-open", opacity=1)
    draw_fit(chart, "ols", fit.params)
    chart.facts.update(how=scene.text(f"cases.{scheme}"), lines=LINES)
    return chart


def stand_ins(scene: Scene[Settings, Sample]) -> Chart:
    piles = [Pile("simulated", scene.simulation.error("ols", "beta"))]
    piles += [Pile(name, result.draws[:, 1] - result.params[1]) for name, result in fits(scene.sample)[1].items()]
    window = around(0, 3.6 * float(np.sqrt(scene.settings.true_variance)))
    chart = histograms(scene.text, "stand_ins", piles, window, rows=True, colours=COLOURS)
    chart.facts["resamples"] = RESAMPLES
    return chart


def standard_errors(scene: Scene[Settings, Sample]) -> Chart:
    s, true = scene.settings, float(np.sqrt(scene.settings.true_variance))
    expected = {"hc0": s.wild_variance**0.5, "wild": s.wild_variance**0.5, "residual": s.residual_variance**0.5}
    dots = [
        Dot.simulated(name, root_mean_square(scene.simulation.se(name, "beta")), expected.get(name))
        for name in INTERVALS[:-1]
    ]
    chart = dot_plot(scene.text, "standard_errors", dots, Axis((0, 1.35 * true)), colours=COLOURS)
    chart.rule("truth", x=true)
    return chart


def coverages(scene: Scene[Settings, Sample]) -> Chart:
    dots = [Dot.simulated(name, scene.performance[name, "beta"].coverage) for name in INTERVALS]
    dots.append(Dot.simulated("percentile", percentile_coverage(scene.simulation)))
    chart = dot_plot(scene.text, "coverages", dots, Axis((0.5, 1.04), percent=True), "%", colours=COLOURS)
    chart.rule("nominal", x=COVERAGE, legend=False)
    return chart


def coverage_by_size(scene: Scene[Settings, Sample]) -> Chart:
    curves, y = coverage_curves("beta", *SCHEMES, "wild_t"), Axis((0.5, 1.01), percent=True)
    chart = sweep_chart(scene, "coverage", "n", (15, 30, 60, 125, 250), curves, y=y, log=True, colours=COLOURS)
    chart.rule("nominal", y=COVERAGE, legend=False)
    return chart
