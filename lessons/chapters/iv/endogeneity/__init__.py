from pathlib import Path

from lessons.chapters.iv.endogeneity import model, pictures
from lessons.chapters.iv.endogeneity.problems import PROBLEMS
from lessons.charts import growth_view, interval_view
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, above, near
from lessons.montecarlo.measures import mean, variance

TWO_DIRECTIONS: Checkpoints = ({}, {"gamma": -1.5, "rho": 0.3, "n": 15})

LESSON = Experiment[model.Settings, model.Sample](
    id="endogeneity",
    folder=Path(__file__).parent,
    position=1,
    model=r"y_i = \alpha + \beta x_i + u_i, \qquad u_i = \gamma w_i + \varepsilon_i, "
    r"\qquad b \xrightarrow{p} \beta + \operatorname{Cov}(x, u) / \operatorname{Var}(x)",
    defaults=model.Settings(),
    scenarios={"harmless": {"rho": 0}, "reversed": {"gamma": -2, "rho": 0.8}, "large": {"n": 5000}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": model.BETA, "alpha": model.ALPHA},
    theory=model.theory,
    views={
        "samples": (pictures.sample, pictures.slopes),
        "bias": (pictures.hidden_error, pictures.joint),
        "intervals": interval_view("beta", "ols", "ols_long"),
        "growth": growth_view("beta", "ols", "ols_long"),
    },
    claims=(
        Claim(
            "slope",
            lambda run: mean(run["ols", "beta"]),
            lambda s: model.BETA + s.bias,
            at=TWO_DIRECTIONS,
            mistake=lambda s: model.BETA + s.rho,
        ),
        Claim(
            "intercept",
            lambda run: mean(run["ols", "alpha"]),
            lambda s: model.ALPHA + s.intercept_bias,
            at=TWO_DIRECTIONS,
            mistake=lambda s: model.ALPHA,
        ),
        Claim("long", lambda run: mean(run["ols_long", "beta"]), lambda s: model.BETA),
        Claim(
            "long_variance",
            lambda run: variance(run["ols_long", "beta"]),
            lambda s: 1 / ((1 - s.rho**2) * (s.n - 4)),
            mistake=lambda s: 1 / (s.n - 4),
        ),
    ),
    questions=(
        Question(
            "harmless",
            Figure("ols.beta.bias", {"rho": 0, "gamma": 2}),
            {"none": near(0, 0.1), "part": (0.3, 1.5), "whole": above(1.7)},
            answer="none",
        ),
    ),
    problems=PROBLEMS,
)
