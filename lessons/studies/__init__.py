"""An instructor's simulations: a grid of one experiment's controls, run in parts that are kept as they finish."""

from lessons.studies.running import run_study
from lessons.studies.store import Store
from lessons.studies.study import Study, study_text
from lessons.studies.study_file import read_study, study_from, written

__all__ = ["Store", "Study", "read_study", "run_study", "study_from", "study_text", "written"]
