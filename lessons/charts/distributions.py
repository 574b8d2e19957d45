"""Sampling distributions, binned on the server, with theory's curve over each."""

import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from estimators.core.arrays import Array
from lessons.charts.chart import Axis, Chart, Window, padded
from lessons.charts.failures import remark_on_counts
from lessons.montecarlo import Scene
from lessons.montecarlo.laws import Law
from lessons.montecarlo.measures import TEST_LEVEL, usable
from lessons.text import Text

CURVE_POINTS = 240


@dataclass(frozen=True, eq=False)
class Pile:
    """One series' draws. `mark` is its value in the sample on show."""

    series: str
    draws: Array
    exact: Law | None = None
    approximate: Law | None = None
    mark: float | None = None


def sampling_distribution(
    scene: Scene[Any, Any],
    parameter: str,
    estimators: Sequence[str],
    window: Window,
    *,
    key: str = "distribution",
    colours: Mapping[str, str] | None = None,
) -> Chart:
    """`window` is fixed by the lesson, so that a moving slider changes the shapes and not the axis."""
    piles = []
    for name in estimators:
        draws, theory = scene.simulation[name, parameter], scene.theory[name, parameter]
        piles.append(Pile(name, draws, theory.exact, theory.approximate, float(draws[scene.draw])))
    chart = histograms(scene.text, key, piles, window, rows=len(piles) > 2, colours=colours)
    chart.rule("truth", x=scene.simulation.truth[parameter])
    chart.facts["parameter"] = scene.text.label(parameter)
    return chart


def histograms(
    text: Text,
    key: str,
    piles: Sequence[Pile],
    window: Window,
    *,
    rows: bool = False,
    colours: Mapping[str, str] | None = None,
) -> Chart:
    """Overlaid on one density scale, or in `rows`, each scaled to its own peak."""
    window = _showing_the_middle(window, piles)
    chart = Chart(text, key, Axis(window), colours=colours)
    bins = [_binned(usable(pile.draws), window) for pile in piles]
    peaks = [
        float(max(density.max(), pile.exact.pdf((edges[1:] + edges[:-1]) / 2).max() if pile.exact else 0)) or 1.0
        for pile, (edges, density) in zip(piles, bins, strict=True)
    ]
    top = len(piles) + 0.05 if rows else 1.12 * max(peaks)
    labels = {len(piles) - 0.7 - row: _row_label(chart, pile.series) for row, pile in enumerate(piles) if rows}
    chart.y = Axis((-0.05 * top, top), ticks=labels, bare=rows)

    for position, (pile, (edges, density)) in enumerate(zip(piles, bins, strict=True)):
        base, scale = (len(piles) - 1 - position, 0.8 / peaks[position]) if rows else (0, 1.0)
        steps = np.repeat(edges, 2)[1:-1], base + scale * np.repeat(density, 2)
        chart.band(steps[0], base, steps[1], pile.series, 0.45, legend=not rows)
        _draw_theory(chart, pile, edges, base, scale, base + 0.98 if rows else 2 * top)
        if pile.mark is not None:
            where = pile.mark, base - 0.022 * top
            chart.points(*where, pile.series, size=13, symbol="triangle-up", opacity=1, legend=False)
    _remark_on_hidden(chart, piles, window)
    return chart


def bulk_of(draws: Sequence[Array], truth: float) -> Window:
    """A window for the truth and the body of each pile, whatever their tails do."""
    ends = [truth]
    for pile in filter(len, map(usable, draws)):
        first, low, high, last = np.quantile(pile, [0.005, 0.25, 0.75, 0.995])
        reach = 2.5 * (high - low) or np.inf
        ends += [max(first, low - reach), min(last, high + reach)]
    return padded(ends)


def _row_label(chart: Chart, series: str) -> str:
    words = "<br>".join(textwrap.wrap(chart.text.label(series), 12, break_long_words=False))
    return f'<span style="color:{chart.colour(series)}"><b>{words}</b></span>'


def _showing_the_middle(window: Window, piles: Sequence[Pile]) -> Window:
    """The window, widened only if it would hide the bulk of some pile."""
    middles = [np.quantile(usable(pile.draws), [0.2, 0.8]) for pile in piles if np.isfinite(pile.draws).any()]
    low, high = padded(window, *middles, share=0.2)
    inner_low, inner_high = np.min([window, *middles]), np.max([window, *middles])
    return low if inner_low < window[0] else window[0], high if inner_high > window[1] else window[1]


def _binned(draws: Array, window: Window) -> tuple[Array, Array]:
    """Freedman–Diaconis bins, over the part of the window that the draws reach."""
    if not len(draws):
        return np.array(window), np.zeros(1)
    low, high = np.quantile(draws, [0.25, 0.75])
    span = window[1] - window[0]
    # Draws that pile up on one value would get a bar too thin to see.
    width = np.clip(2 * (high - low) / len(draws) ** (1 / 3) or span / 100, span / 600, span / 30)
    first, last = (np.clip([draws.min(), draws.max()], *window) - window[0]) / width
    edges = window[0] + width * np.arange(np.floor(first), np.floor(last) + 2)
    return edges, np.histogram(draws, edges)[0] / (len(draws) * width)


def _draw_theory(chart: Chart, pile: Pile, edges: Array, base: float, scale: float, ceiling: float) -> None:
    reach = np.clip(padded(edges, share=0.15), *(chart.x.window or (None, None)))
    grid = np.linspace(reach[0], reach[1], CURVE_POINTS)
    for kind, law, dash in (("exact", pile.exact, "solid"), ("approximate", pile.approximate, "dot")):
        if law is not None:
            height = base + scale * law.pdf(grid)
            series = kind if kind == "approximate" and pile.exact else pile.series
            chart.line(grid, np.where(height <= ceiling, height, np.nan), series, dash=dash, width=2.5, legend=False)
            chart.legend_line(kind, dash)


def _remark_on_hidden(chart: Chart, piles: Sequence[Pile], window: Window) -> None:
    off_axis = {pile.series: int(((pile.draws < window[0]) | (pile.draws > window[1])).sum()) for pile in piles}
    remark_on_counts(chart, "chart.off_axis", off_axis)
    remark_on_counts(chart, "chart.failed", {pile.series: int(np.isnan(pile.draws).sum()) for pile in piles})


def chi_square_tails(text: Text, stat: Array, degrees: Mapping[str, int], colours: Mapping[str, str]) -> Chart:
    """The share of a statistic's draws above each value, beside the χ² of each series in `degrees`."""
    criticals = {series: float(special.chdtri(df, TEST_LEVEL)) for series, df in degrees.items()}
    grid = np.linspace(0, max(criticals.values()) + 2, 200)
    chart = Chart(text, "null_distribution", y=Axis((0, 1.02), percent=True), colours=colours)
    chart.band(grid, 0, (stat > grid[:, None]).mean(axis=1), "simulated", 0.45, legend=True)
    for series, df in degrees.items():
        chart.line(grid, special.chdtrc(df, grid), series)
        chart.rule(series, x=criticals[series], legend=False)
    return chart
