from pathlib import Path

import numpy as np
from scipy import special

from lessons.chapters.arma.long_run_variance import model, pictures
from lessons.chapters.arma.long_run_variance.problems import PROBLEMS
from lessons.chapters.arma.series import Series
from lessons.chapters.shared.normal_theory import COVERAGE, coverage_with_wrong_se
from lessons.charts import intervals
from lessons.montecarlo import Changes, Checkpoints, Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import coverage, mean, share_below, variance

MARTINGALE: Changes = {"phi": 0, "noise": "clustered"}
CLUSTERED_AR: Changes = {"noise": "clustered"}
OFFSETTING = {"phi": 0, "theta": -0.7}
KINDS: Checkpoints = ({}, MARTINGALE, OFFSETTING)

LESSON = Experiment[model.Settings, Series](
    id="long-run-variance",
    folder=Path(__file__).parent,
    position=5,
    model=r"y_t = \phi y_{t-1} + \varepsilon_t + \theta \varepsilon_{t-1}, \qquad "
    r"\sqrt n\, (\bar y - \mu) \xrightarrow{d} N\big(0,\ \gamma_0 + 2\gamma_1 + 2\gamma_2 + \cdots\big)",
    defaults=model.Settings(),
    scenarios={"persistent": {"phi": 0.95}, "offsetting": OFFSETTING, "martingale": MARTINGALE},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"mu": 0.0},
    theory=model.theory,
    views={
        "averages": (pictures.funnel, pictures.averages),
        "sum": (pictures.adding_up, pictures.by_bandwidth),
        "intervals": (lambda scene: intervals(scene, "newey_west", "mu"), pictures.coverage_by_persistence),
        "growth": (pictures.error_by_size, pictures.coverage_by_size),
    },
    claims=(
        Claim(
            "exact",
            lambda run: variance(run["naive", "mu"]),
            lambda s: s.variances_of_average[-1],
            at=KINDS,
            mistake=lambda s: s.gamma0 / s.n,
        ),
        Claim(
            "limit",
            lambda run: variance(np.sqrt(run.settings.n) * run["naive", "mu"]),
            lambda s: s.long_run,
            large_n=5000,
            at=(*KINDS, CLUSTERED_AR),
        ),
        Claim(
            "normal",
            lambda run: share_below(run["naive", "mu"], np.sqrt(run.settings.long_run / run.settings.n)),
            lambda s: float(special.ndtr(1)),
            large_n=5000,
            at=({}, MARTINGALE, CLUSTERED_AR),
        ),
        Claim(
            "naive",
            lambda run: coverage(run, "naive", "mu"),
            lambda s: coverage_with_wrong_se(np.sqrt(s.gamma0 / s.long_run)),
            large_n=5000,
            at=({}, MARTINGALE),
            mistake=lambda s: COVERAGE,
        ),
        # A link opens a claim's first checkpoint, so each of these two theorems needs a claim that starts at its case.
        Claim(
            "martingale",
            lambda run: coverage(run, "naive", "mu"),
            lambda s: COVERAGE,
            when=lambda s: s.noise == "clustered" and s.phi == s.theta == 0,
            large_n=5000,
            at=(MARTINGALE,),
        ),
        Claim(
            "gordin",
            lambda run: share_below(np.abs(run["naive", "mu"]), 1.96 * np.sqrt(run.settings.long_run / run.settings.n)),
            lambda s: COVERAGE,
            when=lambda s: s.noise == "clustered" and s.phi != -s.theta,
            large_n=5000,
            at=(CLUSTERED_AR,),
        ),
        Claim(
            "newey_west",
            lambda run: mean(run.extras["long_run"]),
            lambda s: s.newey_west_mean,
            at=KINDS,
            mistake=lambda s: s.long_run,
        ),
    ),
    problems=PROBLEMS,
    questions=(
        Question(
            "offsetting",
            Figure("naive.mu.coverage", {"phi": 0.9, "theta": -0.8}),
            {"less": below(0.8), "nominal": near(0.92, 0.05), "more": above(0.99)},
            answer="less",
            view="intervals",
        ),
    ),
)
