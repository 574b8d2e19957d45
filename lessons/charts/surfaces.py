"""An objective over two parameters: from above as a map, and from the side as a wire frame."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from estimators.core.arrays import Array
from lessons.charts.chart import Axis, Chart
from lessons.text import Text

# For an objective on the scale of a χ²(2), the first two bound the 50% and 95% confidence sets.
LEVELS = (float(special.chdtri(2, 0.5)), float(special.chdtri(2, 0.05)), 15.0, 40.0, 100.0)
TURN = np.radians(-25)


def contour_map(
    text: Text,
    key: str,
    x: Array,
    y: Array,
    heights: Array,
    series: str = "surface",
    levels: Sequence[float] = LEVELS,
    colours: Mapping[str, str] | None = None,
) -> Chart:
    """`heights` has a row for each y. The shade deepens towards the minimum."""
    chart = Chart(text, key, Axis((x[0], x[-1])), Axis((y[0], y[-1])), colours)
    # Roots make a bowl a cone, which a coarse grid interpolates well.
    roots = np.sqrt(np.clip(np.nan_to_num(heights, nan=np.inf), 0, 100 * max(levels)))
    for rank, level in enumerate(levels):
        if roots.min() < np.sqrt(level):
            chart.shade_below(x, y, roots, float(np.sqrt(level)), series, 0.22 if rank < 2 else 0.07)
    return chart


class WireFrame:
    """A surface over the unit square, of height 0 to 1, drawn in oblique projection without WebGL."""

    def __init__(self, chart: Chart) -> None:
        self.chart = chart
        chart.x, chart.y = Axis((-0.8, 0.8), ticks={}, bare=True), Axis((-0.4, 1.14), ticks={}, bare=True)

    def place(self, x: ArrayLike, y: ArrayLike, height: ArrayLike) -> tuple[Array, Array]:
        x, y = np.subtract(x, 0.5), np.subtract(y, 0.5)
        across, depth = x * np.cos(TURN) - y * np.sin(TURN), x * np.sin(TURN) + y * np.cos(TURN)
        return across, 0.45 * depth + 0.8 * np.asarray(height)

    def draw(self, heights: Array, series: str, labels: tuple[str, str], every: int = 3) -> None:
        """`heights` has a row for each y. `labels` name the x and y edges of the floor."""
        self.chart.line(*self.place([0, 1, 1, 0, 0], [0, 0, 1, 1, 0], 0), "neutral", width=1.5, legend=False)
        x, y = np.meshgrid(np.linspace(0, 1, heights.shape[1]), np.linspace(0, 1, heights.shape[0]))
        for wires in (np.array(self.place(x, y, heights)), np.array(self.place(x.T, y.T, heights.T))):
            broken = np.pad(wires[:, ::every], [(0, 0), (0, 0), (0, 1)], constant_values=np.nan)
            self.chart.line(broken[0].ravel(), broken[1].ravel(), series, width=1.2, opacity=0.8, legend=False)
        for label, spot in zip(labels, ((0.5, -0.25), (1.12, 0.4)), strict=True):
            across, up = self.place(*spot, 0)
            self.chart.note(label, float(across), float(up), "neutral")
