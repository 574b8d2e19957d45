"""Real data: reading tables, formulas, and fitting a model by name."""

from lessons.data.models import MODELS, fit_model
from lessons.data.options import FitOptions
from lessons.data.reading import Reading, ReadOptions, read_content
from lessons.data.report import Report
from lessons.data.tables import example_table, read_source, read_table

__all__ = [
    "MODELS",
    "FitOptions",
    "ReadOptions",
    "Reading",
    "Report",
    "example_table",
    "fit_model",
    "read_content",
    "read_source",
    "read_table",
]
