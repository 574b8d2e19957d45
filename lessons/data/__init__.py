"""Real data: reading tables, formulas, and fitting a model by name."""

from lessons.data.models import MODELS, fit_model
from lessons.data.options import FitOptions
from lessons.data.report import Report
from lessons.data.tables import example_table, read_table

__all__ = ["MODELS", "FitOptions", "Report", "example_table", "fit_model", "read_table"]
