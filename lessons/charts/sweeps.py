"""A figure across the values of one control: simulated points, and theory's curve where there is one."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic

import numpy as np

from lessons.charts.chart import Axis, Chart
from lessons.charts.failures import remark_on_failures
from lessons.montecarlo import Scene, Simulation
from lessons.montecarlo.controls import Range, Value
from lessons.montecarlo.measures import Measured, coverage, median, spread
from lessons.montecarlo.outcome import S

THEORY_POINTS = 41


@dataclass(frozen=True)
class Curve(Generic[S]):
    observe: Callable[[Simulation[S]], Measured]
    expect: Callable[[S], float] | None = None


def coverage_curves(parameter: str, *estimators: str) -> dict[str, Curve[Any]]:
    return {name: Curve(partial(coverage, estimator=name, parameter=parameter)) for name in estimators}


def spread_curves(parameter: str, theory: Callable[[S, str], float], *estimators: str) -> dict[str, Curve[S]]:
    """`theory(settings, estimator)` is the asymptotic SD."""

    def curve(name: str) -> Curve[S]:
        return Curve(lambda run: spread(run[name, parameter]), lambda settings: theory(settings, name))

    return {name: curve(name) for name in estimators}


def median_curves(parameter: str, limit: Callable[[S, str], float], *estimators: str) -> dict[str, Curve[S]]:
    """`limit(settings, estimator)` is the probability limit."""

    def curve(name: str) -> Curve[S]:
        return Curve(lambda run: median(run[name, parameter]), lambda settings: limit(settings, name))

    return {name: curve(name) for name in estimators}


def sweep_chart(
    scene: Scene[S, Any],
    key: str,
    control: str,
    values: Sequence[float],
    curves: Mapping[str, Curve[S]],
    *,
    y: Axis | None = None,
    log: bool = False,
    held: Mapping[str, Value] | None = None,
    colours: Mapping[str, str] | None = None,
    nominal: float | None = None,
) -> Chart:
    """Points carry ±2 MCSE. A curve without theory joins its points with a thin dotted line.

    `nominal` rules off a promised rate, such as a test's level.
    """
    runs = scene.sweep(control, values, **(held or {}))
    places = [getattr(run.settings, control) for run in runs]
    x = Axis(log=True, ticks={place: f"{place:,g}" for place in places}) if log else Axis()
    chart = Chart(scene.text, key, x, y, colours)
    fine = _between(scene, control, places, log, held or {})
    for series, curve in curves.items():
        observed = [curve.observe(run) for run in runs]
        heights = [figure.value for figure in observed]
        if curve.expect is None:
            chart.line(places, heights, series, width=1.5, dash="dot", legend=False)
        else:
            theory = [curve.expect(settings) for settings in fine]
            chart.line([getattr(settings, control) for settings in fine], theory, series, width=2.5, legend=False)
        chart.points(places, heights, series, size=9, opacity=1, margin=[2 * figure.mcse for figure in observed])
    current = getattr(scene.settings, control)
    if min(places) <= current <= max(places):
        chart.rule("current", x=current, dash="solid", legend=False)
    if any(curve.expect for curve in curves.values()):
        chart.legend_line("theory")
    if nominal is not None:
        chart.rule("nominal", y=nominal)
    chart.remarks.append(scene.text("chart.sweep", each=runs[0].reps))
    remark_on_failures(chart, runs, curves)
    return chart


def _between(
    scene: Scene[S, Any], control: str, places: Sequence[float], log: bool, held: Mapping[str, Value]
) -> list[S]:
    grid = (np.geomspace if log else np.linspace)(min(places), max(places), THEORY_POINTS)
    kind = scene.settings.controls()[control]
    if isinstance(kind, Range) and kind.whole:
        grid = np.unique(grid.round())
    return scene.variants(control, grid.tolist(), **held)
