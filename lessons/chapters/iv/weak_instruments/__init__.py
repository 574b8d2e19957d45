from pathlib import Path

import numpy as np

from lessons.chapters.iv.linear_iv import BETA, Sample, tsls_law, with_instruments
from lessons.chapters.iv.weak_instruments import model, pictures
from lessons.chapters.iv.weak_instruments.problems import PROBLEMS
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, near
from lessons.montecarlo.measures import TEST_LEVEL, coverage, mean, median, rejection, share, share_below

LARGE = 5000

LESSON = Experiment[model.Settings, Sample](
    id="weak-instruments",
    folder=Path(__file__).parent,
    position=7,
    model=r"y_i = \alpha + \beta x_i + u_i, \qquad x_i = \pi z_{1i} + v_i, \qquad E(F) \approx 1 + n\pi^2 / L",
    defaults=model.Settings(),
    scenarios={
        "strong": {"pi": 0.8},
        "irrelevant": {"pi": 0},
        "single": {"instruments": 1, "pi": 0.06, "rho": 0.95},
        "many": {"instruments": 20, "pi": 0.4},
    },
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": BETA},
    theory=model.theory,
    views={
        "samples": (pictures.sample, pictures.slopes),
        "intervals": (pictures.wald_intervals, pictures.robust_sets),
        "robust": (pictures.curves, pictures.coverages),
        "screening": (pictures.screening,),
        "growth": growth_view("beta", "2sls", "liml"),
    },
    claims=(
        Claim(
            "mean_f",
            lambda run: mean(run.tests["first_stage_f"].stat),
            lambda s: s.mean_f,
            mistake=lambda s: s.concentration / s.instruments,
        ),
        Claim(
            "below_truth",
            lambda run: share_below(run["2sls", "beta"], BETA),
            lambda s: tsls_law(s, s.instruments).cdf(BETA),
            at=({}, {"instruments": 1, "pi": 0.06}),
            mistake=lambda s: 0.5,
        ),
        Claim(
            "anderson_rubin",
            lambda run: rejection(run.tests["anderson_rubin"]),
            lambda s: TEST_LEVEL,
            at=({}, {"pi": 0}, {"n": 10}),
        ),
        Claim(
            "unbounded",
            lambda run: share(model.anderson_rubin_sets(run).unbounded, run.extras["lower"]),
            lambda s: s.unbounded_share,
        ),
        Claim(
            "irrelevant",
            lambda run: median(run["2sls", "beta"]),
            lambda s: BETA + s.rho,
            when=lambda s: s.pi == 0,
            at=({"pi": 0}, {"pi": 0, "instruments": 1}),
            mistake=lambda s: BETA,
        ),
        Claim(
            "liml_cauchy",
            lambda run: median(np.abs(run.error("liml", "beta") - run.settings.rho)),
            lambda s: (1 - s.rho**2) ** 0.5,
            when=lambda s: s.pi == 0,
            at=({"pi": 0},),
        ),
        Claim(
            "liml",
            lambda run: median(run["liml", "beta"]),
            lambda s: BETA,
            when=lambda s: s.pi > 0,
            large_n=LARGE,
        ),
        Claim(
            "wald",
            lambda run: coverage(run, "liml", "beta"),
            lambda s: COVERAGE,
            when=lambda s: s.pi > 0,
            large_n=LARGE,
        ),
    ),
    questions=(
        Question(
            "irrelevant",
            Figure("2sls.beta.median", {"pi": 0, "n": 1000}),
            {"ols": near(1.8, 0.3), "truth": near(1, 0.3), "zero": near(0, 0.3)},
            answer="ols",
        ),
    ),
    observed=lambda sample, s: with_instruments(sample, s.instruments),
    problems=PROBLEMS,
)
