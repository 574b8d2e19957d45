from pathlib import Path

import numpy as np
from scipy import special

from lessons.chapters.arma.stationarity import model, pictures
from lessons.chapters.arma.stationarity.problems import PROBLEMS
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import NORMAL_IQR, mean, share_below, spread, variance
from lessons.montecarlo.observed import only

LESSON = Experiment[model.Settings, model.Sample](
    id="stationarity",
    folder=Path(__file__).parent,
    position=1,
    model=r"y_t = a + x_t, \qquad x_t = \phi x_{t-1} + \varepsilon_t, \qquad a \sim N(0, \sigma_a^2)",
    defaults=model.Settings(),
    scenarios={
        "level": {"var_a": 4},
        "walk": {"phi": 1},
        "explosive": {"phi": 1.03},
        "weak_only": {"phi": 0, "noise": "switching"},
    },
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"mu": 0.0},
    theory=model.theory,
    views={
        "histories": (pictures.histories, pictures.running_averages),
        "noise": (pictures.shocks, pictures.dependence),
        "averages": (pictures.averages,),
        "growth": growth_view("mu", "last", "average", colours=pictures.COLOURS, sizes=(25, 50, 100, 200, 400)),
    },
    claims=(
        Claim(
            "variance",
            lambda run: variance(run["last", "mu"]),
            lambda s: s.variances[-1],
            when=lambda s: s.has_moments,
            at=({}, {"phi": 1}, {"phi": 1.03}, {"noise": "switching"}),
        ),
        Claim(
            "average",
            lambda run: variance(run["average", "mu"]),
            lambda s: s.variance_of_average,
            when=lambda s: s.has_moments,
            at=({}, {"var_a": 4}, {"phi": 1}, {"noise": "clustered"}),
            mistake=lambda s: s.variances[-1] / s.n,
        ),
        Claim(
            "white",
            lambda run: mean(run.extras["product"]),
            lambda s: 0.0,
            when=lambda s: s.has_moments,
            at=({"noise": "clustered"},),
        ),
        Claim(
            "dependent",
            lambda run: mean(run.extras["sizes"]),
            lambda s: float(s.size_covariance(np.ones(1))[0]),
            when=lambda s: s.noise == "clustered",
            at=({"noise": "clustered"},),
            mistake=lambda s: 0.0,
        ),
        Claim(
            "shape",
            lambda run: share_below(run.extras["last_shock"], 0),
            lambda s: float(special.chdtr(1, 1)),
            when=lambda s: s.noise == "switching",
            at=({"noise": "switching"},),
            mistake=lambda s: 0.5,
        ),
        Claim(
            "cauchy",
            lambda run: spread(run["last", "mu"]),
            lambda s: 2 / (1 - abs(s.phi)) / NORMAL_IQR,
            when=lambda s: s.stable and not s.has_moments and s.var_a == 0,
            at=({"noise": "cauchy"},),
        ),
        Claim(
            "cauchy_average",
            lambda run: spread(run["average", "mu"]),
            lambda s: 2 * s.cauchy_scale_of_average / NORMAL_IQR,
            when=lambda s: s.stable and not s.has_moments and s.var_a == 0,
            at=({"noise": "cauchy"}, {"noise": "cauchy", "phi": 0}),
        ),
        Claim(
            "share",
            lambda run: mean((run.extras["positive"] - 0.5) ** 2),
            lambda s: s.variance_of_share,
            when=lambda s: s.stable and s.noise == "independent",
            at=({}, {"var_a": 4}),
        ),
    ),
    questions=(
        Question(
            "level",
            Figure("average.mu.sd", {"var_a": 0.25, "n": 500}),
            {"fifth": below(0.35), "partly": near(0.6, 0.18), "same": above(0.85)},
            answer="partly",
            over=Figure("average.mu.sd", {"var_a": 0.25, "n": 20}),
        ),
    ),
    problems=PROBLEMS,
    observed=only("y"),
)
