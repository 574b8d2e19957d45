"""A path diagram, with each arrow's true value beside its estimate."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np

from estimators.core.arrays import Array
from lessons.charts.chart import Axis, Chart
from lessons.charts.style import GREY, VERMILLION, faded
from lessons.text import Text, format_number

Path = tuple[str, str]
Place = tuple[float, float]

# The unit square's size in pixels on a laptop. Chips are laid out for it, and keep their places on any screen.
PIXELS = np.array([380, 270])
CHIP = np.array([74, 20])
# Chips are light in both themes, so that they hide the arrow behind them.
CHIP_STYLE = {
    "bgcolor": "#F4F5F7",
    "bordercolor": faded(GREY, 0.5),
    "font": {"size": 12, "color": "#31333F"},
    "showarrow": False,
}
ALARM = {"bgcolor": "#FFE3D1", "bordercolor": VERMILLION}
STOPS = np.linspace(0.15, 0.85, 29)
SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
COLOURS = {"observed": "#5F6B7A", "hidden": "#7A5FA8"}


@dataclass(frozen=True)
class Layout:
    """Each variable's place in the unit square. A name that ends in * is unobserved. `size` is in pixels."""

    places: Mapping[str, Place]
    size: int = 34


def column(x: float, names: Collection[str], top: float = 1, bottom: float = 0) -> dict[str, Place]:
    heights = np.linspace(top, bottom, len(names)) if len(names) != 1 else [(top + bottom) / 2]
    return {name: (x, float(y)) for name, y in zip(names, heights, strict=True)}


def path_diagram(
    text: Text,
    layout: Layout,
    truth: Mapping[Path, float],
    estimates: Mapping[Path, float],
    series: str,
    *,
    ignored: Collection[Path] = (),
) -> Chart:
    """Twice one name is a variance, shown if it is estimated. `ignored` paths are real, and left out of the fit."""
    variances = [path for path in estimates if path[0] == path[1]]
    room = 0.06 * bool(variances)
    x, y = (Axis((-0.1 - room, 1.1 + room), ticks={}), Axis((-0.11 - 1.8 * room, 1.11), ticks={}, bare=True))
    chart = Chart(text, "paths", x, y, COLOURS)
    chart.facts["estimator"] = text.label(series)

    arrows = [path for path in {**truth, **estimates} if path[0] != path[1] and (truth.get(path) or path in estimates)]
    sides = np.array([_side(layout, path) * (path[::-1] in arrows) for path in arrows])
    ends = np.array([[layout.places[name] for name in path] for path in arrows]) + 7 * sides[:, None] / PIXELS
    for path, (start, end) in zip(arrows, ends, strict=True):
        strength = np.nan_to_num(abs(truth.get(path, estimates.get(path, 0.0))))
        _draw_arrow(chart, start, end, float(strength), path in ignored, layout.size)
    _draw_variables(chart, layout)

    # Shifts are in pixels. Chips step aside from a pair of opposite arrows, and a variance stands by its variable.
    shifts = dict(zip(arrows, 36 * sides, strict=True))
    shifts |= {path: np.array([0, (layout.size / 2 + 13) * (1 if path[0].endswith("*") else -1)]) for path in variances}
    places = {path: np.array(layout.places[path[0]]) for path in variances}
    taken = np.array([*layout.places.values(), *(places[path] + shifts[path] / PIXELS for path in variances)])
    places |= zip(arrows, _chip_places(ends + 36 * sides[:, None] / PIXELS, taken) - 36 * sides / PIXELS, strict=True)
    for path, place in places.items():
        alarming = path in ignored or (path in variances and estimates[path] < 0)
        words = "σ² " * (path in variances) + _figures(truth.get(path), 0.0 if path in ignored else estimates.get(path))
        across, up = shifts[path].tolist()
        chart.annotate(place, text=words, xshift=across, yshift=up, **CHIP_STYLE | (ALARM if alarming else {}))

    remarks = {
        "ignored": any(path in ignored for path in arrows),
        "heywood": any(estimates[path] < 0 for path in variances),
        "no_estimate": np.isnan(list(estimates.values())).all(),
    }
    chart.remarks += [text(f"chart.{name}") for name, applies in remarks.items() if applies]
    return chart


def _draw_variables(chart: Chart, layout: Layout) -> None:
    """Over the arrows, whose tails they hide."""
    text = chart.text
    for kind, symbol, extra in (("observed", "square", 0), ("hidden", "circle", 6)):
        places = [place for name, place in layout.places.items() if name.endswith("*") == (kind == "hidden")]
        if places:
            x, y = np.transpose(places)
            chart.points(x, y, kind, size=layout.size + extra, symbol=symbol, opacity=1)
    names = [text(key) if (key := f"variables.{n}") in text else n.translate(SUBSCRIPTS) for n in layout.places]
    font = {"size": 15 if layout.size < 40 else 12, "color": "white"}
    x, y = np.transpose([*layout.places.values()])
    chart.ornament(x, y, "observed", mode="text", text=names, textfont=font)


def _side(layout: Layout, path: Path) -> Array:
    """A unit step to the arrow's right."""
    across, up = np.subtract(layout.places[path[1]], layout.places[path[0]]) * PIXELS
    return np.array([up, -across]) / np.hypot(across, up)


def _draw_arrow(chart: Chart, start: Array, end: Array, strength: float, ignored: bool, size: int) -> None:
    width = 1 + 2.2 * min(strength, 1.5)
    colour = VERMILLION if ignored else faded(GREY, 1 if strength else 0.35)
    head, clearance = 7 + 2 * width, size / 2 + 5
    line = {"color": colour, "width": width, "backoff": clearance + head / 2}
    marker = {"symbol": "arrow", "angleref": "previous", "size": [0, head], "standoff": clearance, "color": colour}
    marker |= {"opacity": 1, "line": {"width": 0}}
    chart.ornament([start[0], end[0]], [start[1], end[1]], "observed", mode="lines+markers", line=line, marker=marker)


def _figures(truth: float | None, estimate: float | None) -> str:
    if estimate is None:
        return format_number(truth, ".2g")
    plain = abs(estimate) < 100 and (truth is not None or abs(estimate) >= 0.1)
    shown = f'<b><span style="color:#0B5CAD">{format_number(estimate, ".2f" if plain else ".2g")}</span></b>'
    return shown if truth is None else f"{format_number(truth, '.2f')} | {shown}"


def _chip_places(ends: Array, taken: Array) -> Array:
    """A point on each arrow that keeps clear of the variables, the other chips and, if it can, the other arrows."""
    along = (ends[:, :1] + STOPS[:, None] * (ends[:, 1:] - ends[:, :1])) * PIXELS

    def overlap(points: Array, others: Array, reach: Array) -> Array:
        shares = np.clip(1 - np.abs(points[:, None] - others.reshape(-1, 2)) / reach, 0, None)
        return np.sqrt(shares.prod(axis=-1)).sum(axis=-1)

    chosen = along[:, len(STOPS) // 2].copy()
    for j in 3 * [*range(len(ends))]:
        cost = 30 * overlap(along[j], np.delete(chosen, j, 0), CHIP + 2)
        cost += 30 * overlap(along[j], taken * PIXELS, CHIP / 2 + 26)
        cost += 1.5 * overlap(along[j], np.delete(along, j, 0), CHIP / 2) + np.abs(STOPS - 0.5)
        chosen[j] = along[j, cost.argmin()]
    return chosen / PIXELS
