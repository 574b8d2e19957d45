from pathlib import Path

from lessons.chapters.errors_in_variables.eiv_identification import model, pictures
from lessons.chapters.shared.path_lesson import draw, is_consistent, observed, tends, varies
from lessons.chapters.shared.path_world import Sample
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import share_equal

LARGE = 2000
BOTH, THIRD = {"x2": "mismeasured"}, {"x3": "mismeasured"}

LESSON = Experiment[model.Settings, Sample](
    id="eiv-identification",
    folder=Path(__file__).parent,
    position=3,
    model=r"y_1 = b_{12}y_2 + \gamma_{11}x_1^* + \gamma_{12}x_2^* + u_1, \qquad "
    r"y_2 = b_{21}y_1 + \gamma_{22}x_2^* + \gamma_{23}x_3^* + \gamma_{24}x_4 + \gamma_{25}x_5 + u_2",
    defaults=model.Settings(),
    scenarios={"borrowed": BOTH, "order": THIRD, "rank": {"link": 0}},
    draw=draw,
    analyse=model.analyse,
    truth=model.Settings.truth,
    theory=model.theory,
    views={
        "samples": (pictures.diagram, pictures.ledger),
        "ridge": (pictures.first_ridge, pictures.second_ridge),
        "estimates": (pictures.first_estimates, pictures.second_estimates),
    },
    claims=(
        Claim("indirect", lambda run: share_equal(run["ils", "gamma"], run.extras["iv"]), lambda _: 1.0, at=(BOTH,)),
        tends("naive", ("naive", "gamma"), large_n=LARGE),
        is_consistent("centre", ("liml", "gamma"), at=({}, THIRD), large_n=LARGE),
        varies("iv", ("iv", "gamma"), at=({}, THIRD), large_n=LARGE),
        varies("liml", ("liml", "gamma"), large_n=LARGE),
        varies("ils", ("ils", "gamma"), large_n=LARGE),
        tends("second", ("naive", "second"), at=({}, THIRD), large_n=LARGE),
    ),
    effort=lambda _: 8,
    questions=(
        Question(
            "noisy_instrument",
            Figure("liml.gamma.median", {"x3": "mismeasured", "var_delta": 1, "n": 500}),
            {"flat": below(0.9), "truth": near(1, 0.07), "steep": above(1.1)},
            answer="truth",
            view="estimates",
        ),
    ),
    observed=observed,
)
