from functools import partial
from pathlib import Path

from lessons.chapters.extremum.sandwich import model, pictures
from lessons.chapters.extremum.sandwich.problems import PROBLEMS
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import growth_view, interval_view
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import coverage, mean, sd

RIGHT, WRONG_MEAN = {"power": 1}, {"power": 1, "kappa": -0.3}
CASES: Checkpoints = ({}, RIGHT, WRONG_MEAN)

LESSON = Experiment[model.Settings, model.Sample](
    id="sandwich",
    folder=Path(__file__).parent,
    position=2,
    model=r"\log f = -\eta - y e^{-\eta}, \quad \eta = \alpha + \beta x, \qquad "
    r"\sqrt n\, (\hat\theta - \theta_0) \xrightarrow{d} N(0,\ A^{-1} B A^{-1})",
    defaults=model.Settings(),
    scenarios={"right": RIGHT, "too_regular": {"power": 0.5}, "wrong_mean": WRONG_MEAN},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"alpha": model.ALPHA, "beta": model.BETA},
    theory=model.theory,
    views={
        "samples": (pictures.peaks, pictures.promises),
        "coverage": (pictures.sample, pictures.coverage),
        "intervals": interval_view("beta", "hessian", "sandwich"),
        "growth": (pictures.slopes_by_size, pictures.coverage_by_size),
        "intercept": growth_view("alpha", "sandwich"),
    },
    claims=(
        Claim(
            "information",
            lambda run: mean(run.extras["imbalance"]),
            lambda s: s.score_variance - s.curvature,
            at=CASES,
            mistake=lambda s: 0.0,
        ),
        Claim(
            "spread",
            lambda run: sd(run["sandwich", "beta"]),
            lambda s: s.se("sandwich"),
            large_n=3000,
            at=CASES,
            mistake=lambda s: s.se("hessian"),
        ),
        *(
            Claim[model.Settings](
                kind,
                partial(coverage, estimator=kind, parameter="beta"),
                partial(model.Settings.coverage, kind=kind),
                large_n=3000,
                at=CASES,
                mistake=None if kind == "sandwich" else lambda s: COVERAGE,
            )
            for kind in model.KINDS
        ),
        Claim("slope", lambda run: mean(run["sandwich", "beta"]), lambda s: model.BETA, large_n=3000),
        Claim(
            "pseudo_true",
            lambda run: mean(run["sandwich", "alpha"]),
            lambda s: s.alpha_limit,
            large_n=10_000,
            at=(WRONG_MEAN,),
            mistake=lambda s: model.ALPHA,
        ),
    ),
    effort=lambda s: 3,
    portrait=pictures.sample,
    problems=PROBLEMS,
    questions=(
        Question(
            "too_regular",
            Figure("hessian.beta.coverage", {"power": 0.5, "n": 500}),
            {"less": below(0.9), "nominal": near(0.95, 0.03), "more": above(0.99)},
            answer="more",
            view="intervals",
        ),
    ),
)
