"""What the workbench shows and exports, apart from Streamlit."""

from pathlib import Path

from lessons.text import Text, shared_text


def workbench_text(language: str) -> Text:
    return shared_text(language).extended(Path(__file__).parent)
