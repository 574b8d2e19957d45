from pathlib import Path

from scipy import special

from lessons.chapters.regression.ols_sampling import model, pictures
from lessons.chapters.regression.ols_sampling.problems import PROBLEMS
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import growth_view, interval_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, near
from lessons.montecarlo.measures import coverage, mean, share_below, variance

LESSON = Experiment[model.Settings, model.Sample](
    id="ols-sampling",
    folder=Path(__file__).parent,
    position=1,
    model=r"y_i = \alpha + \beta x_i + u_i, \qquad u_i \sim N(0, \sigma^2)",
    defaults=model.Settings(),
    scenarios={"tiny": {"n": 8, "regressors": "random"}, "bunched": {"sd_x": 0.4}, "large": {"n": 500}},
    draw=model.draw,
    analyse=model.analyse,
    truth=model.truth,
    theory=model.theory,
    views={
        "samples": (pictures.sample, pictures.slopes),
        "variance": (pictures.variances, pictures.independence),
        "intervals": interval_view("beta", "ols"),
        "growth": growth_view("beta", "ols"),
    },
    claims=(
        Claim(
            "unbiased",
            lambda run: mean(run["ols", "beta"]),
            lambda s: s.beta,
            at=({}, {"regressors": "random"}),
        ),
        Claim(
            "variance",
            lambda run: variance(run["ols", "beta"]),
            lambda s: s.slope_variance,
            at=({"sigma": 1.5, "sd_x": 0.5}, {"regressors": "random"}),
            mistake=lambda s: (s.sigma / s.sd_x) ** 2 / s.n,
        ),
        Claim("s2_mean", lambda run: mean(run["ols", "sigma2"]), lambda s: s.sigma**2, at=({"sigma": 1.5},)),
        Claim(
            "s2_variance",
            lambda run: variance(run["ols", "sigma2"]),
            lambda s: 2 * s.sigma**4 / (s.n - 2),
            at=({"sigma": 1.5},),
            mistake=lambda s: 2 * s.sigma**4 / s.n,
        ),
        Claim(
            "ml_mean",
            lambda run: mean(run["ml", "sigma2"]),
            lambda s: s.sigma**2 * (s.n - 2) / s.n,
            mistake=lambda s: s.sigma**2 * (s.n - 1) / s.n,
        ),
        Claim(
            "independence",
            lambda run: mean(run.error("ols", "beta") ** 2 * run.error("ols", "sigma2")),
            lambda s: 0.0,
        ),
        Claim("coverage", lambda run: coverage(run, "ols", "beta"), lambda s: COVERAGE, at=({"n": 8},)),
        Claim(
            "residual",
            lambda run: mean(run.error("ols", "beta") * run.extras["last_residual"]),
            lambda s: 0.0,
        ),
        Claim(
            "normal",
            lambda run: share_below(run.error("ols", "beta"), run.settings.slope_sd),
            lambda s: float(special.ndtr(1)),
            when=lambda s: s.fixed,
        ),
        Claim(
            "chi_square",
            lambda run: share_below(run.error("ols", "sigma2"), 0),
            lambda s: float(special.chdtr(s.n - 2, s.n - 2)),
            mistake=lambda s: 0.5,
        ),
        Claim(
            "se_mean",
            lambda run: mean(run.se("ols", "beta") ** 2),
            lambda s: s.slope_variance,
            at=({"sigma": 1.5, "sd_x": 0.5}, {"regressors": "random"}),
            mistake=lambda s: s.slope_variance * (s.n - 2) / s.n,
        ),
    ),
    questions=(
        Question(
            "bunched",
            Figure("ols.beta.sd", {"sd_x": 0.5, "n": 60}),
            {"doubles": near(2, 0.5), "same": near(1, 0.2), "quadruples": near(4, 1)},
            answer="doubles",
            over=Figure("ols.beta.sd", {"sd_x": 2}),
        ),
    ),
    problems=PROBLEMS,
)
