"""The F statistic against its two critical values, power curves, and R² under useless regressors."""

import scipy

from lessons.chapters.regression.ols_tests.model import Sample, Settings, fit
from lessons.chapters.shared.normal_theory import chi2_critical, f_critical
from lessons.charts import Axis, Chart, Curve, Dot, Pile, dot_plot, histograms, sweep_chart
from lessons.charts.style import BLUE, GREEN, ORANGE, PURPLE, VERMILLION
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import TEST_LEVEL, mean, rejection

COLOURS = {"t": GREEN, "f": BLUE, "chi2": ORANGE, "r2": VERMILLION, "r2_adjusted": PURPLE}
COLOURS |= {"f_critical": BLUE, "chi2_critical": ORANGE}
REJECTIONS: dict[str, Curve[Settings]] = {
    "t": Curve(lambda run: rejection(run.tests["t"]), lambda s: s.t_power),
    "f": Curve(lambda run: rejection(run.tests["f"]), lambda s: s.f_power),
    "chi2": Curve(lambda run: rejection(run.tests["chi2"]), lambda s: s.chi2_power),
}


def coefficients(scene: Scene[Settings, Sample]) -> Chart:
    s, result = scene.settings, fit(scene.sample, scene.settings)
    dots = [Dot.estimated("ols", result, j, f"β<sub>{j}</sub>") for j in range(1, s.restrictions + 1)]
    truths = sorted(set((s.effect * s.pattern).tolist()))
    chart = dot_plot(scene.text, "coefficients", dots, spec=".2f", include=[0, *truths])
    chart.rule("null", x=0, dash="solid")
    for truth in truths:
        chart.rule("truth", x=truth)
    test = scene.simulation.tests["f"]
    significant = sum(not dot.low <= 0 <= dot.high for dot in dots)
    chart.facts.update(f=test.stat[scene.draw], p=test.p[scene.draw], significant=significant)
    return chart


def statistic(scene: Scene[Settings, Sample]) -> Chart:
    s, draws = scene.settings, scene.simulation.tests["f"].stat
    law = scipy.stats.ncf(s.restrictions, s.df, s.noncentrality) if s.effect else scipy.stats.f(s.restrictions, s.df)
    pile = Pile("f", draws, law, mark=float(draws[scene.draw]))
    exact = f_critical(s.restrictions, s.df)
    chart = histograms(scene.text, "statistic", [pile], (0, max(7, 1.2 * exact)), colours=COLOURS)
    chart.rule("f_critical", x=exact)
    chart.rule("chi2_critical", x=chi2_critical(s.restrictions) / s.restrictions)
    return chart


def power(scene: Scene[Settings, Sample]) -> Chart:
    step = min(0.15, 0.75 / scene.settings.n**0.5)
    effects = [step * j for j in (-4, -2, -1, -0.5, 0, 0.5, 1, 2, 4)]
    y = Axis((0, 1.03), percent=True)
    return sweep_chart(scene, "power", "effect", effects, REJECTIONS, y=y, colours=COLOURS, nominal=TEST_LEVEL)


def size(scene: Scene[Settings, Sample]) -> Chart:
    sizes, y = (10, 15, 25, 50, 100, 200), Axis(percent=True)
    return sweep_chart(
        scene, "size", "n", sizes, REJECTIONS, y=y, log=True, held={"effect": 0}, colours=COLOURS, nominal=TEST_LEVEL
    )


def r_squared(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        "r2": Curve(lambda run: mean(run.extras["r2"]), lambda s: s.mean_r2),
        "r2_adjusted": Curve(lambda run: mean(run.extras["r2_adjusted"]), lambda s: s.mean_r2_adjusted),
    }
    return sweep_chart(scene, "r_squared", "useless", (0, 2, 4, 6, 9, 12, 15), curves, colours=COLOURS)


def r_squared_path(scene: Scene[Settings, Sample]) -> Chart:
    variants = scene.variants("useless", range(16))
    added, results = [s.useless for s in variants], [fit(scene.sample, s) for s in variants]
    chart = Chart(scene.text, "r_squared_path", colours=COLOURS)
    for series in ("r2", "r2_adjusted"):
        path = [getattr(result, series) for result in results]
        chart.line(added, path, series)
        chart.points(added, path, series, opacity=1, legend=False)
    return chart
