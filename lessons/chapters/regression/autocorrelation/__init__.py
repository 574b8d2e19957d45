from pathlib import Path

from lessons.chapters.regression.autocorrelation import model, pictures
from lessons.chapters.regression.autocorrelation.problems import PROBLEMS
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import growth_view, interval_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import coverage, mean, variance

# Persistent data have a bias of order 1/n, which is still about one MCSE at n = 5,000.
LARGE = 20_000

LESSON = Experiment[model.Settings, model.Sample](
    id="autocorrelation",
    folder=Path(__file__).parent,
    position=7,
    model=r"y_t = \alpha + \beta x_t + u_t, \qquad u_t = \rho u_{t-1} + \varepsilon_t, "
    r"\qquad x_t = \phi x_{t-1} + v_t",
    defaults=model.Settings(),
    scenarios={
        "persistent": {"rho": 0.9, "phi": 0.9},
        "fresh_x": {"rho": 0.9, "phi": 0},
        "large": {"n": 1000, "lags": 20},
    },
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": model.BETA},
    theory=model.theory,
    views={
        "runs": (pictures.series, *interval_view("beta", "ols")),
        "samples": (pictures.sample, pictures.slopes),
        "newey_west": (pictures.counted_lags, pictures.coverage_by_lags),
        "growth": growth_view("beta", "ols", "fgls"),
    },
    claims=(
        Claim("unbiased", lambda run: mean(run["ols", "beta"]), lambda s: model.BETA),
        Claim("gls_coverage", lambda run: coverage(run, "gls", "beta"), lambda s: COVERAGE),
        Claim(
            "inflation",
            lambda run: variance(run["ols", "beta"] * run.settings.n**0.5),
            lambda s: s.inflation,
            large_n=LARGE,
            mistake=lambda s: (1 + s.rho) / (1 - s.rho),
        ),
        Claim(
            "classical_coverage",
            lambda run: coverage(run, "ols", "beta"),
            lambda s: s.classical_coverage,
            large_n=LARGE,
            mistake=lambda s: COVERAGE,
        ),
        Claim(
            "newey_west",
            lambda run: mean(run.settings.n * run.se("newey_west", "beta") ** 2),
            lambda s: s.newey_west_limit,
            large_n=LARGE,
            mistake=lambda s: s.inflation,
        ),
        Claim(
            "fgls",
            lambda run: variance(run["fgls", "beta"] * run.settings.n**0.5),
            lambda s: s.n * s.gls_variance,
            large_n=LARGE,
            mistake=lambda s: s.inflation,
        ),
    ),
    questions=(
        Question(
            "fresh_x",
            Figure("ols.beta.coverage", {"rho": 0.9, "phi": 0, "n": 300}),
            {"less": below(0.85), "nominal": near(0.95, 0.03), "more": above(0.99)},
            answer="nominal",
            view="samples",
        ),
    ),
    problems=PROBLEMS,
)
