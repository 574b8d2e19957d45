from pathlib import Path

from lessons.chapters.regression.heteroskedasticity import model, pictures
from lessons.chapters.regression.heteroskedasticity.problems import PROBLEMS
from lessons.chapters.shared.normal_theory import COVERAGE, coverage_with_wrong_se
from lessons.charts import growth_view, interval_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import coverage, mean, variance
from lessons.montecarlo.observed import with_fixed_x


def _reported_variance(kind: str) -> Claim[model.Settings]:
    return Claim(
        f"reported_{kind}",
        lambda run: mean(run.se(kind, "beta") ** 2),
        lambda s: s.mean_reported_variance(kind),
        at=({"n": 15},),
        mistake=lambda s: s.ols_variance,
    )


LESSON = Experiment[model.Settings, model.Sample](
    id="heteroskedasticity",
    folder=Path(__file__).parent,
    position=6,
    model=r"y_i = \alpha + \beta x_i + u_i, \qquad \operatorname{Var}(u_i \mid x_i) = \sigma_i^2 \propto x_i^{\gamma}",
    defaults=model.Settings(),
    scenarios={"equal": {"gamma": 0}, "leverage": {"n": 20, "skew": 0.8, "gamma": 3}, "large": {"n": 1000}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": model.BETA},
    theory=model.theory,
    views={
        "samples": (pictures.sample, pictures.slopes),
        "standard_errors": (pictures.reported_variance, pictures.coverage_by_size),
        "intervals": interval_view("beta", "ols", "hc3"),
        "growth": growth_view("beta", "ols", "fgls"),
    },
    claims=(
        Claim(
            "sandwich",
            lambda run: variance(run["ols", "beta"]),
            lambda s: s.ols_variance,
            mistake=lambda s: float((s.weights**2).sum()),
        ),
        Claim("gls", lambda run: variance(run["gls", "beta"]), lambda s: s.gls_variance),
        *map(_reported_variance, ("ols", *model.ROBUST)),
        Claim(
            "classical_coverage",
            lambda run: coverage(run, "ols", "beta"),
            lambda s: coverage_with_wrong_se(((s.weights**2).sum() / s.ols_variance) ** 0.5),
            large_n=3000,
            mistake=lambda s: COVERAGE,
        ),
        Claim("robust_coverage", lambda run: coverage(run, "hc3", "beta"), lambda s: COVERAGE, large_n=3000),
        Claim(
            "fgls",
            lambda run: variance(run["fgls", "beta"]),
            lambda s: s.gls_variance,
            large_n=3000,
            mistake=lambda s: s.ols_variance,
        ),
        Claim("gls_unbiased", lambda run: mean(run["gls", "beta"]), lambda s: model.BETA),
        Claim("gls_coverage", lambda run: coverage(run, "gls", "beta"), lambda s: COVERAGE),
    ),
    questions=(
        Question(
            "large",
            Figure("ols.beta.coverage", {"gamma": -2, "skew": 0.2, "n": 1000}),
            {"short": below(0.85), "nominal": near(0.95, 0.03), "long": above(0.99)},
            answer="nominal",
        ),
    ),
    observed=with_fixed_x,
    problems=PROBLEMS,
)
