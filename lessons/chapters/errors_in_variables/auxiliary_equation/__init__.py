from pathlib import Path

from lessons.chapters.errors_in_variables.auxiliary_equation import model, pictures
from lessons.chapters.errors_in_variables.auxiliary_equation.problems import PROBLEMS
from lessons.chapters.shared.path_lesson import draw, is_consistent, observed, tends, varies
from lessons.chapters.shared.path_pictures import COLOURS
from lessons.chapters.shared.path_world import Sample
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import share_equal

LARGE = 3000
SIZES = (100, 200, 400, 800, 1600)
RELATED = {"rho": 0.5}

LESSON = Experiment[model.Settings, Sample](
    id="auxiliary-equation",
    folder=Path(__file__).parent,
    position=2,
    model=r"y = \beta x^* + u, \qquad x = x^* + \delta, \qquad x^* = \alpha'z + \varepsilon",
    defaults=model.Settings(),
    scenarios={"related": RELATED, "no_effect": {"beta": 0}},
    draw=draw,
    analyse=model.analyse,
    truth=model.Settings.truth,
    theory=model.theory,
    views={
        "samples": (pictures.diagram, pictures.slopes),
        "split": (pictures.noises, pictures.ridge),
        "related": (pictures.slope_bias, pictures.noise_bias),
        "growth": growth_view("beta", "ols", "2sls", "gls", colours=COLOURS, sizes=SIZES),
    },
    claims=(
        Claim("three_stage", lambda run: share_equal(run["3sls", "beta"], run["2sls", "beta"]), lambda _: 1.0),
        Claim("liml", lambda run: share_equal(run["gls", "beta"], run.extras["liml"]), lambda _: 1.0),
        is_consistent("slope", ("gls", "beta"), at=({}, RELATED), large_n=LARGE),
        varies("slope_spread", ("gls", "beta"), large_n=LARGE),
        tends("exact", ("exact_auxiliary", "noise"), large_n=5000),
        tends("split", ("ml", "noise"), at=({}, RELATED), large_n=LARGE),
        varies("split_spread", ("ml", "noise"), large_n=LARGE),
    ),
    effort=lambda _: 14,
    questions=(
        Question(
            "three_stage",
            Figure("3sls.beta.spread", {"rho": 0.8}),
            {"same": near(1, 0.25), "smaller": below(0.7), "larger": above(1.3)},
            answer="smaller",
            over=Figure("3sls.beta.spread"),
            view="samples",
        ),
    ),
    problems=PROBLEMS,
    observed=observed,
)
