"""The fitted peak, and the curve that the delta method replaces by its tangent."""

import numpy as np

from lessons.chapters.regression.delta_method.model import Sample, Settings, fit, peak_of
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import Axis, Chart, Curve, draw_fit, sampling_distribution, scatter_with_fits, sweep_chart
from lessons.charts.chart import around
from lessons.charts.style import BLUE, GREEN, VERMILLION
from lessons.montecarlo import Scene
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.measures import acceptance, coverage

COLOURS = {"ratio": VERMILLION, "tangent": BLUE, "delta": VERMILLION, "fieller": GREEN, "denominator": GREEN}


def sample(scene: Scene[Settings, Sample]) -> Chart:
    s, b = scene.settings, fit(scene.sample, scene.settings).params
    chart = scatter_with_fits(scene.text, s.x, scene.sample.y, {})
    chart.x = Axis((-3, 3.5) if s.peak >= 0 else (-3.5, 3))
    for series, coefficients in (("ols", b), ("truth", s.coefficients)):
        draw_fit(chart, series, coefficients)
        top = peak_of(coefficients)
        height = np.polynomial.polynomial.polyval(top, coefficients)
        chart.points(top, height, series, size=15, symbol="diamond", opacity=1, legend=False)
    chart.facts["estimate"] = peak_of(b)
    return chart


def peaks(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "theta", ["ols"], around(scene.settings.peak, 2.5))


def tangent(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    _, b1, b2 = s.coefficients
    grid = np.linspace(b2 - max(3.5 * s.sd_b2, 0.15), max(b2 + 3.5 * s.sd_b2, 0.05), 400)
    low, high = around(s.peak, 2 + 2 * abs(s.peak))
    chart = Chart(scene.text, "tangent", y=Axis((low, high)), colours=COLOURS)
    density = Bell(b2, s.sd_b2).pdf(grid)
    chart.band(grid, low, low + 0.25 * (high - low) * density / density.max(), "denominator", 0.3, legend=True)
    for branch in (grid[grid < 0], grid[grid > 0]):
        chart.line(branch, np.clip(-b1 / (2 * branch), 10 * low, 10 * high), "ratio")
    chart.line(grid, s.peak + b1 / (2 * b2**2) * (grid - b2), "tangent", width=2.5)
    chart.points(b2, s.peak, "truth", size=13, symbol="diamond", opacity=1)
    return chart


def coverages(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        "delta": Curve(lambda run: coverage(run, "ols", "theta")),
        "fieller": Curve(lambda run: acceptance(run.tests["fieller"]), lambda s: COVERAGE),
    }
    values = (0.02, 0.05, 0.1, 0.2, 0.5, 1)
    return sweep_chart(scene, "coverages", "curvature", values, curves, y=Axis(percent=True), log=True, colours=COLOURS)
