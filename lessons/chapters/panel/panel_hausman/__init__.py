from functools import partial
from pathlib import Path

from scipy import special

from lessons.chapters.panel import effects_model
from lessons.chapters.panel.effects_model import BETA, long_table
from lessons.chapters.panel.panel_hausman import model, pictures
from lessons.chapters.shared.normal_theory import chi2_critical
from lessons.montecarlo import Changes, Claim, Experiment, Figure, Question, above, near
from lessons.montecarlo.measures import TEST_LEVEL, mean, rejects, share_equal

NEGATIVE = {"rho": 0.9, "lasting": 0.2}
VARYING: Changes = {"rho": 0, "sigma_u": 0.3, "errors": "varying"}
LOCAL = {"rho": 0.1}
LARGE = 600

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
    observed=lambda sample, _: long_table(y=sample.y, x=sample.x),
)
