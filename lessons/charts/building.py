"""“Watch it build”: all that the browser needs to draw samples one by one and pile up their estimates."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from lessons.charts.chart import Chart, share_axes
from lessons.charts.distributions import bulk_of
from lessons.charts.style import colour_of, distinct_colours
from lessons.montecarlo import Scene

PICTURED = 40
MOST_DRAWS = 2000
MOST_ROWS = 4
BINS = 45


def portraits(scene: Scene[Any, Any]) -> list[Chart]:
    """The lesson's own picture of each of the first samples, on axes that stay still."""
    panel = scene.experiment.portrait or next(iter(scene.experiment.views.values()))[0]
    charts = []
    for draw in range(count := min(PICTURED, scene.reps)):
        charts.append(panel(scene.showing(draw)))
        if scene.progress:
            scene.progress(len(charts) / count)
    share_axes(charts, trimmed=0.1)
    return charts


def piles(scene: Scene[Any, Any], portrait: Chart) -> list[dict[str, Any]]:
    """For each parameter, the bin of every draw: −1 or `bins` off the axis, and None where there is no estimate."""
    run = scene.simulation
    return [
        _pile(scene, parameter, _distinct(scene, parameter), portrait)
        for parameter in dict.fromkeys(parameter for _, parameter in run.estimates)
    ]


def _distinct(scene: Scene[Any, Any], parameter: str) -> list[str]:
    """Estimators that differ only in their standard errors would make the same pile."""
    run, names = scene.simulation, list[str]()
    for name in (name for name, of in run.estimates if of == parameter):
        if not any(np.allclose(run[name, parameter], run[other, parameter], equal_nan=True) for other in names):
            names.append(name)
    return names[:MOST_ROWS]


def _pile(scene: Scene[Any, Any], parameter: str, names: Sequence[str], portrait: Chart) -> dict[str, Any]:
    text, truth = scene.text, float(scene.simulation.truth[parameter])
    draws = [scene.simulation[name, parameter][:MOST_DRAWS] for name in names]
    (low, high), bins = bulk_of(draws, truth), BINS
    joined = np.concatenate(draws)
    if np.isfinite(joined).all() and (joined == joined.round()).all() and high - low < BINS:
        low, high = np.floor(low) - 0.5, np.ceil(high) + 0.5
        bins = int(high - low)
    colours = {**distinct_colours(names), **portrait.colours}

    def binned(values: Any) -> list[int | None]:
        places = np.clip(np.floor((values - low) / (high - low) * bins), -1, bins)
        return [None if np.isnan(place) else int(place) for place in places.tolist()]

    return {
        "name": text.label(parameter),
        "axis": text("panels.distribution.x", parameter=text.label(parameter)),
        "truth": truth,
        "window": [float(low), float(high)],
        "bins": bins,
        "rows": [
            {"label": text.label(name), "colour": colour_of(name, colours), "bins": binned(values)}
            for name, values in zip(names, draws, strict=True)
        ],
    }
