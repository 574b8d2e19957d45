from pathlib import Path

from scipy import special

from lessons.chapters.iv.iv_sampling import model, pictures
from lessons.chapters.iv.iv_sampling.problems import PROBLEMS
from lessons.chapters.iv.linear_iv import BETA, Sample, ols_law, with_instruments
from lessons.chapters.shared.normal_theory import COVERAGE, coverage_with_wrong_se
from lessons.charts import growth_view, interval_view
from lessons.charts.style import PURPLE
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import coverage, median, share_below, spread

LARGE = 3000
VALID_AND_LEAKY: Checkpoints = ({}, {"leak": 0.2})
UNEQUAL = {"hetero": 1}

LESSON = Experiment[model.Settings, Sample](
    id="iv-sampling",
    folder=Path(__file__).parent,
    position=5,
    model=r"y_i = \alpha + \beta x_i + u_i, \qquad x_i = \pi z_i + v_i, "
    r"\qquad b_{IV} = \widehat{\operatorname{Cov}}(z, y) \big/ \widehat{\operatorname{Cov}}(z, x)",
    defaults=model.Settings(),
    scenarios={
        "needless": {"rho": 0},
        "leaky": {"leak": 0.15, "pi": 0.2, "rho": 0.3, "n": 2000},
        "large": {"n": 1000},
    },
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": BETA},
    theory=model.theory,
    views={
        "samples": (pictures.sample, pictures.slopes),
        "no_mean": (pictures.running_mean,),
        "price": (pictures.price, pictures.leaky),
        "growth": growth_view("beta", "ols", "iv"),
        "intervals": interval_view("beta", "iv", "iv_robust", colours={"iv_robust": PURPLE}),
    },
    claims=(
        Claim(
            "tail",
            lambda run: share_below(run["iv", "beta"], run.settings.iv_limit - 2 * run.settings.iv_sd),
            lambda s: s.iv_law.cdf(s.iv_limit - 2 * s.iv_sd),
            at=(*VALID_AND_LEAKY, UNEQUAL),
            mistake=lambda s: float(special.ndtr(-2)),
        ),
        Claim(
            "ols",
            lambda run: share_below(run["ols", "beta"], run.settings.ols_limit),
            lambda s: ols_law(s, leak=s.leak).cdf(s.ols_limit),
            when=lambda s: s.hetero == 0,
            at=VALID_AND_LEAKY,
        ),
        Claim(
            "ols_limit",
            lambda run: median(run["ols", "beta"]),
            lambda s: s.ols_limit,
            large_n=LARGE,
            at=VALID_AND_LEAKY,
            mistake=lambda s: BETA + s.rho / (1 + s.pi**2),
        ),
        Claim(
            "limit",
            lambda run: median(run["iv", "beta"]),
            lambda s: s.iv_limit,
            large_n=LARGE,
            at=VALID_AND_LEAKY,
            mistake=lambda s: BETA + s.leak,
        ),
        Claim(
            "s2",
            lambda run: median(run.extras["s2"]),
            lambda s: 1.0,
            when=lambda s: s.is_valid,
            large_n=LARGE,
            mistake=lambda s: 1 - s.rho**2 / (1 + s.pi**2),
        ),
        Claim(
            "spread",
            lambda run: spread(run["iv", "beta"]),
            lambda s: s.iv_sd,
            large_n=LARGE,
            at=(*VALID_AND_LEAKY, UNEQUAL),
            mistake=lambda s: (s.n * (1 + s.pi**2)) ** -0.5,
        ),
        Claim(
            "price",
            lambda run: median(run.se("iv", "beta") / run.se("ols", "beta")),
            lambda s: 1 / s.correlation,
            when=lambda s: s.rho == 0 and s.leak == 0,
            large_n=LARGE,
            at=({"rho": 0},),
            mistake=lambda s: 1 / s.pi,
        ),
        Claim(
            "coverage",
            lambda run: coverage(run, "iv", "beta"),
            lambda s: coverage_with_wrong_se(s.variance_ratio**-0.5),
            when=lambda s: s.is_valid,
            large_n=LARGE,
            at=({}, UNEQUAL),
            mistake=lambda s: COVERAGE,
        ),
        Claim(
            "robust",
            lambda run: coverage(run, "iv_robust", "beta"),
            lambda s: COVERAGE,
            when=lambda s: s.is_valid,
            large_n=LARGE,
            at=({}, UNEQUAL),
        ),
    ),
    questions=(
        Question(
            "leaky",
            Figure("iv.beta.median_bias", {"leak": 0.15, "pi": 0.2, "rho": 0.3, "n": 2000}),
            {"half": below(0.7), "same": near(1, 0.25), "larger": above(1.5)},
            answer="larger",
            over=Figure("ols.beta.median_bias", {"leak": 0.15, "pi": 0.2, "rho": 0.3, "n": 2000}),
        ),
    ),
    observed=lambda sample, _: with_instruments(sample, 1),
    problems=PROBLEMS,
)
