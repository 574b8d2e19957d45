"""The tab “Watch it build”. The server sends every frame once, and build.js plays them."""

from html import escape
from pathlib import Path
from typing import Any

import streamlit as st

from lessons.charts.building import piles, portraits
from lessons.montecarlo import Scene
from lessons.ui.plots import LARGE_TYPE, plot

VIEW = "build"
WORDS = ("play", "pause", "step", "restart", "sample", "samples", "not_pictured", "off_axis", "failed", "chart")
SCRIPT = Path(__file__).with_name("build.js").read_text(encoding="utf-8")


def show_build(scene: Scene[Any, Any], large: bool) -> None:
    charts, text = portraits(scene), scene.text
    left, right = st.columns(2, gap="medium")
    with left.container(gap="xxsmall", key="portrait"):
        # Plain HTML, which the script may rewrite without upsetting React.
        st.html(f'<p class="build-title">{escape(charts[0].title)}</p>')
        plot(charts[0], "portrait-chart", large)
        if not large:
            st.caption(text("build.caption", pictured=len(charts)))
    data = {
        "frames": [{"title": chart.title, **chart.plain(LARGE_TYPE if large else 1)} for chart in charts],
        "piles": piles(scene, charts[0]),
        "words": {word: text.entries[f"build.{word}"] for word in WORDS} | {"truth": text.label("truth")},
    }
    with right:
        st.components.v2.component("keiryo_build", js=SCRIPT, isolate_styles=False)(data=data, key="build")
