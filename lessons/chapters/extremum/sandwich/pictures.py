"""How sharp each peak is, against how much the peaks scatter."""

from functools import partial

import numpy as np

from lessons.chapters.extremum.sandwich.model import ALPHA, BETA, KINDS, Sample, Settings, fit
from lessons.chapters.shared.normal_theory import COVERAGE, chi2_critical
from lessons.charts import Axis, Chart, Curve, Pile, coverage_curves, histograms, sweep_chart
from lessons.charts.chart import Window, around
from lessons.charts.growth import SIZES, fan
from lessons.charts.style import GREY
from lessons.montecarlo import Scene
from lessons.montecarlo.laws import Bell

PEAKS = 30


def _window(s: Settings) -> Window:
    return around(BETA, 4 * max(s.se("sandwich"), s.se("hessian")))


def peaks(scene: Scene[Settings, Sample]) -> Chart:
    window, cut = _window(scene.settings), -chi2_critical(1) / 2
    chart, grid = Chart(scene.text, "peaks", Axis(window), Axis((-4, 0.3)), {"covers": GREY}), np.linspace(*window, 61)
    misses = 0
    for x, y in zip(scene.block.x[:PEAKS], scene.block.y[:PEAKS], strict=True):
        # At its best intercept, the log-likelihood of a slope has a closed form.
        heights = -len(y) * (np.log(np.exp(-np.outer(grid, x)) @ y) + grid * x.mean())
        heights -= heights.max()
        missed = heights[len(grid) // 2] < cut
        chart.line(grid, heights, "hessian" if missed else "covers", width=2.5 if missed else 1.2, legend=False)
        misses += int(missed)
    chart.rule("nominal", y=cut, legend=False)
    chart.rule("truth", x=BETA)
    chart.facts.update(shown=PEAKS, missed=misses)
    return chart


def promises(scene: Scene[Settings, Sample]) -> Chart:
    run, window = scene.simulation, _window(scene.settings)
    chart = histograms(scene.text, "promises", [Pile("simulated", run["sandwich", "beta"])], window)
    grid, top = np.linspace(*window, 241), (chart.y.window or (0, 0))[1]
    for kind in KINDS:
        density = Bell(BETA, float(np.nanmedian(run.se(kind, "beta")))).pdf(grid)
        chart.line(grid, density, kind)
        top = max(top, 1.05 * density.max())
    chart.y = Axis((0, top), ticks={})
    return chart


def sample(scene: Scene[Settings, Sample]) -> Chart:
    (x, y), grid = scene.sample, np.linspace(-3, 3, 80)
    chart = Chart(scene.text, "sample", Axis((-3, 3)), Axis((-0.2, 8)))
    chart.points(x, y, size=6)
    chart.line(grid, np.exp(fit(scene.sample).params @ [np.ones(80), grid]), "fitted")
    chart.line(grid, np.exp(ALPHA + BETA * grid + scene.settings.kappa * grid**2), "truth")
    chart.facts["above"] = int(((y > 8) | (np.abs(x) > 3)).sum())
    return chart


def coverage(scene: Scene[Settings, Sample]) -> Chart:
    curves = {
        kind: Curve(curve.observe, partial(Settings.coverage, kind=kind))
        for kind, curve in coverage_curves("beta", *KINDS).items()
    }
    chart = sweep_chart(
        scene, "by_power", "power", (0.4, 0.7, 1, 1.3, 1.6, 2), curves, y=Axis((0.2, 1.02), percent=True)
    )
    chart.rule("nominal", y=COVERAGE, legend=False)
    return chart


def slopes_by_size(scene: Scene[Settings, Sample]) -> Chart:
    return fan(scene, [("sandwich", "beta")])


def coverage_by_size(scene: Scene[Settings, Sample]) -> Chart:
    y = Axis((0.2, 1.02), percent=True)
    return sweep_chart(scene, "coverage", "n", SIZES, coverage_curves("beta", *KINDS), y=y, log=True, nominal=COVERAGE)
