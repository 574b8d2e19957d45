"""One panel. Its words come from `panels.<key>` in the text, and its colours from its series' names."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import ArrayLike

from lessons.charts.axes import LOG_TICKS, Axis, Window, around, padded
from lessons.charts.encoding import for_json
from lessons.charts.style import GREY, INK, TRUTH_DASH, colour_of, faded
from lessons.text import Text

HEIGHT = 372
MOST_POINTS = 600
# The share of a narrow panel's width that one letter of a note takes.
LETTER_SHARE = 0.035
__all__ = ["HEIGHT", "LOG_TICKS", "MOST_POINTS", "Axis", "Chart", "Window", "around", "padded", "share_axes"]


class Chart:
    """`colours` serves series of a lesson's own; shared estimators keep theirs. `facts` fill its words."""

    def __init__(
        self,
        text: Text,
        key: str,
        x: Axis | None = None,
        y: Axis | None = None,
        colours: Mapping[str, str] | None = None,
    ) -> None:
        self.text, self.key = text, key
        self.x, self.y = x or Axis(), y or Axis()
        self.colours = colours or {}
        self.facts: dict[str, Any] = {}
        self.remarks: list[str] = []
        self.traces: list[dict[str, Any]] = []
        self._shapes: list[dict[str, Any]] = []
        self.annotations: list[dict[str, Any]] = []
        self._notes: list[dict[str, Any]] = []
        self._listed: set[str] = set()

    def words(self, part: str) -> str:
        key = f"panels.{self.key}.{part}"
        return self.text(key, **self.facts) if key in self.text else ""

    @property
    def title(self) -> str:
        return self.words("title")

    @property
    def caption(self) -> str:
        return self.text.sentences([self.words("caption"), *self.remarks])

    @property
    def description(self) -> str:
        """For a reader who cannot see it. The caption follows the chart as ordinary text."""
        series = dict.fromkeys(trace["name"] for trace in self.traces)
        axes = [
            self.text(f"chart.{name}_axis", words=self.words(name))
            for name, axis in (("x", self.x), ("y", self.y))
            if self.words(name) and not axis.bare
        ]
        opening = self.text("chart.description", title=self.title, series=self.text.listed(series))
        return self.text.sentences([opening, *axes])

    def colour(self, series: str) -> str:
        return colour_of(series, self.colours)

    def line(
        self,
        x: ArrayLike,
        y: ArrayLike,
        series: str,
        *,
        dash: str = "solid",
        width: float = 3,
        opacity: float = 1,
        legend: bool = True,
    ) -> None:
        line = {
            "color": self.colour(series),
            "width": width,
            "dash": TRUTH_DASH if series == "truth" else dash,
        }
        self._add(x, y, series, legend, mode="lines", line=line, opacity=opacity)

    def points(
        self,
        x: ArrayLike,
        y: ArrayLike,
        series: str = "data",
        *,
        size: ArrayLike = 7,
        symbol: str = "circle",
        opacity: float = 0.75,
        margin: ArrayLike | None = None,
        legend: bool = True,
    ) -> None:
        """Markers, thinned evenly to `MOST_POINTS`. `margin` draws vertical error bars."""
        x, y = np.broadcast_arrays(np.atleast_1d(x), y)
        shown = np.linspace(0, len(x) - 1, min(len(x), MOST_POINTS)).astype(int)
        if len(x) > MOST_POINTS:
            # An outlier may be the whole story, so the extremes are always kept.
            shown = np.union1d(shown, [y.argmin(), y.argmax()])
            self.remark_on_thinning()
        colour = self.colour(series)
        sizes = np.asarray(size)[shown].tolist() if np.ndim(size) else size
        marker = {"color": colour, "size": sizes, "symbol": symbol, "opacity": opacity}
        marker["line"] = {"width": 2 if "open" in symbol else 0}
        bars = {} if margin is None else {"error_y": {"array": margin, "color": colour, "width": 0}}
        self._add(x[shown], y[shown], series, legend and series != "data", mode="markers", marker=marker, **bars)

    def remark_on_thinning(self) -> None:
        thinned = self.text("chart.thinned", shown=MOST_POINTS)
        if thinned not in self.remarks:
            self.remarks.append(thinned)

    def band(
        self,
        x: ArrayLike,
        low: ArrayLike,
        high: ArrayLike,
        series: str,
        opacity: float = 0.2,
        legend: bool = False,
    ) -> None:
        x, low, high = np.broadcast_arrays(x, low, high)
        outline = np.r_[x, x[::-1]], np.r_[high, low[::-1]]
        fill = faded(self.colour(series), opacity)
        self._add(*outline, series, legend, mode="none", fill="toself", fillcolor=fill, hoverinfo="skip")

    def bars(
        self,
        x: ArrayLike,
        height: ArrayLike,
        series: str,
        width: float = 0.6,
        opacity: float = 0.8,
        legend: bool = True,
    ) -> None:
        x, height, base, gap = np.broadcast_arrays(x, height, 0, np.nan)
        left, right = x - width / 2, x + width / 2
        outline = np.stack([left, left, right, right, gap], -1), np.stack([base, height, height, base, gap], -1)
        fill = {"fill": "toself", "fillcolor": faded(self.colour(series), opacity), "hoverinfo": "skip"}
        self._add(outline[0].ravel(), outline[1].ravel(), series, legend, mode="none", **fill)

    def shade_below(self, x: ArrayLike, y: ArrayLike, z: ArrayLike, level: float, series: str, opacity: float) -> None:
        """The region where a surface is below `level`, with its outline. `z` has a row for each y."""
        colour = self.colour(series)
        region = {"type": "contour", "contours": {"type": "constraint", "operation": ">", "value": level}}
        look = {"fillcolor": faded(colour, opacity), "line": {"color": faded(colour, 0.7), "width": 1}}
        self.ornament(x, y, series, z=np.asarray(z, dtype=np.float32), **region, **look)

    def segments(
        self, start: tuple[ArrayLike, ArrayLike], end: tuple[ArrayLike, ArrayLike], series: str, **style: Any
    ) -> None:
        """Separate lines from each `(x, y)` of `start` to that of `end`."""
        x0, y0, x1, y1, gap = np.broadcast_arrays(*start, *end, np.nan)
        self.line(np.stack([x0, x1, gap], -1).ravel(), np.stack([y0, y1, gap], -1).ravel(), series, **style)

    def rule(
        self,
        series: str,
        *,
        x: float | None = None,
        y: float | None = None,
        dash: str = "dot",
        legend: bool = True,
    ) -> None:
        """A line right across the panel, at `x` or at `y`."""
        dash, width = (TRUTH_DASH, 2.5) if series == "truth" else (dash, 2)
        place = {"x0": x, "x1": x, "yref": "paper", "y0": 0, "y1": 1}
        if x is None:
            place = {"y0": y, "y1": y, "xref": "paper", "x0": 0, "x1": 1}
        line = {"color": self.colour(series), "dash": dash, "width": width}
        self._shapes.append({"type": "line", "line": line, **place})
        if legend:
            self.legend_line(series, dash, width)

    def level_line(self, normal: ArrayLike, level: float, series: str, **style: Any) -> None:
        """The points (x, y) whose product with `normal` is `level`, right across the panel's windows."""
        normal, centre = np.asarray(normal), np.mean([self.x.window or (0, 1), self.y.window or (0, 1)], axis=1)
        nearest = centre + normal * (level - normal @ centre) / (normal @ normal)
        reach = np.ptp(self.x.window or (0, 1)) + np.ptp(self.y.window or (0, 1))
        ends = nearest + np.outer([-reach, reach], [-normal[1], normal[0]]) / np.linalg.norm(normal)
        self.line(ends[:, 0], ends[:, 1], series, **style)

    def marker(self, point: ArrayLike, series: str, legend: bool = True) -> None:
        """One estimate, or the truth, in a plane."""
        x, y = np.asarray(point, dtype=float)
        symbol = "diamond-open" if series == "truth" else "circle"
        self.points(x, y, series, size=13, symbol=symbol, opacity=1, legend=legend)

    def legend_line(self, series: str, dash: str = "solid", width: float = 2) -> None:
        if series not in self._listed:
            self.line([np.nan], [np.nan], series, dash=dash, width=width)

    def note(self, words: str, x: float, y: float, series: str) -> None:
        """Words on the panel, just above `(x, y)`: to its right, or to its left if a rule would cross them."""
        font = {"size": 15, "color": self.colour(series)}
        self.annotate((x, y), text=words, font=font, showarrow=False, xanchor="left", yanchor="bottom")
        self._notes.append(self.annotations[-1])

    def annotate(self, point: ArrayLike, **annotation: Any) -> None:
        """Any of Plotly's annotations, such as words in a box."""
        x, y = np.asarray(point, dtype=float).tolist()
        place = {"x": math.log10(x) if self.x.log else x, "y": math.log10(y) if self.y.log else y}
        self.annotations.append(annotation | place)

    def ornament(self, x: ArrayLike, y: ArrayLike, series: str, **style: Any) -> None:
        """Any trace, with no legend or hover. Arrows and words draw faster so than as annotations."""
        self._add(x, y, series, False, hoverinfo="skip", **style)
        del self.traces[-1]["hovertemplate"]

    def _add(self, x: ArrayLike, y: ArrayLike, series: str, legend: bool, **style: Any) -> None:
        listed = legend and series not in self._listed
        if listed:
            self._listed.add(series)
        trace = {
            "type": "scatter",
            "name": self.text.label(series),
            "showlegend": listed,
            "legendgroup": series,
        }
        # Single precision halves what is sent. A value beyond its range is not drawn.
        with np.errstate(over="ignore"):
            trace |= {"x": np.asarray(x, dtype=np.float32), "y": np.asarray(y, dtype=np.float32)}
        # Estimators lead the legend; truth and theory close it.
        trace["legendrank"] = 1 + (self.colour(series) == INK)
        self.traces.append(trace | {"hovertemplate": "%{x:.3~g}, %{y:.3~g}"} | style)

    def figure(self, scale: float = 1) -> go.Figure:
        """`scale` enlarges the type."""
        return go.Figure(self.traces, self._layout(scale))

    def plain(self, scale: float = 1) -> dict[str, Any]:
        """The figure as Plotly.js takes it, ready for JSON."""
        return for_json({"data": self.traces, "layout": self._layout(scale)})

    def _turn_notes_from_rules(self) -> None:
        if self.x.window is None or self.x.log:
            return
        low, high = self.x.window
        rules = [shape["x0"] for shape in self._shapes if shape.get("yref") == "paper"]
        for note in self._notes:
            reach = (high - low) * LETTER_SHARE * len(note["text"])
            if note["x"] - reach > low and any(0 < rule - note["x"] < reach for rule in rules):
                note["xanchor"] = "right"

    def _layout(self, scale: float) -> dict[str, Any]:
        self._turn_notes_from_rules()
        legend = {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom"}
        return {
            "height": HEIGHT,
            # Plotly draws a chart a second time if it has to widen a margin.
            "margin": {"l": self.y.room(bool(self.words("y"))) * scale, "r": 12, "t": 45 * scale, "b": 69 * scale},
            "showlegend": True,
            # Grouped entries flow like words. Others would all take the width of the longest.
            "legend": legend | {"font": {"size": 14 * scale}, "tracegroupgap": 0, "traceorder": "grouped"},
            "xaxis": self.x.layout(self.words("x"), scale) | {"ticks": "outside", "showline": True, "linecolor": GREY},
            "yaxis": self.y.layout(self.words("y"), scale),
            "shapes": self._shapes,
            "annotations": [_enlarged(annotation, scale) for annotation in self.annotations],
            "dragmode": False,
        }


def _enlarged(annotation: dict[str, Any], scale: float) -> dict[str, Any]:
    """By less than the axes' type, since it must still fit between the marks."""
    font = annotation.get("font", {})
    return annotation | {"font": font | {"size": font["size"] * scale**0.5}} if "size" in font else annotation


def share_axes(charts: Sequence[Chart], trimmed: float = 0) -> None:
    """Gives charts of one kind the windows that cover them all, or all but the `trimmed` share at each end."""
    for name in ("x", "y"):
        axes = [getattr(chart, name) for chart in charts]
        if all(axis.window and axis.log == axes[0].log for axis in axes):
            ends = np.sort([axis.window for axis in axes])
            low, high = float(np.quantile(ends[:, 0], trimmed)), float(np.quantile(ends[:, 1], 1 - trimmed))
            for chart, axis in zip(charts, axes, strict=True):
                setattr(
                    chart, name, replace(axis, window=(low, high) if axis.window[0] < axis.window[1] else (high, low))
                )
