"""A few labelled figures, one to a row, each with its interval."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

from estimators import Estimate
from lessons.charts.chart import Axis, Chart, padded
from lessons.montecarlo.measures import Measured
from lessons.text import Text, format_number


@dataclass(frozen=True)
class Dot:
    """`theory` adds a hollow marker. `label` replaces the series' own name."""

    series: str
    value: float
    low: float
    high: float
    theory: float | None = None
    label: str | None = None

    @classmethod
    def simulated(cls, series: str, figure: Measured, theory: float | None = None) -> Self:
        return cls(series, figure.value, figure.value - 2 * figure.mcse, figure.value + 2 * figure.mcse, theory)

    @classmethod
    def estimated(cls, series: str, fit: Estimate, coefficient: int | str, label: str | None = None) -> Self:
        j = fit.position(coefficient)
        lower, upper = fit.conf_int()
        return cls(series, float(fit.params[j]), float(lower[j]), float(upper[j]), label=label)


def dot_plot(
    text: Text,
    key: str,
    dots: Sequence[Dot],
    x: Axis | None = None,
    spec: str | None = None,
    include: Sequence[float] = (0,),
    colours: Mapping[str, str] | None = None,
) -> Chart:
    """`spec` formats the value written above each dot; with many rows, none is written.

    The axis, unless given, covers the intervals and the values in `include`.
    """
    names = {float(-row): dot.label or text.label(dot.series) for row, dot in enumerate(dots)}
    x = x or Axis(padded([[dot.low, dot.high] for dot in dots], include, share=0.08))
    chart = Chart(text, key, x, Axis((0.5 - len(dots), 0.7), ticks=names), colours)
    for row, dot in zip(names, dots, strict=True):
        chart.line([dot.low, dot.high], [row, row], dot.series, width=4, legend=False)
        chart.points(dot.value, row, dot.series, size=13, opacity=1, legend=False)
        if dot.theory is not None:
            chart.points(dot.theory, row, "theory", size=17, symbol="diamond-open", opacity=1)
        if len(dots) <= 8:
            chart.note(format_number(dot.value, spec), dot.value, row + 0.04 * len(dots), dot.series)
    return chart
