"""The views of an instructor's experiment that brings none of its own."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from lessons.charts import Chart, Dot, dot_plot, growth_view, interval_view, sampling_distribution
from lessons.charts.distributions import bulk_of
from lessons.charts.style import distinct_colours
from lessons.montecarlo import Outcome, Scene

Panel = Callable[[Scene[Any, Any]], Chart]


def usual_views(trial: Outcome) -> dict[str, tuple[Panel, ...]]:
    """They follow the first parameter. The results table has them all."""
    parameter = next(iter(trial.estimates))[1]
    names = [estimator for estimator, of in trial.estimates if of == parameter]
    with_errors = [name for name in names if trial.estimates[name, parameter].se is not None]
    views: dict[str, tuple[Panel, ...]] = {
        "samples": tuple(partial(panel, parameter=parameter, names=names) for panel in (_one_sample, _many_samples)),
        "intervals": interval_view(parameter, *with_errors[:2]),
        "growth": growth_view(parameter, *names, colours=distinct_colours(names)),
    }
    return {name: panels for name, panels in views.items() if panels}


def _one_sample(scene: Scene[Any, Any], parameter: str, names: Sequence[str]) -> Chart:
    run, dots = scene.simulation, []
    for name in names:
        found = run.estimates[name, parameter]
        value = found.value[scene.draw]
        dots.append(Dot(name, value, *(np.nan_to_num(side[scene.draw], nan=value) for side in found.interval)))
    window = bulk_of([run[name, parameter] for name in names], run.truth[parameter])
    chart = dot_plot(scene.text, "own_sample", dots, include=window, colours=distinct_colours(names))
    chart.rule("truth", x=run.truth[parameter])
    chart.facts["parameter"] = scene.text.label(parameter)
    return chart


def _many_samples(scene: Scene[Any, Any], parameter: str, names: Sequence[str]) -> Chart:
    run = scene.simulation
    window = bulk_of([run[name, parameter] for name in names], run.truth[parameter])
    return sampling_distribution(scene, parameter, names, window, colours=distinct_colours(names))
