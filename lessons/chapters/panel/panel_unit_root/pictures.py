"""Paths that no eye could tell from random walks, and tests one at a time against all at once."""

import numpy as np

from estimators.panel.unit_root import within_null_moments
from lessons.chapters.panel import unit_pictures
from lessons.chapters.panel.panel_unit_root.model import Sample, Settings, dickey_fuller_critical
from lessons.charts import Axis, Chart, Curve, Pile, histograms, sweep_chart
from lessons.charts.style import BLUE, GREEN, GREY, ORANGE, VERMILLION
from lessons.montecarlo import Scene, Simulation
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.measures import TEST_LEVEL, Measured, mean, rejection, share

COLOURS = {"harris_tzavalis": BLUE, "breitung_meyer": GREEN, "one_unit": ORANGE, "any_unit": VERMILLION}
COLOURS |= {"unit_root": GREY, "critical": VERMILLION, **unit_pictures.COLOURS}
SHARE_AXIS = Axis((0, 1.03), percent=True)


def any_rejects(run: Simulation[Settings]) -> Measured:
    return share(run.extras["rejecting"] > 0, run.extras["rejecting"])


CURVES: dict[str, Curve[Settings]] = {
    "harris_tzavalis": Curve(lambda run: rejection(run.tests["harris_tzavalis"]), lambda s: s.panel_power),
    "breitung_meyer": Curve(lambda run: rejection(run.tests["breitung_meyer"])),
    "one_unit": Curve(lambda run: mean(run.extras["rejecting"]), lambda s: s.unit_power),
}


def paths(scene: Scene[Settings, Sample]) -> Chart:
    y = scene.sample.y
    chart = Chart(scene.text, "paths", colours=COLOURS)
    unit_pictures.draw_units(chart, np.broadcast_to(np.arange(y.shape[1]), y.shape), y, join=True)
    return chart


def against_the_null(scene: Scene[Settings, Sample], estimator: str) -> Chart:
    s, key = scene.settings, (estimator, "root")
    centre, variance = within_null_moments(s.t)
    bell = Bell(centre, np.sqrt(variance / s.n)) if estimator == "fe" else None
    null, current = scene.sweep("rho", [1])[0][key], scene.simulation[key]
    piles = [Pile("unit_root", null, approximate=bell), Pile(estimator, current, mark=current[scene.draw])]
    window = (centre - 0.35, centre + 0.2) if estimator == "fe" else (centre - 1.4, centre + 0.7)
    chart = histograms(scene.text, estimator, piles, window, colours=COLOURS)
    chart.rule("critical", x=s.panel_critical if estimator == "fe" else dickey_fuller_critical(s.t))
    chart.facts["centre"] = centre
    return chart


def by_root(scene: Scene[Settings, Sample]) -> Chart:
    return sweep_chart(scene, "root", "rho", (0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1), CURVES, y=SHARE_AXIS, colours=COLOURS)


def by_units(scene: Scene[Settings, Sample]) -> Chart:
    return sweep_chart(scene, "units", "n", (5, 10, 30, 100, 300), CURVES, y=SHARE_AXIS, log=True, colours=COLOURS)


def false_alarms(scene: Scene[Settings, Sample]) -> Chart:
    curves = {"harris_tzavalis": CURVES["harris_tzavalis"], "any_unit": Curve(any_rejects, lambda s: s.any_power)}
    sizes = (5, 10, 20, 50, 100)
    return sweep_chart(
        scene,
        "alarms",
        "n",
        sizes,
        curves,
        y=SHARE_AXIS,
        log=True,
        held={"rho": 1},
        colours=COLOURS,
        nominal=TEST_LEVEL,
    )
