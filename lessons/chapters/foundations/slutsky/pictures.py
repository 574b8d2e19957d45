"""A ratio, its two parts, and test statistics beside their limits."""

import numpy as np

from lessons.chapters.foundations.slutsky.model import THETA, Sample, Settings, ratio_law
from lessons.charts import Chart, Pile, histograms, sampling_distribution, scatter_with_fits
from lessons.charts.chart import around
from lessons.charts.style import BLUE, GREEN, ORANGE, PURPLE, SKY, VERMILLION
from lessons.montecarlo import Scene
from lessons.montecarlo.laws import Bell, ScaledChiSquare

COLOURS = {"ratio": BLUE, "means": BLUE, "scaled": BLUE, "numerator": GREEN, "denominator": ORANGE}
COLOURS |= {"t_test": SKY, "full": GREEN, "reduced": PURPLE, "unweighted": VERMILLION}
FORMS = ("full", "reduced", "unweighted")


def sample(scene: Scene[Settings, Sample]) -> Chart:
    x, y = scene.sample.x, scene.sample.y[:, 0]
    lines = {"ratio": [0, y.mean() / x.mean()], "truth": [0, THETA]}
    chart = scatter_with_fits(scene.text, x, y, lines, colours=COLOURS)
    chart.points(x.mean(), y.mean(), "means", size=14, symbol="square", opacity=1)
    return chart


def ratios(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "theta", ["ratio"], around(THETA, 1.5), colours=COLOURS)


def parts(scene: Scene[Settings, Sample]) -> Chart:
    extras = scene.simulation.extras
    piles = [Pile(name, extras[name], mark=float(extras[name][scene.draw])) for name in ("numerator", "denominator")]
    return histograms(scene.text, "parts", piles, (-5, 5), rows=True, colours=COLOURS)


def quotient(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    scaled = np.sqrt(s.n) * scene.simulation.error("ratio", "theta")
    limit = Bell(0, s.limit_sd) if s.has_limit else None
    pile = Pile("scaled", scaled, ratio_law(s, 0, np.sqrt(s.n)), limit, float(scaled[scene.draw]))
    return histograms(scene.text, "quotient", [pile], (-8, 8), colours=COLOURS)


def t_statistic(scene: Scene[Settings, Sample]) -> Chart:
    s, stat = scene.settings, scene.simulation.tests["t_test"].stat
    exact = Bell(0, 1, s.n - 1) if s.errors == "normal" else None
    pile = Pile("t_test", stat, exact, Bell(0, 1), float(stat[scene.draw]))
    return histograms(scene.text, "t_statistic", [pile], (-6, 6), colours=COLOURS)


def forms(scene: Scene[Settings, Sample]) -> Chart:
    tests = scene.simulation.tests
    piles = [Pile(name, tests[name].stat, approximate=ScaledChiSquare(tests[name].df[0])) for name in FORMS]
    return histograms(scene.text, "forms", piles, (0, 14), rows=True, colours=COLOURS)
