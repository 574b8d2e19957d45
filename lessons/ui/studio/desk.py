"""One instructor's choices, and the job that came of them. They live in the session."""

from dataclasses import dataclass
from typing import Any, Self

import streamlit as st

from estimators import KeiryoError
from lessons.chapters import find_experiment
from lessons.montecarlo import Experiment
from lessons.studies import Study, read_study
from lessons.studies.background import Job
from lessons.studies.results import Results
from lessons.ui.choices import Remembering


@dataclass(eq=False)
class Desk(Remembering):
    job: Job | None = None
    results: Results | None = None
    job_problem: KeiryoError | None = None
    file_problem: KeiryoError | None = None
    # What the exercise data were made from, and the archive.
    exercises: tuple[Any, bytes] | None = None
    # An upload widget can be emptied only by replacing it.
    uploads: int = 0

    @classmethod
    def of_visitor(cls) -> Self:
        return st.session_state.setdefault("desk", cls())

    @property
    def experiment(self) -> Experiment[Any, Any]:
        return find_experiment(self.choices["experiment"])

    def own(self, name: str) -> str:
        """Each experiment keeps its own choices."""
        return f"{self.choices['experiment']}:{name}"

    def open(self, upload: Any) -> None:
        """A study file is data: it names an experiment, and never brings one."""
        self.uploads += 1
        try:
            study = read_study(upload.getvalue(), upload.name)
        except KeiryoError as problem:
            self.file_problem = problem
            return
        self.file_problem = None
        self.choices |= {"experiment": study.experiment.id, "task": "study", "reps": study.reps, "seed": study.seed}
        chosen: dict[str, Any] = {"grid": [*study.grid], "estimators": [*study.estimators], "tests": [*study.tests]}
        chosen |= {f"fixed:{name}": value for name, value in study.controls.items()}
        for name, values in study.grid.items():
            chosen[f"values:{name}"] = list(values) if isinstance(values[0], str) else ", ".join(map(str, values))
        self.choices |= {self.own(name): value for name, value in chosen.items()}

    def start(self, study: Study) -> None:
        if self.job:
            self.job.cancel()
        self.results = self.job_problem = self.file_problem = None
        try:
            self.job = Job(study)
        except KeiryoError as problem:
            self.job, self.job_problem = None, problem

    def resume(self) -> None:
        self.job_problem = None
        if self.job:
            self.job.resume()
