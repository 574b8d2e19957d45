"""The mean against a trimmed mean, when some observations are wild."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import ols, t_test
from lessons.chapters import own_experiment
from lessons.montecarlo import BaseSettings, Claim, Estimates, Outcome, Streams, coefficient, number, sample_size
from lessons.montecarlo.measures import variance


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(50)
    mu: float = number(0, low=-1, high=1, step=0.1)
    wild: float = number(0.1, low=0, high=0.4, step=0.05)


class Sample(NamedTuple):
    y: np.ndarray


def draw(streams: Streams, s: Settings) -> Sample:
    is_wild = streams.draw("wild", s.n, np.random.Generator.random) < s.wild
    return Sample(s.mu + np.where(is_wild, 5, 1) * streams.normal("e", s.n))


def analyse(sample: Sample, s: Settings) -> Outcome:
    fit, cut = ols(sample.y, np.ones((s.n, 1))), s.n // 10
    trimmed = np.sort(sample.y)[:, cut : s.n - cut].mean(axis=1)
    estimates = {("mean", "mu"): coefficient(fit), ("trimmed", "mu"): Estimates(trimmed)}
    return Outcome(estimates, tests={"zero": t_test(fit, 0)})


LESSON = own_experiment(
    id="trimmed-mean",
    defaults=Settings(),
    draw=draw,
    analyse=analyse,
    truth=lambda s: {"mu": s.mu},
    model=r"y_i \sim (1 - w)\,N(\mu, 1) + w\,N(\mu, 25)",
    scenarios={"clean": {"wild": 0}},
    claims=(Claim("variance", lambda run: variance(run["mean", "mu"]), lambda s: (1 + 24 * s.wild) / s.n),),
    words={
        "en": {
            "title": "Trimmed mean",
            "question": "When is it worth throwing away a fifth of the data?",
            "controls": {"mu": "True mean μ", "wild": "Share of wild observations w"},
            "labels": {"mean": "Mean", "trimmed": "Trimmed", "zero": "t test of μ = 0"},
            "scenarios": {"clean": "No outliers"},
            "claims": {"variance": "The mean has variance (1 + 24w)/n"},
        },
        "ja": {"title": "刈り込み平均", "question": "データの 2 割を捨てたほうがよいのは、どんなときか。"},
    },
)
