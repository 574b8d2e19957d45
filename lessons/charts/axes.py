"""An axis, and the windows that it shows."""

import html
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

LOG_TICKS = {digit * 10.0**power: f"{digit * 10.0**power:,g}" for power in range(-4, 5) for digit in (1, 2, 5)}
Window = tuple[float, float]


@dataclass(frozen=True)
class Axis:
    """A `bare` axis has neither title nor grid. A `square` y axis has the x axis's scale."""

    window: Window | None = None
    log: bool = False
    percent: bool = False
    ticks: Mapping[float, str] | None = None
    bare: bool = False
    square: bool = False

    def layout(self, title: str, scale: float = 1) -> dict[str, Any]:
        """Plotly reads tags in a title, and it may hold the name of a user's column."""
        layout: dict[str, Any] = {
            "title": {"text": html.escape(title, quote=False), "font": {"size": 15 * scale}, "standoff": 14}
        }
        layout |= {"tickfont": {"size": 14 * scale}, "zeroline": False, "automargin": True}
        if self.bare:
            layout |= {"title": None, "showgrid": False}
        if self.square:
            layout |= {"scaleanchor": "x", "constrain": "domain"}
        if self.log:
            layout["type"] = "log"
        if self.window:
            layout["range"] = [math.log10(end) if self.log else end for end in self.window]
        if self.percent:
            layout["tickformat"] = ".0%"
        ticks = LOG_TICKS if self.log and self.ticks is None else self.ticks
        if ticks is not None:
            layout |= {"tickmode": "array", "tickvals": list(ticks), "ticktext": list(ticks.values()), "tickangle": 0}
        return layout

    def room(self, titled: bool) -> float:
        """The pixels that a y axis's labels and title are likely to take."""
        labels = ["−0.5"] if self.ticks is None else [re.sub("<[^>]*>", "\n", label) for label in self.ticks.values()]
        widths = [sum(14 if ord(c) > 0x2FFF else 8 for c in line) for label in labels for line in label.split("\n")]
        return min(max(widths, default=0), 90) + (42 if titled and not self.bare else 16)


def padded(*values: ArrayLike, share: float = 0.06) -> Window:
    """A window around every finite value."""
    joined = np.concatenate([np.ravel(value) for value in values])
    low, high = np.min(joined[np.isfinite(joined)]), np.max(joined[np.isfinite(joined)])
    margin = share * (high - low) or 1.0
    return float(low - margin), float(high + margin)


def around(centre: float, reach: float) -> Window:
    return centre - reach, centre + reach
