"""Confidence intervals that hit or miss the truth."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from estimators import ConfidenceSet
from lessons.charts.chart import Axis, Chart, Window, padded
from lessons.montecarlo import Scene, measures

SHOWN = 60


def interval_view(
    parameter: str, *estimators: str, colours: Mapping[str, str] | None = None
) -> tuple[Callable[[Scene[Any, Any]], Chart], ...]:
    """A panel of usual 95% intervals for each estimator, all on one axis."""
    return tuple(
        partial(intervals, estimator=name, parameter=parameter, beside=estimators, colours=colours)
        for name in estimators
    )


def intervals(
    scene: Scene[Any, Any],
    estimator: str,
    parameter: str,
    beside: Sequence[str] = (),
    window: Window | None = None,
    colours: Mapping[str, str] | None = None,
) -> Chart:
    run = scene.simulation
    if window is None:
        limits = np.array([run.estimates[name, parameter].interval for name in {estimator, *beside}])
        window = padded(np.nanquantile(limits, [0.04, 0.96], axis=-1), [run.truth[parameter]], share=0.15)
    lower, upper = run.estimates[estimator, parameter].interval
    sets = ConfidenceSet(lower, upper, np.zeros(len(lower), dtype=bool))
    return interval_stack(scene, "intervals", estimator, parameter, sets, window, colours)


def interval_stack(
    scene: Scene[Any, Any],
    key: str,
    series: str,
    parameter: str,
    sets: ConfidenceSet,
    window: Window,
    colours: Mapping[str, str] | None = None,
) -> Chart:
    truth = scene.simulation.truth[parameter]
    hit = sets.contains(truth)
    number = np.arange(1, min(SHOWN, len(hit)) + 1)
    left, right = window
    lower, upper = np.clip(sets.lower[:SHOWN], left, right), np.clip(sets.upper[:SHOWN], left, right)
    outside, solid = sets.inverted[:SHOWN], ~sets.inverted[:SHOWN] & ~sets.empty[:SHOWN]

    chart = Chart(scene.text, key, Axis(window), Axis((len(number) + 1, 0)), colours)
    for name, chosen, opacity in ((series, hit[:SHOWN], 0.75), ("miss", ~hit[:SHOWN], 1.0)):
        pieces = (
            (lower, upper, solid),
            (np.full_like(lower, left), lower, outside),
            (upper, np.full_like(upper, right), outside),
        )
        for start, end, kind in pieces:
            rows = chosen & kind
            if rows.any():
                chart.segments((start[rows], number[rows]), (end[rows], number[rows]), name, opacity=opacity, width=2.5)
    missed = number[~hit[:SHOWN] & ~np.isnan(lower)]
    chart.points(np.full(len(missed), truth), missed, "miss", symbol="x", size=8, opacity=1, legend=False)
    chart.rule("truth", x=truth)
    chart.facts.update(
        estimator=scene.text.label(series),
        parameter=scene.text.label(parameter),
        shown=len(number),
        missed=len(missed),
        coverage=measures.share(hit, sets.lower),
    )
    return chart
