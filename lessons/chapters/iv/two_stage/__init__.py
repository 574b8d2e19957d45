from pathlib import Path

import numpy as np

from lessons.chapters.iv.linear_iv import Sample, concentration, tsls_bias, tsls_law, with_instruments
from lessons.chapters.iv.two_stage import model, pictures
from lessons.chapters.iv.two_stage.problems import PROBLEMS
from lessons.chapters.shared.normal_theory import COVERAGE, coverage_with_wrong_se
from lessons.charts import growth_view, interval_view
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, above, near
from lessons.montecarlo.measures import coverage, mean, median, share, share_below

LARGE = 3000
CROWDED = {"instruments": 25, "n": 400, "pi": 0.25}
TOO_WIDE_AND_TOO_NARROW: Checkpoints = ({}, {"beta": -0.7})

LESSON = Experiment[model.Settings, Sample](
    id="two-stage",
    folder=Path(__file__).parent,
    position=6,
    model=r"y_i = \alpha + \beta x_i + u_i, \qquad x_i = \pi z_{1i} + v_i, "
    r"\qquad b_{2SLS} = \widehat{\operatorname{Cov}}(\hat x, y) \big/ \widehat{\operatorname{Var}}(\hat x)",
    defaults=model.Settings(),
    scenarios={
        "many": {"instruments": 40},
        "overconfident": {"beta": -0.9, "rho": 0.9},
        "large": {"n": 1000},
    },
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": s.beta},
    theory=model.theory,
    views={
        "stages": (pictures.first_stage, pictures.second_stage),
        "standard_errors": interval_view("beta", "naive", "2sls"),
        "many": (pictures.slopes, pictures.many_instruments),
        "growth": growth_view("beta", "ols", "2sls"),
    },
    claims=(
        Claim(
            "same_estimate",
            lambda run: share(np.isclose(run["naive", "beta"], run["2sls", "beta"]), run["2sls", "beta"]),
            lambda s: 1.0,
        ),
        Claim(
            "below_truth",
            lambda run: share_below(run.error("2sls", "beta"), 0),
            lambda s: tsls_law(s, s.instruments, 0).cdf(0),
            at=({}, {"instruments": 10}),
            mistake=lambda s: 0.5,
        ),
        Claim(
            "bias",
            lambda run: mean(run.error("2sls", "beta")),
            lambda s: tsls_bias(s, s.instruments),
            when=lambda s: s.instruments > 2,
            at=({"instruments": 10}, {"instruments": 40}),
            mistake=lambda s: s.rho * (s.instruments - 2) / concentration(s),
        ),
        Claim(
            "se_ratio",
            lambda run: median(run.se("naive", "beta") / run.se("2sls", "beta")),
            lambda s: s.se_ratio,
            large_n=LARGE,
            at=TOO_WIDE_AND_TOO_NARROW,
            mistake=lambda s: (1 + s.beta**2) ** 0.5,
        ),
        Claim(
            "naive_coverage",
            lambda run: coverage(run, "naive", "beta"),
            lambda s: coverage_with_wrong_se(s.se_ratio),
            large_n=LARGE,
            at=TOO_WIDE_AND_TOO_NARROW,
            mistake=lambda s: COVERAGE,
        ),
        Claim(
            "coverage",
            lambda run: coverage(run, "2sls", "beta"),
            lambda s: COVERAGE,
            large_n=LARGE,
            at=({}, {"instruments": 3}),
        ),
    ),
    questions=(
        Question(
            "many",
            Figure("2sls.beta.median_bias", CROWDED),
            {"truth": near(0, 0.15), "towards": (0.35, 0.7), "beyond": above(1.1)},
            answer="towards",
            over=Figure("ols.beta.median_bias", CROWDED),
            view="many",
        ),
    ),
    observed=lambda sample, s: with_instruments(sample, s.instruments),
    problems=PROBLEMS,
)
