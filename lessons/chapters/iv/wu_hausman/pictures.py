"""The contrast between OLS and IV, its true null distribution, and each version's power."""

from functools import partial

import numpy as np

from lessons.chapters.iv.linear_iv import ALPHA, BETA, Sample
from lessons.chapters.iv.wu_hausman.model import Settings, fits
from lessons.charts import Axis, Chart, Curve, chi_square_tails, rejection_growth, scatter_with_fits, sweep_chart
from lessons.charts.chart import MOST_POINTS, around
from lessons.charts.scatter import Lines
from lessons.charts.style import BLUE, GREEN, ORANGE, PURPLE
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import TEST_LEVEL, rejection, rejects

COLOURS = {"s2_ols": GREEN, "s2_iv": BLUE, "wrong_df": ORANGE, "regression": PURPLE}
COLOURS |= {"rejected": PURPLE, "chi2_one": GREEN, "chi2_k": ORANGE}
CURVES: dict[str, Curve[Settings]] = {
    "s2_ols": Curve(lambda run: rejection(run.tests["s2_ols"]), lambda s: s.contrast_power(1)),
    "s2_iv": Curve(lambda run: rejection(run.tests["s2_iv"])),
    "wrong_df": Curve(lambda run: rejection(run.tests["wrong_df"]), lambda s: s.contrast_power(s.k)),
}
power_growth = rejection_growth(*CURVES, colours=COLOURS, sizes=(25, 50, 100, 200, 400, 800))


def curves(s: Settings) -> dict[str, Curve[Settings]]:
    """The exact rejection rates are known only for homoskedastic errors."""
    return CURVES if s.is_homoskedastic else {name: Curve(partial(rejects, test=name)) for name in CURVES}


def sample(scene: Scene[Settings, Sample]) -> Chart:
    plain, instrumented = fits(scene.sample, scene.settings)
    lines: Lines = {"ols": plain.params[[0, -1]], "iv": instrumented.params[[0, -1]], "truth": [ALPHA, BETA]}
    chart = scatter_with_fits(scene.text, *scene.sample, lines)
    test = scene.simulation.tests["s2_ols"]
    chart.facts.update(h=test.stat[scene.draw], p=test.p[scene.draw])
    return chart


def contrast(scene: Scene[Settings, Sample]) -> Chart:
    run, shown = scene.simulation, slice(MOST_POINTS)
    plain, instrumented = run["ols", "beta"][shown], run["iv", "beta"][shown]
    rejected = run.tests["s2_ols"].p[shown] < TEST_LEVEL
    window = around(BETA, 1.3)
    chart = Chart(scene.text, "contrast", Axis(window), Axis(window), COLOURS)
    chart.points(instrumented[~rejected], plain[~rejected], size=6)
    chart.points(instrumented[rejected], plain[rejected], "rejected", size=7, symbol="x", opacity=0.9)
    chart.line(window, window, "nominal", dash="dot", width=2, legend=False)
    chart.points(BETA, BETA, "truth", size=14, symbol="diamond", opacity=1)
    if run.reps > MOST_POINTS:
        chart.remark_on_thinning()
    chart.facts["off_axis"] = int((np.abs(run.error("iv", "beta")) > 1.3).sum())
    return chart


def null_distribution(scene: Scene[Settings, Sample]) -> Chart:
    (run,) = scene.sweep("rho", [0])
    return chi_square_tails(scene.text, run.tests["s2_ols"].stat, {"chi2_one": 1, "chi2_k": scene.settings.k}, COLOURS)


def size(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    sizes, y = (15, 30, 60, 125, 250, 500), Axis((0, 0.1 + 0.25 * s.hetero**0.5), percent=True)
    chart = sweep_chart(scene, "size", "n", sizes, curves(s), y=y, log=True, held={"rho": 0}, colours=COLOURS)
    chart.rule("nominal", y=TEST_LEVEL, legend=False)
    return chart


def power(scene: Scene[Settings, Sample]) -> Chart:
    values, y = (-0.9, -0.6, -0.4, -0.2, 0, 0.2, 0.4, 0.6, 0.9), Axis((0, 1.03), percent=True)
    chart = sweep_chart(scene, "power", "rho", values, curves(scene.settings), y=y, colours=COLOURS)
    chart.rule("nominal", y=TEST_LEVEL, legend=False)
    return chart
