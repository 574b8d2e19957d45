from pathlib import Path

import numpy as np

from lessons.chapters.regression.gauss_markov import model, pictures
from lessons.chapters.regression.gauss_markov.problems import PROBLEMS
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import mean, variance
from lessons.montecarlo.observed import with_fixed_x


def _has_fourth_moment(s: model.Settings) -> bool:
    """Without one, a simulated variance has no MCSE to be judged by."""
    return s.errors != "t3"


LESSON = Experiment[model.Settings, model.Sample](
    id="gauss-markov",
    folder=Path(__file__).parent,
    position=2,
    model=r"y_i = \alpha + \beta x_i + u_i, \qquad \tilde\beta = \textstyle\sum_i w_i y_i, "
    r"\qquad \operatorname{Var}(\tilde\beta) = \sigma^2 \sum_i w_i^2",
    defaults=model.Settings(),
    scenarios={"thirds": {"share": 0.34}, "heavy": {"errors": "t3", "n": 100}, "large": {"n": 300}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": model.BETA},
    theory=model.theory,
    views={
        "samples": (pictures.sample, pictures.slopes),
        "weights": (pictures.weights, pictures.efficiency),
        "growth": growth_view("beta", "ols", "endpoints", colours=pictures.COLOURS),
    },
    claims=(
        Claim("unbiased", lambda run: mean(run["grouping", "beta"]), lambda s: model.BETA),
        Claim(
            "grouping",
            lambda run: variance(run["grouping", "beta"]),
            lambda s: s.variance("grouping"),
            when=_has_fourth_moment,
            at=({}, {"share": 0.2, "errors": "laplace"}),
            mistake=lambda s: s.variance("ols"),
        ),
        Claim(
            "endpoints",
            lambda run: variance(run["endpoints", "beta"]),
            lambda s: 2 / float(np.ptp(s.x)) ** 2,
            when=_has_fourth_moment,
        ),
        Claim(
            "orthogonal",
            lambda run: mean(run.error("ols", "beta") * (run["grouping", "beta"] - run["ols", "beta"])),
            lambda s: 0.0,
            when=_has_fourth_moment,
        ),
        Claim(
            "cramer_rao",
            lambda run: variance(run["ols", "beta"]),
            lambda s: s.cramer_rao,
            when=lambda s: s.errors == "normal",
        ),
        Claim(
            "lad",
            lambda run: variance(run["lad", "beta"]),
            lambda s: s.variance("lad"),
            # The Laplace density has a cusp at its median, which slows this limit beyond any n on offer.
            when=lambda s: s.errors != "laplace",
            large_n=500,
            at=({}, {"errors": "t3"}),
            mistake=lambda s: s.variance("ols"),
        ),
    ),
    questions=(
        Question(
            "beaten",
            Figure("lad.beta.sd", {"errors": "laplace", "n": 200}),
            {"larger": above(1.05), "same": near(1, 0.04), "smaller": below(0.95)},
            answer="smaller",
            over=Figure("ols.beta.sd", {"errors": "laplace", "n": 200}),
        ),
    ),
    observed=with_fixed_x,
    problems=PROBLEMS,
)
