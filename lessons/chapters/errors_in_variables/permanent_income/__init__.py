from pathlib import Path

from lessons.chapters.errors_in_variables.permanent_income import model, pictures
from lessons.chapters.errors_in_variables.permanent_income.problems import PROBLEMS
from lessons.chapters.shared.path_lesson import is_consistent, tends, varies
from lessons.chapters.shared.path_pictures import COLOURS
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, Simulation, above, below, near
from lessons.montecarlo.measures import Measured, share
from lessons.montecarlo.observed import only

LARGE = 5000
# Persistent income has fewer effective observations, and would need a larger n.
FLEETING = ({"persistence": 0},)


def between_bounds(run: Simulation[model.Settings]) -> Measured:
    direct, assumed, reverse = (run[name, "beta"] for name in ("direct", "assumed", "reverse"))
    return share((assumed - direct) * (reverse - assumed) >= 0, assumed)


LESSON = Experiment[model.Settings, model.Sample](
    id="permanent-income",
    folder=Path(__file__).parent,
    position=1,
    model=r"y_t = \beta x_t^* + u_t, \qquad x_t = x_t^* + \delta_t, \qquad \lambda = \sigma_u^2/\sigma_\delta^2",
    defaults=model.Settings(),
    scenarios={"right_ratio": {"assumed": 0.4}, "no_persistence": {"persistence": 0}},
    draw=model.draw,
    analyse=model.analyse,
    truth=model.Settings.truth,
    theory=model.theory,
    views={
        "samples": (pictures.diagram, pictures.lines),
        "ridge": (pictures.ridge, pictures.slopes),
        "lags": (pictures.smoothing, pictures.lags),
        "growth": growth_view("beta", "direct", "known_ratio", "reverse", colours=COLOURS),
    },
    claims=(
        Claim("between", between_bounds, lambda _: 1.0),
        tends("direct", ("direct", "beta"), at=FLEETING, large_n=LARGE),
        tends("reverse", ("reverse", "beta"), at=FLEETING, large_n=LARGE),
        is_consistent("known", ("known_ratio", "beta"), large_n=LARGE),
        varies(
            "known_spread",
            ("known_ratio", "beta"),
            at=({}, {"var_delta": 2, "var_u": 1}),
            large_n=LARGE,
            mistake=lambda s: ((s.var_u + model.BETA**2 * s.var_delta) / s.n) ** 0.5,
        ),
        tends("assumed", ("assumed", "beta"), at=FLEETING, large_n=LARGE),
        tends("lag", ("lag", "beta"), at=({"persistence": 0.3},), large_n=LARGE),
        varies("iv", ("iv", "beta"), large_n=LARGE),
    ),
    effort=lambda _: 5,
    questions=(
        Question(
            "reverse",
            Figure("reverse.beta.median", {"var_delta": 2, "n": 500}),
            {"flat": below(0.9), "same": near(1.12, 0.1), "steep": above(1.4)},
            answer="same",
        ),
    ),
    problems=PROBLEMS,
    observed=only("y", "x", "lagged", "smoothed"),
)
