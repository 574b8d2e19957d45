"""A curved mean, the bent valley that it makes, and what weights do for a pair of equations."""

import numpy as np

from lessons.chapters.extremum.nonlinear_least_squares import model
from lessons.chapters.extremum.nonlinear_least_squares.model import ALPHA, BETA, ESTIMATORS, TRUE, Sample, Settings
from lessons.chapters.shared.normal_theory import chi2_critical
from lessons.charts import Axis, Chart, contour_map, sampling_distribution, spread_curves, sweep_chart
from lessons.charts.chart import padded
from lessons.charts.style import BLUE, PURPLE, SKY
from lessons.montecarlo import Scene

COLOURS = {"weighted": PURPLE, "left": BLUE, "gone": SKY}
SPREADS = spread_curves("beta", Settings.sd, *ESTIMATORS)


def sample(scene: Scene[Settings, Sample]) -> Chart:
    s, y, grid = scene.settings, scene.sample.y, np.linspace(0, model.OLDEST, 80)
    chart = Chart(scene.text, "curves", y=Axis(padded(y, [0, ALPHA])), colours=COLOURS)
    chart.points(s.x, y[:, 0], "left")
    chart.points(s.x, y[:, 1], "gone", symbol="square-open", size=6)
    for name in ("nls", "weighted"):
        for curve in model.both(scene.simulation.extras[name][scene.draw], grid).T[: 1 if name == "nls" else 2]:
            chart.line(grid, curve, name, legend=False)
    for curve in model.both(TRUE, grid).T:
        chart.line(grid, curve, "truth", width=2)
    return chart


def estimates(scene: Scene[Settings, Sample]) -> Chart:
    reach = 3.5 * scene.settings.sd("nls")
    return sampling_distribution(scene, "beta", ESTIMATORS, (BETA - reach, BETA + 1.5 * reach), colours=COLOURS)


def valley(scene: Scene[Settings, Sample]) -> Chart:
    s, y, found = scene.settings, scene.sample.y[:, 0], scene.simulation.extras["nls"][scene.draw]
    reach = 3.6 * s.sd("nls")
    beta, alpha = (
        np.linspace(BETA - reach, BETA + 2 * reach, 61),
        np.linspace(ALPHA - 1.5 * reach, ALPHA + 2.5 * reach, 61),
    )
    shares = np.exp(-np.outer(beta, s.x))
    squares = (y @ y - 2 * np.outer(alpha, shares @ y) + np.outer(alpha**2, (shares**2).sum(axis=1))) / s.sigma**2
    chart = contour_map(scene.text, "valley", beta, alpha, squares - squares.min(), "nls")
    if np.isfinite(found).all():
        J, angle = model.remaining_slopes(found, s.x), np.linspace(0, 2 * np.pi, 80)
        circle = s.sigma * np.sqrt(chi2_critical(2)) * np.array([np.cos(angle), np.sin(angle)])
        ellipse = found[:, None] + np.linalg.solve(np.linalg.qr(J).R, circle)
        chart.line(ellipse[1], ellipse[0], "approximate", dash="dot", width=2.5)
        chart.points(found[1], found[0], "nls", size=12, opacity=1)
    chart.marker((BETA, ALPHA), "truth")
    return chart


def skew(scene: Scene[Settings, Sample]) -> Chart:
    run, reach = scene.simulation, 3.2 * scene.settings.sd("nls")
    window = BETA - reach, BETA + reach
    chart = Chart(scene.text, "skew", Axis(window), Axis((BETA - reach, BETA + 2 * reach)))
    solved = np.isfinite(run["nls", "beta"])
    chart.points(run.extras["linear"][solved], run["nls", "beta"][solved], "nls", size=5, opacity=0.6, legend=False)
    chart.line(window, window, "nominal", dash="dot", width=2, legend=False)
    return chart


def by_noise(scene: Scene[Settings, Sample]) -> Chart:
    y = Axis((0, 1.8 * scene.settings.sd("nls")))
    return sweep_chart(scene, "by_noise", "ratio", (0.25, 1, 2, 3, 4, 5), SPREADS, y=y, colours=COLOURS)
