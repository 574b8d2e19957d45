from pathlib import Path

import numpy as np

from lessons.chapters.gmm.euler_equation import model, pictures, problems
from lessons.chapters.gmm.euler_equation.economy import DISCOUNT
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import TEST_LEVEL, coverage, mean, median, rejection, spread

NO_OVERLAP = {"horizon": 1}

LESSON = Experiment[model.Settings, model.Sample](
    id="euler-equation",
    folder=Path(__file__).parent,
    position=2,
    model=r"E\big[\, z_t \big\{ \beta^h\, (C_{t+h}/C_t)^{-\gamma}\, R_{t,t+h} - 1 \big\} \big] = 0, \qquad "
    r"z_t = (1,\ \Delta \log C_t,\ r_t)'",
    defaults=model.Settings(),
    scenarios={"no_overlap": NO_OVERLAP, "unpredictable": {"persistence": 0.3}, "long": {"n": 1000, "lags": 20}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": DISCOUNT, "gamma": s.gamma},
    theory=model.theory,
    views={
        "samples": (pictures.economy, pictures.estimates),
        "overlap": (pictures.overlap, pictures.coverage_by_bandwidth),
        "objective": (pictures.surface, pictures.size_by_bandwidth),
        "growth": growth_view("gamma", "newey_west", sizes=(50, 100, 200, 400, 800, 1600)),
    },
    claims=(
        Claim(
            "holds",
            lambda run: mean(run.extras["error"]),
            lambda s: 0.0,
            mistake=lambda s: s.horizon * s.economy.surprise_variance / 2,
        ),
        Claim(
            "overlap",
            lambda run: mean(run.extras["overlap"]),
            lambda s: float(s.economy.error_autocovariance(np.ones(1))[0]),
            mistake=lambda s: 0.0,
        ),
        Claim(
            "consistent",
            lambda run: median(run["newey_west", "gamma"]),
            lambda s: s.gamma,
            large_n=10_000,
            at=(NO_OVERLAP,),
        ),
        Claim(
            "spread",
            lambda run: spread(run["newey_west", "gamma"]),
            lambda s: s.sd(s.lags),
            large_n=5000,
            at=({}, NO_OVERLAP),
        ),
        Claim(
            "naive",
            lambda run: coverage(run, "naive", "gamma"),
            lambda s: s.coverage(0),
            large_n=5000,
            at=({}, NO_OVERLAP),
            mistake=lambda s: COVERAGE,
        ),
        Claim(
            "newey_west", lambda run: coverage(run, "newey_west", "gamma"), lambda s: s.coverage(s.lags), large_n=5000
        ),
        Claim(
            "j",
            lambda run: rejection(run.tests["j_naive"]),
            lambda s: TEST_LEVEL,
            when=lambda s: s.horizon == 1,
            large_n=5000,
            at=(NO_OVERLAP,),
        ),
    ),
    effort=lambda s: 7,
    questions=(
        Question(
            "overlap",
            Figure("naive.gamma.spread", {"horizon": 8, "n": 500}),
            {"smaller": below(0.9), "same": near(1, 0.08), "larger": above(1.1)},
            answer="larger",
            over=Figure("naive.gamma.spread", {**NO_OVERLAP, "n": 500}),
            view="overlap",
        ),
    ),
    problems=problems.PROBLEMS,
)
