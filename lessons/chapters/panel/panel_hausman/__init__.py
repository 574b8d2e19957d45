from functools import partial
from pathlib import Path

from scipy import special

from lessons.chapters.panel import effects_model
from lessons.chapters.panel.effects_model import BETA, long_table
from lessons.chapters.panel.panel_hausman import model, pictures
from lessons.chapters.panel.panel_hausman.problems import PROBLEMS
from lessons.chapters.shared.normal_theory import chi2_critical
from lessons.chapters.shared.usual_claims import spreads
from lessons.charts import interval_view, rejection_growth
from lessons.montecarlo import Changes, Claim, Experiment, Figure, Question, above, near
from lessons.montecarlo.measures import TEST_LEVEL, coverage, mean, rejects, share_equal

NEGATIVE = {"rho": 0.9, "lasting": 0.2}
VARYING: Changes = {"rho": 0, "sigma_u": 0.3, "errors": "varying"}
LOCAL = {"rho": 0.1}
LARGE = 600
SIZES = (20, 50, 100, 200, 500)

LESSON = Experiment[model.Settings, effects_model.Sample](
    id="panel-hausman",
    folder=Path(__file__).parent,
    position=3,
    model=r"H = \frac{(b_{FE} - b_{RE})^2}{\widehat{\operatorname{Var}}(b_{FE}) "
    r"- \widehat{\operatorname{Var}}(b_{RE})}, "
    r"\qquad y_{it} = \alpha + \beta x_{it} + \pi \bar x_i + u_i + \varepsilon_{it}",
    defaults=model.Settings(),
    scenarios={"null": {"rho": 0}, "negative": NEGATIVE, "varying": VARYING},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": BETA},
    theory=model.theory,
    views={
        "samples": (pictures.two_slopes, pictures.two_estimates),
        "power": (pictures.under_the_null, pictures.power),
        "negative": (pictures.through_infinity, pictures.how_often),
        "intervals": interval_view("beta", "fe", "re"),
        "growth": (
            rejection_growth(*model.TESTS, colours=pictures.COLOURS, sizes=SIZES),
            rejection_growth(*model.TESTS, key="size_growth", held={"rho": 0}, colours=pictures.COLOURS, sizes=SIZES),
        ),
    },
    claims=(
        Claim(
            "same_test",
            lambda run: share_equal(run.tests["hausman_within"].stat, run.extras["classical_mundlak"]),
            lambda s: 1,
            at=({"n": 10},),
        ),
        Claim(
            "size",
            partial(rejects, test="hausman"),
            lambda s: TEST_LEVEL,
            when=lambda s: s.covariance == 0 and s.errors == "constant",
            at=({"rho": 0},),
            large_n=LARGE,
            mistake=lambda s: special.chdtrc(1, chi2_critical(1) / s.n),
        ),
        Claim(
            "classical",
            partial(rejects, test="hausman_within"),
            lambda s: s.power("hausman_within"),
            at=(LOCAL, VARYING),
            large_n=LARGE,
        ),
        Claim(
            "mundlak",
            partial(rejects, test="mundlak"),
            lambda s: s.power("mundlak"),
            at=(LOCAL, VARYING),
            large_n=LARGE,
        ),
        Claim(
            "ratio",
            lambda run: mean(run.extras["variance_ratio"]),
            lambda s: s.variance_ratio,
            at=(NEGATIVE,),
            large_n=1500,
        ),
        spreads("fe_spread", ("fe", "beta"), lambda s: s.variances("fe")[0] ** 0.5, at=(LOCAL, VARYING), large_n=LARGE),
        Claim(
            "fe_coverage",
            partial(coverage, estimator="fe", parameter="beta"),
            lambda s: s.coverage("fe"),
            at=(LOCAL, VARYING),
            large_n=LARGE,
        ),
        Claim(
            "re_coverage",
            partial(coverage, estimator="re", parameter="beta"),
            lambda s: s.coverage("re"),
            when=lambda s: s.covariance == 0,
            at=({"rho": 0}, VARYING),
            large_n=LARGE,
        ),
    ),
    effort=lambda s: 6 * s.t,
    questions=(
        Question(
            "varying",
            Figure("test.hausman", {"rho": 0, "sigma_u": 0.3, "errors": "varying"}),
            {"five": near(0.05, 0.03), "often": (0.1, 0.5), "always": above(0.8)},
            answer="often",
        ),
    ),
    problems=PROBLEMS,
    observed=lambda sample, _: long_table(y=sample.y, x=sample.x),
)
