from pathlib import Path

from estimators.core.arrays import Array
from lessons.chapters.regression.ols_tests import model, pictures
from lessons.chapters.regression.ols_tests.problems import PROBLEMS
from lessons.charts import growth_view
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, Simulation, above, below
from lessons.montecarlo.claims import Changes
from lessons.montecarlo.measures import TEST_LEVEL, mean, rejection, share_equal

NULL_AND_ALTERNATIVE: Checkpoints = ({}, {"effect": 0.2, "useless": 10})
OPPOSED: Changes = {"n": 50, "effect": 0.3, "restrictions": 2, "correlation": 0.9, "signs": "alternating"}


def _f_from_r2(run: Simulation[model.Settings]) -> Array:
    r2, s = run.extras["r2"], run.settings
    return (r2 / (s.k - 1)) / ((1 - r2) / s.df)


LESSON = Experiment[model.Settings, model.Sample](
    id="ols-tests",
    folder=Path(__file__).parent,
    position=4,
    model=r"y_i = \alpha + \beta_1 x_{1i} + \dots + \beta_J x_{Ji} + u_i, \quad \beta_j = \pm\delta, "
    r"\qquad H_0: \beta_1 = \dots = \beta_J = 0",
    defaults=model.Settings(),
    scenarios={
        "effect": {"effect": 0.2},
        "collinear": {"effect": 0.2, "correlation": 0.9},
        "crowded": {"useless": 15},
        "opposed": OPPOSED,
    },
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta1": s.effect},
    theory=model.theory,
    views={
        "samples": (pictures.coefficients, pictures.statistic),
        "power": (pictures.power, pictures.size),
        "r_squared": (pictures.r_squared_path, pictures.r_squared),
        "growth": growth_view("beta1", "ols"),
    },
    claims=(
        Claim("t", lambda run: rejection(run.tests["t"]), lambda s: s.t_power, at=NULL_AND_ALTERNATIVE),
        Claim("f", lambda run: rejection(run.tests["f"]), lambda s: s.f_power, at=(*NULL_AND_ALTERNATIVE, OPPOSED)),
        Claim(
            "chi2",
            lambda run: rejection(run.tests["chi2"]),
            lambda s: s.chi2_power,
            at=NULL_AND_ALTERNATIVE,
            mistake=lambda s: s.f_power,
        ),
        Claim(
            "equal",
            lambda run: rejection(run.tests["equal"]),
            lambda s: s.equal_power,
            at=(*NULL_AND_ALTERNATIVE, OPPOSED),
        ),
        Claim(
            "chi2_limit",
            lambda run: mean(run.tests["chi2"].stat),
            lambda s: s.restrictions,
            when=lambda s: s.effect == 0,
            large_n=1000,
            mistake=lambda s: 1.0,
        ),
        Claim("r2", lambda run: mean(run.extras["r2"]), lambda s: s.mean_r2, at=NULL_AND_ALTERNATIVE),
        Claim(
            "r2_adjusted",
            lambda run: mean(run.extras["r2_adjusted"]),
            lambda s: s.changed({"useless": 0}).mean_r2_adjusted,
            at=NULL_AND_ALTERNATIVE,
            mistake=lambda s: s.mean_r2,
        ),
        Claim(
            "f_from_r2",
            lambda run: share_equal(_f_from_r2(run), run.tests["f"].stat),
            lambda s: 1.0,
            when=lambda s: s.useless == 0,
        ),
        Claim(
            "chi2_size",
            lambda run: rejection(run.tests["chi2"]),
            lambda s: TEST_LEVEL,
            when=lambda s: s.effect == 0,
            large_n=1000,
        ),
        Claim(
            "chi2_consistent",
            lambda run: rejection(run.tests["chi2"]),
            lambda s: 1.0,
            # Smaller or opposed slopes need a larger n than this before every sample rejects.
            when=lambda s: abs(s.effect) >= 0.2 and s.signs == "same",
            large_n=1000,
            at=({"effect": 0.2},),
        ),
    ),
    questions=(
        Question(
            "collinear",
            Figure("test.f", {"n": 50, "effect": 0.2, "correlation": 0.9}),
            {"rarely": below(0.15), "several": (0.2, 0.6), "always": above(0.9)},
            answer="always",
        ),
    ),
    observed=lambda sample, s: {"y": sample.y, "X": s.X[:, 1:]},
    problems=PROBLEMS,
)
