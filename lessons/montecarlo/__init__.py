"""Declaring experiments, running them, and holding their claims against the result."""

from lessons.montecarlo.claims import Changes, Checkpoints, Claim, Verdict
from lessons.montecarlo.controls import BaseSettings, choice, count, number, sample_size
from lessons.montecarlo.experiment import Experiment, Lesson, Prediction
from lessons.montecarlo.outcome import Estimates, Outcome, Simulation, coefficient
from lessons.montecarlo.problems import Problem
from lessons.montecarlo.questions import Figure, Question, above, below, near
from lessons.montecarlo.runner import simulate
from lessons.montecarlo.scene import Scene
from lessons.montecarlo.streams import Streams

__all__ = [
    "BaseSettings",
    "Changes",
    "Checkpoints",
    "Claim",
    "Estimates",
    "Experiment",
    "Figure",
    "Lesson",
    "Outcome",
    "Prediction",
    "Problem",
    "Question",
    "Scene",
    "Simulation",
    "Streams",
    "Verdict",
    "above",
    "below",
    "choice",
    "coefficient",
    "count",
    "near",
    "number",
    "sample_size",
    "simulate",
]
