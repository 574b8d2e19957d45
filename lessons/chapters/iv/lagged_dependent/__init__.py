from pathlib import Path

from lessons.chapters.iv.lagged_dependent import model, pictures
from lessons.chapters.iv.lagged_dependent.problems import PROBLEMS
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, near
from lessons.montecarlo.measures import coverage, mean, median, spread
from lessons.montecarlo.observed import only

# Persistent data have a bias of order 1/n, which is still about one MCSE at n = 5,000.
LARGE = 20_000

LESSON = Experiment[model.Settings, model.Sample](
    id="lagged-dependent",
    folder=Path(__file__).parent,
    position=4,
    model=r"y_t = \alpha + \gamma y_{t-1} + \beta x_t + u_t, \qquad u_t = \rho u_{t-1} + \varepsilon_t",
    defaults=model.Settings(),
    scenarios={"white": {"rho": 0}, "phantom": {"gamma": 0, "rho": 0.9}, "faint_x": {"beta": 0.2}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"gamma": s.gamma},
    theory=model.theory,
    views={
        "samples": (pictures.sample, pictures.slopes),
        "candidates": (pictures.candidates, pictures.by_persistence),
        "growth": growth_view("gamma", "ols", "iv"),
    },
    claims=(
        Claim(
            "covariance",
            lambda run: mean(run.extras["covariance"]),
            lambda s: s.covariance(1),
            at=({}, {"n": 10, "gamma": 0.9, "rho": -0.5}),
            mistake=lambda s: s.rho,
        ),
        Claim(
            "ols",
            lambda run: median(run["ols", "gamma"]),
            lambda s: s.ols_limit,
            large_n=LARGE,
            mistake=lambda s: (s.gamma + s.rho) / (1 + s.gamma * s.rho),
        ),
        Claim("consistent", lambda run: median(run["iv", "gamma"]), lambda s: s.gamma, large_n=LARGE),
        Claim("spread", lambda run: spread(run["iv", "gamma"]), lambda s: s.iv_sd, large_n=LARGE),
        Claim("coverage", lambda run: coverage(run, "iv", "gamma"), lambda s: COVERAGE, large_n=LARGE),
        Claim(
            "own_lag",
            lambda run: median(run["iv_own_lag", "gamma"]),
            lambda s: s.own_lag_limit,
            when=lambda s: s.own_lag_is_relevant,
            large_n=LARGE,
            mistake=lambda s: s.gamma,
        ),
    ),
    questions=(
        Question(
            "phantom",
            Figure("ols.gamma.mean", {"gamma": 0, "rho": 0.9, "n": 1000}),
            {"zero": near(0, 0.1), "between": (0.2, 0.7), "rho": near(0.9, 0.1)},
            answer="between",
        ),
    ),
    observed=only("y", "x"),
    problems=PROBLEMS,
)
