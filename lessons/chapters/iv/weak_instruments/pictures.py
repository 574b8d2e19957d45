"""What a weak first stage does to the estimate, and to each kind of confidence set."""

import numpy as np

from lessons.chapters.iv.confidence_curves import confidence_curves
from lessons.chapters.iv.linear_iv import ALPHA, BETA, Sample
from lessons.chapters.iv.weak_instruments.model import Settings, anderson_rubin_sets, fits
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import (
    Axis,
    Chart,
    Curve,
    interval_stack,
    intervals,
    sampling_distribution,
    scatter_with_fits,
    sweep_chart,
)
from lessons.charts.chart import MOST_POINTS, around
from lessons.charts.style import BLUE, ORANGE
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import TEST_LEVEL, acceptance, coverage, share

WINDOW = around(BETA, 2.5)


def sample(scene: Scene[Settings, Sample]) -> Chart:
    lines = dict(zip(("ols", "2sls", "liml"), (fit.params for fit in fits(scene.sample, scene.settings)), strict=True))
    chart = scatter_with_fits(scene.text, *scene.sample, {**lines, "truth": [ALPHA, BETA]})
    chart.facts["f"] = scene.simulation.tests["first_stage_f"].stat[scene.draw]
    return chart


def slopes(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    # With one instrument a second hump can appear beyond the limit of OLS.
    window = around(BETA + s.rho / 2, 3 if s.instruments == 1 else 1.6)
    return sampling_distribution(scene, "beta", ["ols", "2sls", "liml"], window)


def wald_intervals(scene: Scene[Settings, Sample]) -> Chart:
    return intervals(scene, "2sls", "beta", window=WINDOW)


def robust_sets(scene: Scene[Settings, Sample]) -> Chart:
    sets = anderson_rubin_sets(scene.simulation)
    chart = interval_stack(scene, "robust_sets", "anderson_rubin", "beta", sets, WINDOW)
    chart.facts.update(unbounded=share(sets.unbounded, sets.lower), empty=share(sets.empty, sets.lower))
    return chart


def curves(scene: Scene[Settings, Sample]) -> Chart:
    chart = confidence_curves(scene.text, fits(scene.sample, scene.settings)[1], WINDOW)
    chart.rule("truth", x=BETA)
    return chart


def coverages(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    strongest = min(1, (25 * s.instruments / s.n) ** 0.5)
    curves: dict[str, Curve[Settings]] = {
        "2sls": Curve(lambda run: coverage(run, "2sls", "beta")),
        "liml": Curve(lambda run: coverage(run, "liml", "beta")),
        "anderson_rubin": Curve(lambda run: acceptance(run.tests["anderson_rubin"]), lambda s: COVERAGE),
    }
    strengths = [strongest * step for step in (0, 0.08, 0.16, 0.25, 0.4, 0.65, 1)]
    return sweep_chart(scene, "coverages", "pi", strengths, curves, y=Axis((0, 1.03), percent=True))


def screening(scene: Scene[Settings, Sample]) -> Chart:
    run = scene.simulation
    f, b = run.tests["first_stage_f"].stat, run["2sls", "beta"]
    missed = run.tests["wald"].p < TEST_LEVEL
    chart = Chart(scene.text, "screening", y=Axis(around(BETA, 1.6)), colours={"covers": BLUE, "misses": ORANGE})
    shown = np.arange(len(f)) < MOST_POINTS
    chart.points(f[shown & ~missed], b[shown & ~missed], "covers", size=6, opacity=0.5)
    chart.points(f[shown & missed], b[shown & missed], "misses", size=7, symbol="x", opacity=0.9)
    chart.rule("truth", y=BETA)
    if len(f) > MOST_POINTS:
        chart.remark_on_thinning()
    chart.facts["off_axis"] = int((np.abs(b - BETA) > 1.6).sum())
    return chart
