"""The mean closing on μ, the same error magnified by √n, and three estimators side by side."""

import numpy as np

from lessons.chapters.foundations.lln_clt.model import MU, Sample, Settings
from lessons.charts import Axis, Chart, Curve, Pile, histograms, sampling_distribution, sweep_chart
from lessons.charts.chart import around
from lessons.charts.style import BLUE, GREEN, GREY, INK, ORANGE, PURPLE
from lessons.montecarlo import Scene, Simulation
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.measures import Measured, share

COLOURS = {"ybar": BLUE, "shifted": ORANGE, "first": PURPLE, "scaled": BLUE, "others": GREY}
COLOURS |= {"tolerance": GREEN, "chebyshev": ORANGE, "standard_normal": INK}
ESTIMATORS = ("ybar", "shifted", "first")
SIZES = (5, 15, 50, 150, 500, 1500)
OTHERS = 15


def share_beyond(run: Simulation[Settings], distance: float) -> Measured:
    error = run.error("ybar", "mu")
    return share(np.abs(error) > distance, error)


def paths(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    counts = np.unique(np.linspace(1, s.n, 200).astype(int))
    means = np.cumsum([scene.sample.y, *scene.block.y[-OTHERS:]], axis=1)[:, counts - 1] / counts
    chart = Chart(scene.text, "running_means", y=Axis(around(MU, 1.5 if s.has_variance else 4)), colours=COLOURS)
    chart.band([1, s.n], MU - s.epsilon, MU + s.epsilon, "tolerance", legend=True)
    for other in means[1:]:
        chart.line(counts, other, "others", width=1, opacity=0.7)
    chart.line(counts, means[0], "ybar")
    chart.rule("truth", y=MU)
    return chart


def outside(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    exact = (lambda at: at.beyond(at.epsilon)) if s.is_exact else None
    curves: dict[str, Curve[Settings]] = {"ybar": Curve(lambda run: share_beyond(run, s.epsilon), exact)}
    y = Axis((-0.03, 1.03), percent=True)
    chart = sweep_chart(scene, "outside", "n", SIZES, curves, y=y, log=True, colours=COLOURS)
    if s.has_variance:
        sizes = np.unique(np.geomspace(SIZES[0], SIZES[-1], 80).astype(int))
        chart.line(sizes, [min(1, s.variance(n) / s.epsilon**2) for n in sizes], "chebyshev", dash="dot")
    return chart


def means(scene: Scene[Settings, Sample]) -> Chart:
    window = around(MU, 1.5 if scene.settings.has_variance else 4)
    return sampling_distribution(scene, "mu", ["ybar"], window, key="means", colours=COLOURS)


def magnified(scene: Scene[Settings, Sample]) -> Chart:
    scaled = np.sqrt(scene.settings.n) * scene.simulation.error("ybar", "mu")
    pile = Pile("scaled", scaled, mark=float(scaled[scene.draw]))
    chart = histograms(scene.text, "magnified", [pile], (-4, 4), colours=COLOURS)
    grid = np.linspace(-4, 4, 200)
    chart.line(grid, Bell(0, 1).pdf(grid), "standard_normal", dash="dot", width=2.5)
    # However flat the histogram, the whole normal curve stays in view.
    top = max(0.45, chart.y.window[1] if chart.y.window else 0)
    chart.y = Axis((-0.05 * top, top))
    return chart


def three_estimators(scene: Scene[Settings, Sample]) -> Chart:
    window = around(MU, 2 if scene.settings.has_variance else 4)
    return sampling_distribution(scene, "mu", ESTIMATORS, window, key="three", colours=COLOURS)
