from pathlib import Path

from lessons.chapters.shared.path_lesson import is_consistent, observed, outdoes, tends, varies
from lessons.chapters.shared.path_world import Sample
from lessons.chapters.shared.usual_claims import covers
from lessons.chapters.unobservables.desired_capital import model, pictures
from lessons.montecarlo import Experiment, Figure, Question, above, below, near

LARGE = 3000

LESSON = Experiment[model.Settings, Sample](
    id="desired-capital",
    folder=Path(__file__).parent,
    position=8,
    model=r"I_t = a\,(K_t^* - K_{t-1}) + u_t, \qquad K_t^* = \beta X_t + \gamma L_t, "
    r"\qquad S_t = K_t^* - K_{t-1} + \delta_t",
    defaults=model.Settings(),
    scenarios={"sluggish": {"speed": 0.02}, "quick": {"speed": 0.8}, "good_survey": {"survey": 0.4}},
    draw=model.draw,
    analyse=model.analyse,
    truth=model.Settings.truth,
    theory=model.theory,
    views={
        "samples": (pictures.diagram, pictures.chase),
        "estimates": (pictures.speeds, pictures.targets),
        "ridge": (pictures.ridge, pictures.precision),
    },
    claims=(
        tends("proxy", ("proxy", "speed"), large_n=LARGE),
        is_consistent("centre", ("gls", "beta"), large_n=LARGE),
        varies("speed", ("gls", "speed"), large_n=LARGE),
        varies("ils", ("ils", "beta"), large_n=LARGE),
        varies("gls", ("gls", "beta"), large_n=LARGE),
        outdoes("ranking", "gls", "ils", "beta", large_n=LARGE),
        covers("covers", ("ils", "beta"), large_n=LARGE),
    ),
    effort=lambda _: 6,
    questions=(
        Question(
            "sluggish",
            Figure("ils.beta.spread", {"speed": 0.06}),
            {"smaller": below(0.8), "same": near(1, 0.19), "larger": above(1.5)},
            answer="larger",
            over=Figure("ils.beta.spread"),
            view="estimates",
        ),
    ),
    observed=observed,
)
