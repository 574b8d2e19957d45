from functools import partial
from pathlib import Path

from lessons.chapters.moments.method_of_moments import model, pictures, problems
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import mean, median, share_equal, variance

RESCALED = {"mu": -2, "sigma": 2, "n": 10}

LESSON = Experiment[model.Settings, model.Sample](
    id="method-of-moments",
    folder=Path(__file__).parent,
    position=1,
    model=r"E[g(w_i; \theta_0)] = 0 \quad\Longrightarrow\quad \tfrac1n \textstyle\sum_i g(w_i; \hat\theta) = 0, "
    r"\qquad x_i \sim N(\mu, \sigma^2), \qquad y_i = \alpha + \beta x_i + u_i",
    defaults=model.Settings(),
    scenarios={"exogenous": {"rho": 0}, "tiny": {"n": 10}, "large": {"n": 2000}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"mu": s.mu, "sigma2": s.sigma**2, "beta": model.BETA},
    theory=model.theory,
    views={
        "normal": (pictures.mean_and_variance, pictures.variances),
        "regression": tuple(partial(pictures.two_lines, estimator=name) for name in ("ols", "iv")),
        "slopes": (pictures.slopes,),
        "growth": growth_view("beta", "ols", "iv"),
    },
    claims=(
        Claim("mean", lambda run: variance(run["moments", "mu"]), lambda s: s.sigma**2 / s.n, at=({}, RESCALED)),
        Claim(
            "variance",
            lambda run: mean(run["moments", "sigma2"]),
            lambda s: s.sigma**2 * (s.n - 1) / s.n,
            at=({}, RESCALED),
            mistake=lambda s: s.sigma**2,
        ),
        Claim("least_squares", lambda run: share_equal(run["ols", "beta"], run.extras["least_squares"]), lambda s: 1.0),
        Claim(
            "false_condition",
            lambda run: mean(run["ols", "beta"]),
            lambda s: s.ols_limit,
            at=({}, RESCALED),
            mistake=lambda s: model.BETA,
        ),
        Claim("true_condition", lambda run: median(run["iv", "beta"]), lambda s: model.BETA, large_n=2000),
    ),
    effort=lambda s: 2,
    questions=(
        Question(
            "unbiased",
            Figure("ols.beta.mean", {"n": 10, "sigma": 2, "rho": 0}),
            {"low": below(0.95), "exact": near(1, 0.04), "high": above(1.05)},
            answer="exact",
        ),
    ),
    problems=problems.PROBLEMS,
)
