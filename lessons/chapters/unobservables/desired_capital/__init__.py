from pathlib import Path

from lessons.chapters.shared.path_lesson import is_consistent, outdoes, tends, varies
from lessons.chapters.shared.path_pictures import COLOURS
from lessons.chapters.shared.path_world import Sample
from lessons.chapters.shared.usual_claims import covers
from lessons.chapters.unobservables.desired_capital import model, pictures
from lessons.chapters.unobservables.desired_capital.problems import PROBLEMS
from lessons.charts import growth_view
from lessons.montecarlo import Experiment, Figure, Question, above, below

LARGE = 3000
# Quick adjustment and short-lived prices keep the bias of order 1/n well below the Monte Carlo error.
JORGENSON = {"cost": 0.1, "speed": 0.8, "persistence": 0.5}

LESSON = Experiment[model.Settings, Sample](
    id="desired-capital",
    folder=Path(__file__).parent,
    position=8,
    model=r"I_t = a\,(K_t^* - K_{t-1}) + u_t, \qquad K_t^* = \beta Z_t + \gamma L_t, "
    r"\qquad S_t = K_t^* - K_{t-1} + \delta_t",
    defaults=model.Settings(),
    scenarios={
        "sluggish": {"speed": 0.02},
        "quick": {"speed": 0.8},
        "good_survey": {"survey": 0.4},
        "jorgenson": {"cost": 0.1},
    },
    draw=model.draw,
    analyse=model.analyse,
    truth=model.Settings.truth,
    theory=model.theory,
    views={
        "samples": (pictures.diagram, pictures.chase),
        "estimates": (pictures.speeds, pictures.targets),
        "ridge": (pictures.ridge, pictures.precision),
        "jorgenson": (pictures.ignoring_prices, pictures.price_bias),
        "growth": growth_view("speed", "proxy", "ils", "gls", colours=COLOURS),
    },
    claims=(
        tends("proxy", ("proxy", "speed"), large_n=LARGE),
        is_consistent("centre", ("gls", "beta"), at=({}, JORGENSON), large_n=LARGE),
        varies("speed", ("gls", "speed"), large_n=LARGE),
        varies("ils", ("ils", "beta"), at=({}, JORGENSON), large_n=LARGE),
        varies("gls", ("gls", "beta"), large_n=LARGE),
        outdoes("ranking", "gls", "ils", "beta", large_n=LARGE),
        tends("accelerator", ("accelerator", "speed"), at=(JORGENSON,), large_n=LARGE),
        covers("covers", ("ils", "beta"), large_n=LARGE),
    ),
    effort=lambda _: 6,
    questions=(
        Question(
            "sluggish",
            Figure("ils.speed.spread", {"speed": 0.06}),
            {"larger": above(2), "same": (0.7, 1.45), "smaller": below(0.5)},
            answer="same",
            over=Figure("ils.speed.spread"),
            view="estimates",
        ),
    ),
    problems=PROBLEMS,
    observed=model.observed,
)
