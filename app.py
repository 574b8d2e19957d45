"""Keiryo's entry script: `streamlit run app.py`."""

from pathlib import Path

from lessons.ui.shell import run_app

run_app(Path(__file__).parent / "pages")
