"""The weights that each linear estimator puts on y, and the variances that follow."""

from lessons.chapters.regression.gauss_markov.model import ALPHA, BETA, LINEAR, Sample, Settings, fits
from lessons.charts import Axis, Chart, Dot, dot_plot, sampling_distribution, scatter_with_fits
from lessons.charts.chart import around
from lessons.charts.style import BLUE, GREEN, ORANGE
from lessons.montecarlo import Scene, measures

COLOURS = {"grouping": BLUE, "endpoints": ORANGE, "cramer_rao": GREEN}
ESTIMATORS = (*LINEAR, "lad")


def sample(scene: Scene[Settings, Sample]) -> Chart:
    lines = {name: fit.params for name, fit in fits(scene.sample, scene.settings).items()}
    return scatter_with_fits(
        scene.text, scene.settings.x, scene.sample.y, {**lines, "truth": [ALPHA, BETA]}, colours=COLOURS
    )


def slopes(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "beta", ESTIMATORS, around(BETA, 1.1), colours=COLOURS)


def weights(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    chart = Chart(scene.text, "weights", colours=COLOURS)
    for name in reversed(LINEAR):
        chart.line(s.x, s.weights(name), name, width=2)
        if s.n <= 100:
            chart.points(s.x, s.weights(name), name, opacity=1, legend=False)
    return chart


def efficiency(scene: Scene[Settings, Sample]) -> Chart:
    s, run, dots = scene.settings, scene.simulation, []
    for name in ESTIMATORS:
        relative = measures.ratio_of_means(run.error(name, "beta") ** 2, run.error("ols", "beta") ** 2)
        dots.append(Dot.simulated(name, relative, s.variance(name) / s.variance("ols")))
    axis = Axis((0.35, 1.6 * max(dot.high for dot in dots)), log=True)
    chart = dot_plot(scene.text, "efficiency", dots, axis, colours=COLOURS)
    chart.rule("cramer_rao", x=s.cramer_rao / s.variance("ols"))
    return chart
