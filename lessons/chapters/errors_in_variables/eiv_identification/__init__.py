from pathlib import Path

from lessons.chapters.errors_in_variables.eiv_identification import model, pictures
from lessons.chapters.errors_in_variables.eiv_identification.problems import PROBLEMS
from lessons.chapters.shared.path_lesson import CAUCHY_SPREAD, draw, is_consistent, observed, tends, varies
from lessons.chapters.shared.path_pictures import COLOURS
from lessons.chapters.shared.path_world import Sample
from lessons.chapters.shared.usual_claims import spreads
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import median, share_equal

LARGE = 2000
SIZES = (100, 200, 400, 800, 1600)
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
        "growth": growth_view("gamma", "naive", "iv", colours=COLOURS, sizes=SIZES),
    },
    claims=(
        Claim("indirect", lambda run: share_equal(run["ils", "gamma"], run.extras["iv"]), lambda _: 1.0, at=(BOTH,)),
        tends("naive", ("naive", "gamma"), large_n=LARGE),
        is_consistent("centre", ("liml", "gamma"), at=({}, THIRD), large_n=LARGE),
        varies("iv", ("iv", "gamma"), at=({}, THIRD), large_n=LARGE),
        varies("liml", ("liml", "gamma"), large_n=LARGE),
        varies("ils", ("ils", "gamma"), large_n=LARGE),
        tends("second", ("naive", "second"), at=({}, THIRD), large_n=LARGE),
        Claim(
            "error_variance",
            lambda run: median(run.extras["error_variance"]),
            lambda s: s.var_delta,
            when=lambda s: "x1" in s.marked and s.link > 0,
            large_n=LARGE,
        ),
        # With nothing to move x₁*, the estimate is the ratio of an average of u₁ to the same average of δ₁.
        spreads(
            "unidentified",
            ("ils", "gamma"),
            lambda s: CAUCHY_SPREAD * (model.VAR_U / s.var_delta) ** 0.5,
            when=lambda s: s.marked == ["x1"] and s.link == 0,
            at=({"link": 0},),
            large_n=LARGE,
        ),
    ),
    effort=lambda _: 8,
    questions=(
        Question(
            "noisy_instrument",
            Figure("liml.gamma.median_se", {"x3": "mismeasured", "var_delta": 1.5, "n": 500}),
            {"smaller": below(0.85), "same": near(1, 0.1), "larger": above(1.2)},
            answer="larger",
            over=Figure("liml.gamma.median_se", {"var_delta": 1.5, "n": 500}),
            view="estimates",
        ),
    ),
    problems=PROBLEMS,
    observed=observed,
)
