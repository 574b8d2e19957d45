from pathlib import Path

from scipy import special

from lessons.chapters.regression.delta_method import model, pictures
from lessons.chapters.regression.delta_method.problems import PROBLEMS
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import growth_view, interval_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import TEST_LEVEL, coverage, median, rejection, share_below, spread
from lessons.montecarlo.observed import with_fixed_x

LESSON = Experiment[model.Settings, model.Sample](
    id="delta-method",
    folder=Path(__file__).parent,
    position=5,
    model=r"y_i = \beta_0 + \beta_1 x_i + \beta_2 x_i^2 + u_i, \qquad \theta = g(\beta) = -\beta_1 / (2\beta_2)",
    defaults=model.Settings(),
    scenarios={"sharp": {"curvature": 1}, "flat": {"curvature": 0.06, "peak": 2}, "large": {"n": 2000}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"theta": s.peak},
    theory=model.theory,
    views={
        "samples": (pictures.sample, pictures.peaks),
        "tangent": (pictures.tangent,),
        "intervals": (*interval_view("theta", "ols"), pictures.coverages),
        "growth": growth_view("theta", "ols"),
    },
    claims=(
        Claim(
            "tail",
            lambda run: share_below(run["ols", "theta"], run.settings.peak + 2 * run.settings.delta_sd),
            lambda s: s.exact_law.cdf(s.peak + 2 * s.delta_sd),
            at=({}, {"curvature": 0.06, "peak": 2}),
            mistake=lambda s: float(special.ndtr(2)),
        ),
        Claim(
            "fieller",
            lambda run: rejection(run.tests["fieller"]),
            lambda s: TEST_LEVEL,
            at=({"curvature": 0.02},),
        ),
        Claim(
            "spread",
            lambda run: spread(run["ols", "theta"]),
            lambda s: s.delta_sd,
            large_n=5000,
            mistake=lambda s: s.sd_b1 / (2 * s.curvature),
        ),
        Claim("se", lambda run: median(run.se("ols", "theta")), lambda s: s.delta_sd, large_n=5000),
        Claim("coverage", lambda run: coverage(run, "ols", "theta"), lambda s: COVERAGE, large_n=5000),
    ),
    questions=(
        Question(
            "flat",
            Figure("ols.theta.coverage", {"curvature": 0.06, "peak": 2}),
            {"less": below(0.9), "nominal": near(0.95, 0.02), "more": above(0.98)},
            answer="less",
        ),
    ),
    observed=with_fixed_x,
    problems=PROBLEMS,
)
