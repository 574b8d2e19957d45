"""Pictures that the experiments on a `World` share: the diagram, objectives with their ridges, and sweeps."""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from estimators import Estimate, PathFit
from estimators.core.arrays import Array
from estimators.latent.model import Path
from lessons.chapters.shared.normal_theory import chi2_critical
from lessons.chapters.shared.path_lesson import PathSettings
from lessons.charts import (
    Axis,
    Chart,
    Curve,
    contour_map,
    median_curves,
    sampling_distribution,
    spread_curves,
    sweep_chart,
)
from lessons.charts.chart import Window, around, padded
from lessons.charts.paths import Layout, path_diagram
from lessons.charts.style import BLUE, GREEN, ORANGE, PURPLE, SKY, VERMILLION
from lessons.montecarlo import Scene
from lessons.montecarlo.controls import Value
from lessons.montecarlo.measures import TEST_LEVEL, rejects

COLOURS = {
    **dict.fromkeys(("alone", "direct", "exact_auxiliary", "impossible", "proxy", "unit_loading"), VERMILLION),
    **dict.fromkeys(
        ("known", "joint", "stock", "just", "confirmatory", "lr_confirmatory", "reverse", "unit_causes"), BLUE
    ),
    **dict.fromkeys(("causes_only", "over", "3sls", "unit_weights"), GREEN),
    **dict.fromkeys(("prime", "ils", "rows", "fiml", "known_ratio", "lr", "lr_ml"), PURPLE),
    **dict.fromkeys(
        ("separate", "partialled", "factor", "exploratory", "lr_exploratory", "assumed", "wrong_formula"), ORANGE
    ),
    **dict.fromkeys(("inside", "lag", "restrictions", "accelerator"), SKY),
}
GRID = 31
PathScene = Scene[Any, Any]


def data_of(scene: PathScene) -> dict[str, Array]:
    """The sample on show as a stack of one, so that a fit that fails gives NaN."""
    settings: PathSettings = scene.settings
    return settings.world.named(scene.alone)


def estimates_by_path(fit: Estimate) -> dict[Path, float]:
    """A path model's anchors are no estimates, and are left out."""
    values = np.ravel(fit.params).tolist()
    if isinstance(fit, PathFit):
        free = fit.solution.problem.free | (fit.solution.normalisation != "loading")
        return {path: value for path, value, estimated in zip(fit.paths, values, free, strict=True) if estimated}
    pairs = (name.split(":") for name in fit.names)
    return {(source, target): value for (target, source), value in zip(pairs, values, strict=True)}


def diagram(
    scene: PathScene, layout: Layout, estimates: Mapping[Path, float], series: str, ignored: Collection[Path] = ()
) -> Chart:
    world = scene.settings.world
    estimates = {world.behind(path): value for path, value in estimates.items()}
    truth = dict.fromkeys(estimates, 0.0) | dict(world.paths)
    return path_diagram(scene.text, layout, truth, estimates, series, ignored=ignored)


def distribution(
    scene: PathScene, parameter: str, estimators: Sequence[str], reach: float, key: str = "distribution"
) -> Chart:
    window = around(scene.simulation.truth[parameter], reach)
    return sampling_distribution(scene, parameter, estimators, window, key=key, colours=COLOURS)


def ridge_map(
    scene: PathScene,
    truth: tuple[float, float],
    reach: tuple[float, float],
    objective: Callable[[Array, Array], Array],
    key: str = "ridge",
) -> Chart:
    chart = ridge_within(scene, truth, (around(truth[0], reach[0]), around(truth[1], reach[1])), objective, key)
    chart.remarks.append(scene.text("chart.ridge"))
    return chart


def ridge_within(
    scene: PathScene,
    truth: tuple[float, float],
    windows: tuple[Window, Window],
    objective: Callable[[Array, Array], Array],
    key: str = "ridge",
) -> Chart:
    """`objective` is on the scale of a χ², with all other parameters at their best. It takes a grid of the two."""
    x, y = (np.linspace(*window, GRID) for window in windows)
    heights = objective(*np.meshgrid(x, y))
    chart = contour_map(scene.text, key, x, y, heights - _least(heights), colours={"surface": BLUE, **COLOURS})
    chart.marker(truth, "truth")
    return chart


def profiles(
    scene: PathScene, parameter: str, window: Window, objectives: Mapping[str, Callable[[Array], Array]]
) -> Chart:
    """Each objective's rise from its least value, along one parameter."""
    grid = np.linspace(*window, 61)
    chart = Chart(scene.text, "profiles", Axis(window), Axis((-0.5, 14)), COLOURS)
    for series, objective in objectives.items():
        heights = objective(grid)
        chart.line(grid, heights - _least(heights), series)
    chart.line(window, 2 * [chi2_critical(1)], "neutral", dash="dot", width=2, legend=False)
    chart.rule("truth", x=scene.simulation.truth[parameter])
    return chart


def _least(heights: Array) -> float:
    return float(np.min(heights, where=np.isfinite(heights), initial=1e300))


def spread_sweep(
    scene: PathScene, key: str, control: str, values: Sequence[float], parameter: str, *estimators: str, **held: Value
) -> Chart:
    """The axis leaves out where theory's curve soars, as identification fails."""
    curves: dict[str, Curve[Any]] = spread_curves(parameter, lambda s, name: s.sd(name, parameter), *estimators)
    chart = sweep_chart(scene, key, control, values, curves, held=held, colours=COLOURS)
    seen = [curve.observe(run).value for run in scene.sweep(control, values, **held) for curve in curves.values()]
    chart.y = Axis((0, padded(seen, [0], share=0.25)[1]))
    return chart


def limit_sweep(
    scene: PathScene, key: str, control: str, values: Sequence[float], parameter: str, *estimators: str
) -> Chart:
    curves: dict[str, Curve[Any]] = median_curves(parameter, lambda s, name: s.limit(name, parameter), *estimators)
    chart = sweep_chart(scene, key, control, values, curves, colours=COLOURS)
    chart.rule("truth", y=scene.simulation.truth[parameter])
    return chart


def power_sweep(
    scene: PathScene, control: str, values: Sequence[float], tests: Mapping[str, Callable[[Any], float] | None]
) -> Chart:
    curves = {name: Curve[Any](partial(rejects, test=name), power) for name, power in tests.items()}
    return sweep_chart(
        scene, "power", control, values, curves, y=Axis((0, 1.04), percent=True), colours=COLOURS, nominal=TEST_LEVEL
    )
