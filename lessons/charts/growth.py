"""As n grows: quantiles closing on the probability limit, and the error on log-log axes."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from lessons.charts.chart import Axis, Chart, padded
from lessons.charts.failures import remark_on_failures
from lessons.charts.sweeps import Curve, sweep_chart
from lessons.montecarlo import Scene, measures
from lessons.montecarlo.controls import Value

SIZES = (25, 50, 100, 200, 400, 800, 1600)
Panel = Callable[[Scene[Any, Any]], Chart]


def size_axis(sizes: Sequence[int]) -> Axis:
    return Axis((0.84 * sizes[0], 1.1875 * sizes[-1]), log=True, ticks={n: f"{n:,}" for n in sizes})


SIZE_AXIS = size_axis(SIZES)


def growth_view(
    parameter: str, *estimators: str, colours: Mapping[str, str] | None = None, sizes: Sequence[int] = SIZES
) -> tuple[Panel, Panel]:
    keys = [(estimator, parameter) for estimator in estimators]
    return partial(fan, keys=keys, colours=colours, sizes=sizes), partial(
        error_rate, keys=keys, colours=colours, sizes=sizes
    )


def rejection_growth(
    *tests: str,
    key: str = "rejection_growth",
    held: Mapping[str, Value] | None = None,
    colours: Mapping[str, str] | None = None,
    sizes: Sequence[int] = SIZES,
) -> Panel:
    """A panel of rejection rates. `held` fixes controls, to make the null true for instance; `key` names its words."""

    def panel(scene: Scene[Any, Any]) -> Chart:
        curves: dict[str, Curve[Any]] = {name: Curve(partial(measures.rejects, test=name)) for name in tests}
        return sweep_chart(
            scene,
            key,
            "n",
            sizes,
            curves,
            y=Axis((0, 1.03), percent=True),
            log=True,
            held=held,
            colours=colours,
            nominal=measures.TEST_LEVEL,
        )

    return panel


def fan(
    scene: Scene[Any, Any],
    keys: Sequence[tuple[str, str]],
    colours: Mapping[str, str] | None = None,
    sizes: Sequence[int] = SIZES,
) -> Chart:
    runs, axis = scene.sweep("n", sizes), size_axis(sizes)
    sizes = [run.settings.n for run in runs]
    chart = Chart(scene.text, "fan", axis, colours=colours)
    truths = {scene.simulation.truth[parameter] for _, parameter in keys}
    in_view = [np.array(list(truths))]
    for estimator, parameter in keys:
        draws = np.array([run[estimator, parameter] for run in runs])
        q05, q25, q50, q75, q95 = np.nanquantile(draws, [0.05, 0.25, 0.5, 0.75, 0.95], axis=1)
        chart.band(sizes, q05, q95, estimator, 0.08)
        chart.band(sizes, q25, q75, estimator, 0.2)
        for edge in (q05, q95):
            chart.line(sizes, edge, estimator, width=1.5, legend=False)
        chart.line(sizes, q50, estimator)
        # The wild tails of small samples may leave the panel, but may not flatten it.
        calm = 0 if scene.theory[estimator, parameter].moments else -4
        in_view += [q25, q75, q05[calm:], q95[calm:]]
        limit = scene.theory[estimator, parameter].limit
        if limit is not None and not np.isclose(limit, scene.simulation.truth[parameter]):
            chart.rule(estimator, y=limit, legend=False)
            chart.legend_line("limit", "dot")
    for truth in truths:
        chart.rule("truth", y=truth)
    chart.y = Axis(padded(*in_view, share=0.08))
    chart.facts["each"] = runs[0].reps
    remark_on_failures(chart, runs, (estimator for estimator, _ in keys))
    return chart


def error_rate(
    scene: Scene[Any, Any],
    keys: Sequence[tuple[str, str]],
    colours: Mapping[str, str] | None = None,
    sizes: Sequence[int] = SIZES,
) -> Chart:
    runs = scene.sweep("n", sizes)
    ns = np.array([run.settings.n for run in runs])
    by_median = not all(scene.theory[key].moments for key in keys)
    chart = Chart(scene.text, "median_error" if by_median else "rmse", size_axis(sizes), Axis(log=True), colours)
    slopes, last_errors = [], []
    for key in keys:
        errors = [run.error(*key) for run in runs]
        typical = [(measures.median(np.abs(e)) if by_median else measures.root_mean_square(e)).value for e in errors]
        chart.line(ns, typical, key[0])
        chart.points(ns, typical, key[0], size=8, opacity=1, legend=False)
        slope = np.polyfit(np.log(ns[-4:]), np.log(typical[-4:]), 1)[0]
        slopes.append(scene.text("chart.slope", name=scene.text.label(key[0]), slope=slope))
        last_errors.append(typical[-1])
    chart.line(ns, 0.75 * min(last_errors) * np.sqrt(ns[-1] / ns), "root_n", dash="dot", width=2)
    chart.facts["slopes"] = scene.text.listed(slopes)
    return chart
