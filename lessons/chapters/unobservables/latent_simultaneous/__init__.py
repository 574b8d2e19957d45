from pathlib import Path

from lessons.chapters.shared.path_lesson import draw, is_consistent, observed, outdoes, tends, varies
from lessons.chapters.shared.path_world import Sample
from lessons.chapters.shared.usual_claims import covers
from lessons.chapters.unobservables.latent_simultaneous import model, pictures
from lessons.chapters.unobservables.latent_simultaneous.problems import PROBLEMS
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, below, near
from lessons.montecarlo.measures import TEST_LEVEL, rejects

LARGE = 2000
SIZES = (100, 200, 400, 800, 1600)


def identified(s: model.Settings) -> bool:
    return min(s.gamma25, s.gamma14, s.own) > 0


LESSON = Experiment[model.Settings, Sample](
    id="latent-simultaneous",
    folder=Path(__file__).parent,
    position=7,
    model=r"y_1 = b_{12}y_2 + \beta_1x^* + \gamma_{13}x_3 + \gamma_{14}x_4 + u_1, \qquad "
    r"y_2 = b_{21}y_1 + x^* + \gamma_{25}x_5 + u_2",
    defaults=model.Settings(),
    scenarios={"no_x5": {"gamma25": 0}, "no_x4": {"gamma14": 0}, "no_own": {"own": 0}},
    draw=draw,
    analyse=model.analyse,
    truth=model.Settings.truth,
    theory=model.theory,
    views={
        "samples": (pictures.diagram, pictures.feedback),
        "ridge": (pictures.first_ridge, pictures.second_ridge),
        "surplus": (pictures.loadings, pictures.precision),
        "growth": growth_view("feedback", "ols", "gls", sizes=SIZES),
    },
    claims=(
        tends("ols", ("ols", "feedback"), large_n=LARGE),
        is_consistent("centre", ("gls", "feedback"), large_n=LARGE),
        varies("feedback", ("gls", "feedback"), large_n=LARGE),
        varies("loading", ("gls", "beta"), large_n=LARGE),
        outdoes("ranking", "gls", "ils", "beta", large_n=LARGE),
        covers("covers", ("gls", "beta"), when=identified, large_n=LARGE),
        Claim("size", lambda run: rejects(run, "restrictions"), lambda _: TEST_LEVEL, identified, LARGE),
    ),
    effort=lambda _: 12,
    questions=(
        Question(
            "shifter",
            Figure("gls.feedback.spread", {"gamma25": 0.4, "own": 1.2}),
            {"smaller": below(0.8), "same": near(1, 0.19), "larger": (1.4, 3)},
            answer="larger",
            over=Figure("gls.feedback.spread"),
        ),
    ),
    problems=PROBLEMS,
    observed=observed,
)
