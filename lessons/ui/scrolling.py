"""Brings a part of the page into view. Streamlit keeps the scroll position across runs and across pages."""

import json
from pathlib import Path

import streamlit as st

TOP = "top-bar"
SCRIPT = Path(__file__).with_name("scrolling.js").read_text(encoding="utf-8")


def scroll_to(key: str) -> None:
    """Asks for the container with this key to be shown, once the page has been drawn."""
    _, count = st.session_state.get("scroll", (None, 0))
    st.session_state["scroll"] = key, count + 1


def carry_out_scrolling() -> None:
    """The count makes each request a new script, which the browser runs once."""
    with st.container(key="scrolling"):
        if request := st.session_state.get("scroll"):
            st.html(f"<script>({SCRIPT})(...{json.dumps(request)})</script>", unsafe_allow_javascript=True)
