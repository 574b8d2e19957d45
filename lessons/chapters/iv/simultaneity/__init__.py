from pathlib import Path

from lessons.chapters.iv.simultaneity import model, pictures
from lessons.chapters.iv.simultaneity.problems import PROBLEMS
from lessons.charts import growth_view
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, below, near
from lessons.montecarlo.measures import TEST_LEVEL, mean, median, rejection, spread
from lessons.montecarlo.observed import only

TWO_ECONOMIES: Checkpoints = ({}, {"mpc": 0.8, "sigma": 1, "sd_government": 0.5})

LESSON = Experiment[model.Settings, model.Sample](
    id="simultaneity",
    folder=Path(__file__).parent,
    position=2,
    model=r"C_t = \alpha + \beta Y_t + u_t, \qquad Y_t = C_t + I_t + G_t",
    defaults=model.Settings(),
    scenarios={
        "calm": {"sigma": 0.5},
        "steady_policy": {"sd_investment": 0.5, "sd_government": 0.5},
        "large": {"n": 2000},
    },
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"mpc": s.mpc},
    theory=model.theory,
    views={
        "samples": (pictures.cross, pictures.slopes),
        "sources": (pictures.instrument, pictures.by_shock_size),
        "growth": growth_view("mpc", "ols", "2sls"),
    },
    claims=(
        Claim(
            "covariance",
            lambda run: mean(run.extras["covariance"]),
            lambda s: s.sigma**2 * s.multiplier,
            at=TWO_ECONOMIES,
            mistake=lambda s: s.sigma**2,
        ),
        Claim(
            "ols",
            lambda run: mean(run["ols", "mpc"]),
            lambda s: s.ols_limit,
            at=TWO_ECONOMIES,
            mistake=lambda s: s.mpc + s.mpc * s.shock_share,
        ),
        Claim("consistent", lambda run: median(run["2sls", "mpc"]), lambda s: s.mpc, large_n=3000),
        Claim("spread", lambda run: spread(run["2sls", "mpc"]), lambda s: s.tsls_sd, large_n=3000),
        Claim("sargan", lambda run: rejection(run.tests["sargan"]), lambda s: TEST_LEVEL, large_n=3000),
    ),
    questions=(
        Question(
            "shocks",
            Figure("ols.mpc.mean", {"n": 500, "mpc": 0.2, "sigma": 4, "sd_investment": 2, "sd_government": 2}),
            {"zero": below(0.12), "truth": near(0.2, 0.06), "one": (0.6, 0.85)},
            answer="one",
        ),
    ),
    observed=only("consumption", "income", "investment", "government"),
    problems=PROBLEMS,
)
