"""Each unit's own line against the pooled one; the cloud split in two; and effects that never settle."""

import numpy as np

from lessons.chapters.panel.effects_model import BETA, Sample
from lessons.chapters.panel.fixed_effects.model import ESTIMATORS, Settings, fits
from lessons.chapters.panel.unit_pictures import COLOURS, UNITS_SHOWN, draw_units
from lessons.charts import Axis, Chart, Curve, draw_fit, sampling_distribution, scatter_with_fits, sweep_chart
from lessons.charts.chart import padded
from lessons.charts.style import ORANGE
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import root_mean_square


def _shown(scene: Scene[Settings, Sample]) -> Sample:
    x, y = (np.where(scene.settings.seen, part, np.nan) for part in scene.sample[:2])
    return Sample(x, y, scene.sample.effect)


def own_lines(scene: Scene[Settings, Sample]) -> Chart:
    (x, y, _), results = _shown(scene), fits(scene.sample, scene.settings)
    chart = Chart(scene.text, "own_lines", Axis(padded(x[:60])), Axis(padded(y[:60])), COLOURS)
    others = results["fe"].panel.unit >= UNITS_SHOWN
    chart.points(results["fe"].X[others, 0], results["fe"].y[others], size=4, opacity=0.35)
    draw_units(chart, x, y, results["fe"].params[0])
    draw_fit(chart, "pooled", results["pooled"].params)
    draw_fit(chart, "fe", [results["fe"].effects.mean(), results["fe"].params[0]])
    return chart


def slopes(scene: Scene[Settings, Sample]) -> Chart:
    window = padded([BETA - 0.7, BETA + 0.7], scene.settings.limit("between") + np.array([-0.9, 0.9]), share=0.02)
    return sampling_distribution(scene, "beta", ESTIMATORS, window)


def deviations(scene: Scene[Settings, Sample]) -> Chart:
    x, y = (part - np.nanmean(part, axis=1, keepdims=True) for part in _shown(scene)[:2])
    fit = fits(scene.sample, scene.settings)["fe"]
    lines = {"fe": [0, fit.params[0]], "truth": [0, BETA]}
    chart = scatter_with_fits(scene.text, fit.transformed.X[:, 0], fit.transformed.y, lines, "deviations", COLOURS)
    draw_units(chart, x, y)
    return chart


def means(scene: Scene[Settings, Sample]) -> Chart:
    fit = fits(scene.sample, scene.settings)["between"]
    x, y = fit.transformed.X[:, 1], fit.transformed.y
    chart = scatter_with_fits(scene.text, x, y, {"between": fit.params, "truth": [0, BETA]}, "means", COLOURS)
    draw_units(chart, x[:, None], y[:, None])
    return chart


def estimated_effects(scene: Scene[Settings, Sample]) -> Chart:
    errors = fits(scene.sample, scene.settings)["fe"].effects - scene.sample.effect
    return scatter_with_fits(
        scene.text, scene.sample.effect, errors, {"truth": [0, 0]}, "effects", y_window=(-2.5, 2.5)
    )


def by_units(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        "fe": Curve(
            lambda run: root_mean_square(run.error("fe", "beta")), lambda s: np.sqrt(s.within_variance_of_slope)
        ),
        "effect": Curve(lambda run: root_mean_square(run["fe", "effect"]), lambda s: np.sqrt(s.effect_variance)),
    }
    sizes = (10, 30, 100, 300, 1000)
    return sweep_chart(scene, "incidental", "n", sizes, curves, y=Axis(log=True), log=True, colours={"effect": ORANGE})
