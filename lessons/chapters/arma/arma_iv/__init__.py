from pathlib import Path

from lessons.chapters.arma.arma_iv import model, pictures
from lessons.chapters.arma.arma_iv.problems import PROBLEMS
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, near
from lessons.montecarlo.measures import NORMAL_IQR, coverage, mean, median, sd, spread
from lessons.montecarlo.observed import only


def distinct(s: model.Settings) -> bool:
    return s.distinct_roots


LESSON = Experiment[model.Settings, model.Sample](
    id="arma-iv",
    folder=Path(__file__).parent,
    position=8,
    model=r"y_t = c + \phi y_{t-1} + u_t, \qquad u_t = \varepsilon_t + \theta \varepsilon_{t-1}, "
    r"\qquad z_t = (y_{t-2}, y_{t-3}, \dots)",
    defaults=model.Settings(),
    scenarios={"pure_ar": {"theta": 0}, "cancelling": {"theta": -0.35}, "deeper": {"instruments": 4, "theta": 0.9}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"phi": s.phi, "theta": s.theta},
    theory=model.theory,
    views={
        "samples": (pictures.lags, pictures.estimates),
        "likelihood": (pictures.likelihood, pictures.limits),
        "growth": growth_view("phi", *pictures.ESTIMATORS),
    },
    claims=(
        Claim("endogenous", lambda run: mean(run.extras["lag1"]), lambda s: s.theta, mistake=lambda s: 0.0),
        Claim("valid", lambda run: mean(run.extras["lag2"]), lambda s: 0.0),
        Claim(
            "ols", lambda run: median(run["ols", "phi"]), lambda s: s.ols_limit, large_n=10_000, mistake=lambda s: s.phi
        ),
        Claim("iv", lambda run: median(run["iv", "phi"]), lambda s: s.phi, distinct, large_n=10_000),
        Claim(
            "iv_spread",
            lambda run: spread(run["iv", "phi"]),
            lambda s: s.iv_sd,
            distinct,
            large_n=2000,
            at=({}, {"instruments": 4, "theta": 0.9}),
        ),
        Claim(
            "intercept_spread",
            lambda run: spread(run.extras["intercept"]),
            lambda s: s.intercept_sd,
            distinct,
            large_n=2000,
            at=({}, {"instruments": 4, "theta": 0.9}),
            # The variance of uₜ in place of its long-run variance.
            mistake=lambda s: ((1 + s.theta**2) / s.n + (model.MEAN * s.iv_sd) ** 2) ** 0.5,
        ),
        Claim("iv_coverage", lambda run: coverage(run, "iv", "phi"), lambda s: COVERAGE, distinct, large_n=2000),
        Claim("ml_phi", lambda run: sd(run["ml", "phi"]), lambda s: s.ml_sd(s.phi), distinct, large_n=2000),
        Claim("ml_theta", lambda run: sd(run["ml", "theta"]), lambda s: s.ml_sd(s.theta), distinct, large_n=2000),
        Claim(
            "irrelevant",
            lambda run: spread(run["iv", "phi"]),
            # For white noise, γ̂₂/γ̂₁ tends to a ratio of independent normals, whose quartiles are ±1.
            lambda s: 2 / NORMAL_IQR,
            when=lambda s: abs(s.phi + s.theta) < 1e-9 and s.instruments == 1,
            large_n=400,
            at=({"theta": -0.4},),
            mistake=lambda s: 0.0,
        ),
    ),
    effort=lambda s: 6,
    problems=PROBLEMS,
    questions=(
        Question(
            "pure_ma",
            Figure("ols.phi.mean", {"phi": 0, "theta": 0.9, "n": 300}),
            {"zero": near(0, 0.1), "half": near(0.5, 0.1), "theta": near(0.9, 0.1)},
            answer="half",
        ),
    ),
    portrait=pictures.likelihood,
    observed=only("y"),
)
