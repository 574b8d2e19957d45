"""A curve that some samples miss, and a likelihood that is always level at the boundary."""

import numpy as np

from estimators import profile_loglik
from lessons.chapters.arma.ma_estimators.model import Settings, correlation
from lessons.chapters.arma.series import Series
from lessons.charts import Axis, Chart, Curve, sampling_distribution, sweep_chart
from lessons.charts.style import GREY, VERMILLION
from lessons.montecarlo import Scene, Simulation
from lessons.montecarlo.measures import Measured, share, spread

COLOURS = {"no_solution": VERMILLION, "mirror": GREY}
REACH, BINS = 1.6, np.linspace(-0.8, 0.8, 65)


def no_solution(run: Simulation[Settings]) -> Measured:
    return share(np.isnan(run["moments", "theta"]), run.extras["rho1"])


def pile_up(run: Simulation[Settings]) -> Measured:
    return share(run.extras["rise_to_boundary"] > 0, run.extras["rise_to_boundary"])


def matching(scene: Scene[Settings, Series]) -> Chart:
    run, grid = scene.simulation, np.linspace(-REACH, REACH, 161)
    chart = Chart(scene.text, "matching", Axis((-REACH, REACH)), Axis((BINS[0], BINS[-1])), COLOURS)
    counts = np.histogram(run.extras["rho1"], BINS)[0]
    middles, lengths = (BINS[1:] + BINS[:-1]) / 2, 0.6 * counts / max(counts.max(), 1)
    for series, rows in (("moments", np.abs(middles) < 0.5), ("no_solution", np.abs(middles) > 0.5)):
        rows = rows & (counts > 0)
        ends = lengths[rows] - REACH, middles[rows]
        chart.segments((-REACH, middles[rows]), ends, series, width=4, opacity=0.8, legend=series != "moments")
    chart.line(grid, correlation(grid), "mirror", dash="dot", width=2, legend=False)
    chart.line(grid[30:-30], correlation(grid[30:-30]), "theory", legend=False)
    seen, found = run.extras["rho1"][scene.draw], run["moments", "theta"][scene.draw]
    if np.isnan(found):
        chart.line([-REACH, REACH], [seen, seen], "no_solution", width=2)
    else:
        chart.line([-REACH, found, found], [seen, seen, BINS[0]], "moments", width=2)
    chart.marker((scene.settings.theta, scene.settings.rho1), "truth")
    return chart


def estimates(scene: Scene[Settings, Series]) -> Chart:
    theta = scene.settings.theta
    return sampling_distribution(scene, "theta", ["moments", "ml"], (max(theta - 0.7, -1.05), min(theta + 0.7, 1.05)))


def likelihood(scene: Scene[Settings, Series]) -> Chart:
    s, found = scene.settings, scene.simulation["ml", "theta"][scene.draw]
    grid = s.boundary * np.linspace(-0.3, 2.5, 281)
    heights = profile_loglik(scene.sample.y, ma=grid[:, None], constant=False)
    heights, inside = heights - heights.max(), np.abs(grid) <= 1 + 1e-9
    depth = max(6, -1.25 * heights[np.argmin(np.abs(grid - s.boundary))])
    chart = Chart(scene.text, "likelihood", y=Axis((-depth, 0.08 * depth)), colours=COLOURS)
    chart.line(grid, heights, "mirror", dash="dot", width=2.5)
    chart.line(grid[inside], heights[inside], "ml")
    chart.points(found, 0, "ml", size=12, opacity=1)
    chart.rule("nominal", x=s.boundary, legend=False)
    chart.rule("truth", x=s.theta)
    return chart


def mishaps(scene: Scene[Settings, Series]) -> Chart:
    curves = {"no_solution": Curve(no_solution, lambda s: s.no_solution), "ml": Curve(pile_up, lambda s: s.pile_up)}
    values = [scene.settings.boundary * size for size in (0.2, 0.4, 0.6, 0.8, 0.9, 0.95, 1)]
    y = Axis((-0.02, 0.75), percent=True)
    return sweep_chart(scene, "mishaps", "theta", values, curves, y=y, held={"errors": "normal"}, colours=COLOURS)


def precision(scene: Scene[Settings, Series]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        "moments": Curve(lambda run: spread(run["moments", "theta"]), lambda s: s.moments_sd),
        "ml": Curve(lambda run: spread(run["ml", "theta"]), lambda s: s.ml_sd),
    }
    y = Axis((0, 3.5 / np.sqrt(scene.settings.n)))
    return sweep_chart(scene, "precision", "theta", (-0.7, -0.5, -0.25, 0, 0.25, 0.5, 0.7), curves, y=y)
