from pathlib import Path

import numpy as np
from scipy import special

from lessons.chapters.regression.ols_consistency import model, pictures
from lessons.chapters.regression.ols_consistency.problems import PROBLEMS
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.chapters.shared.processes import ERRORS
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below
from lessons.montecarlo.measures import coverage, mean, median, share_below
from lessons.montecarlo.observed import with_fixed_x

FOURTH_MOMENTS = {"normal": 3.0, "skewed": 15.0}

LESSON = Experiment[model.Settings, model.Sample](
    id="ols-consistency",
    folder=Path(__file__).parent,
    position=3,
    model=r"y_i = \alpha + \beta x_i + u_i, \qquad \sqrt{n}\,(b - \beta) \xrightarrow{d} N(0,\ \sigma^2/\sigma_x^2)",
    defaults=model.Settings(),
    scenarios={"large": {"n": 2000}, "heavy": {"errors": "t3"}, "cauchy": {"errors": "cauchy", "n": 200}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": model.BETA},
    theory=model.theory,
    views={
        "settling": (pictures.sample, pictures.paths),
        "shape": (pictures.magnifier, pictures.quantiles),
        "growth": growth_view("beta", "ols"),
    },
    claims=(
        Claim(
            "rate",
            lambda run: mean(model.magnified(run) ** 2),
            lambda s: s.n * float((s.weights**2).sum()),
            when=lambda s: s.errors in ("normal", "skewed"),
            at=({}, {"n": 500}),
        ),
        Claim(
            "skew",
            lambda run: mean(model.magnified(run) ** 3),
            lambda s: ERRORS[s.errors].skewness * s.n**1.5 * float((s.weights**3).sum()),
            when=lambda s: s.errors in ("normal", "skewed"),
            at=({}, {"n": 500}),
            mistake=lambda s: 0.0,
        ),
        Claim(
            "normal_limit",
            lambda run: share_below(model.magnified(run), -1),
            lambda s: float(special.ndtr(-1)),
            when=lambda s: s.errors != "cauchy",
            large_n=5000,
            at=({}, {"errors": "t3"}),
        ),
        Claim(
            "coverage",
            lambda run: coverage(run, "ols", "beta"),
            lambda s: COVERAGE,
            when=lambda s: s.errors != "cauchy",
            large_n=5000,
            at=({}, {"errors": "t3"}),
        ),
        Claim(
            "cauchy",
            lambda run: median(np.abs(run.error("ols", "beta"))),
            lambda s: s.cauchy_scale,
            when=lambda s: s.errors == "cauchy",
            at=({"errors": "cauchy"}, {"errors": "cauchy", "n": 500}),
            mistake=lambda s: float(np.sqrt((s.weights**2).sum())),
        ),
        Claim(
            "s2",
            lambda run: mean(run.settings.n * (run.extras["s2"] - 1) ** 2),
            lambda s: FOURTH_MOMENTS[s.errors] - 1,
            when=lambda s: s.errors in FOURTH_MOMENTS,
            large_n=5000,
            mistake=lambda s: FOURTH_MOMENTS["normal"] - 1,
        ),
    ),
    questions=(
        Question(
            "cauchy",
            Figure("ols.beta.median_error", {"errors": "t3", "n": 2000}),
            {"same": above(0.5), "tenth": below(0.15), "quarter": (0.18, 0.4)},
            answer="tenth",
            over=Figure("ols.beta.median_error", {"errors": "t3"}),
        ),
    ),
    observed=with_fixed_x,
    problems=PROBLEMS,
)
