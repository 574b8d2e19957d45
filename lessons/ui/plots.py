"""Charts on the page, each with its title, its caption and a text alternative."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import plotly.graph_objects as go
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lessons.charts import Chart
from lessons.charts.tables import literal

LARGE_TYPE = 1.3


class _Finished(go.Figure):  # type: ignore[misc]
    """Plotly would check and copy every property, which takes longer than many simulations. The tests check them."""

    def __init__(self, spec: dict[str, Any]) -> None:
        object.__setattr__(self, "_spec", spec)

    def to_dict(self) -> dict[str, Any]:
        return self._spec


@dataclass
class ChartRow:
    """Charts side by side. A second `show` replaces them where they stand.

    `large` is for a lecture hall, where a caption keeps only its counts.
    """

    key: str = "chart"
    large: bool = False
    _places: list[list[DeltaGenerator]] | None = None
    _shown: int = 0

    def show(self, charts: Sequence[Chart], titles: Sequence[str] | None = None) -> None:
        """Under `titles`, a chart's own title leads its caption."""
        places = self._places or [[c.container(gap="xxsmall")] * 3 for c in st.columns(len(charts), gap="medium")]
        self._places, self._shown = [], self._shown + 1
        for position, (chart, (above, middle, below)) in enumerate(zip(charts, places, strict=True)):
            caption = chart.text.sentences(chart.remarks) if self.large else chart.caption
            self._places.append(
                [
                    above.markdown(f"##### {literal(titles[position] if titles else chart.title)}", anchors=False),
                    plot(chart, f"{self.key}{position}-{self._shown}", self.large, middle),
                    below.caption(literal(" · ".join(filter(None, [chart.title if titles else "", caption])))),
                ]
            )


def show_charts(
    charts: Sequence[Chart], key: str = "chart", large: bool = False, titles: Sequence[str] | None = None
) -> None:
    ChartRow(key, large).show(charts, titles)


def plot(chart: Chart, key: str, large: bool = False, place: Any = st) -> DeltaGenerator:
    figure, config = _Finished(chart.plain(LARGE_TYPE if large else 1)), {"displayModeBar": False}
    height = "stretch" if large else "content"
    return place.plotly_chart(figure, key=key, config=config, alt=chart.description, height=height)
