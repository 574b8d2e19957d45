from functools import partial
from pathlib import Path

from lessons.chapters.regression.spurious_regression import model, pictures
from lessons.chapters.regression.spurious_regression.problems import PROBLEMS
from lessons.chapters.regression.spurious_regression.random_walks import moments
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import TEST_LEVEL, mean, rejection, variance

SHORT_AND_LONG: Checkpoints = ({}, {"n": 400})

LESSON = Experiment[model.Settings, model.Sample](
    id="spurious-regression",
    folder=Path(__file__).parent,
    position=8,
    model=r"x_t = x_{t-1} + v_t, \qquad y_t = y_{t-1} + \varepsilon_t \quad \text{vs} \quad y_t = \beta x_t + u_t",
    defaults=model.Settings(),
    scenarios={"short": {"n": 30}, "long": {"n": 2000}, "loose": {"rho": 0.95, "sigma": 4}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"none": 0.0, "beta": s.beta},
    theory=model.theory,
    views={
        "walks": (pictures.walks, partial(pictures.regression, series="levels")),
        "t_ratios": (pictures.t_ratios, pictures.false_alarms),
        "cointegration": (partial(pictures.regression, series="cointegrated"), pictures.residuals),
        "divergence": (pictures.divergence,),
        "growth": pictures.growth,
    },
    claims=(
        Claim(
            "divergence",
            lambda run: mean(run.extras["moment"]),
            lambda s: (s.n + 1) / 2,
            at=SHORT_AND_LONG,
        ),
        Claim(
            "spurious_variance",
            lambda run: variance(run["levels", "none"]),
            lambda s: moments(s.n).spurious_slope_variance,
            at=SHORT_AND_LONG,
            mistake=lambda s: 1 / s.n,
        ),
        Claim(
            "spurious_r2",
            lambda run: mean(run.extras["r2"]),
            lambda s: moments(s.n).spurious_r2,
            at=SHORT_AND_LONG,
            mistake=lambda s: 1 / (s.n - 1),
        ),
        Claim("differences", lambda run: rejection(run.tests["differences"]), lambda s: TEST_LEVEL),
        Claim("unbiased", lambda run: mean(run["cointegrated", "beta"]), lambda s: s.beta, at=({"rho": 0.8},)),
        Claim(
            "rate_n",
            lambda run: variance(run.settings.n * run["cointegrated", "beta"]),
            lambda s: (s.n * s.sigma) ** 2 * moments(s.n).inverse_sum_of_squares,
            when=lambda s: s.rho == 0,
            at=SHORT_AND_LONG,
            mistake=lambda s: s.n * s.sigma**2,
        ),
    ),
    questions=(
        Question(
            "long",
            Figure("cointegrated.beta.coverage", {"rho": 0.8, "n": 2000}),
            {"always": above(0.9), "rarely": below(0.15), "half": near(0.5, 0.2)},
            answer="half",
            view="cointegration",
        ),
    ),
    problems=PROBLEMS,
)
