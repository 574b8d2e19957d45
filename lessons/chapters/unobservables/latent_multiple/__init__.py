from pathlib import Path

from lessons.chapters.shared.path_lesson import CAUCHY_SPREAD, draw, is_consistent, observed, outdoes, tends, varies
from lessons.chapters.shared.path_pictures import COLOURS
from lessons.chapters.shared.path_world import Sample
from lessons.chapters.unobservables.latent_multiple import model, pictures
from lessons.chapters.unobservables.latent_multiple.problems import PROBLEMS
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import mean, share_equal, spread

LARGE = 1000
SIZES = (100, 200, 400, 800, 1600)
ORTHOGONAL = {"rho": 0}

LESSON = Experiment[model.Settings, Sample](
    id="latent-multiple",
    folder=Path(__file__).parent,
    position=4,
    model=r"y_m = \beta_{m1}x_1^* + \beta_{m2}x_2^* + u_m, \qquad x_1^* = \alpha_1x_1 + \alpha_2x_2, "
    r"\qquad x_2^* = \alpha_3x_3 + \alpha_4x_4",
    defaults=model.Settings(),
    scenarios={"orthogonal": ORTHOGONAL, "twins": {"rho": 0.99, "alike": 1}, "absent": {"second": 0}},
    draw=draw,
    analyse=model.analyse,
    truth=model.Settings.truth,
    theory=model.theory,
    views={
        "samples": (pictures.diagram, pictures.rays),
        "shortcut": (pictures.loadings, pictures.bias),
        "ridge": (pictures.ridge, pictures.precision),
        "growth": growth_view("beta", "alone", "joint", colours=COLOURS, sizes=SIZES),
    },
    claims=(
        Claim(
            "orthogonal",
            lambda run: share_equal(run["joint", "beta"], run["alone", "beta"]),
            lambda _: 1.0,
            when=lambda s: not s.rho,
            at=(ORTHOGONAL,),
        ),
        tends("alone", ("alone", "beta"), large_n=LARGE),
        is_consistent("centre", ("joint", "beta"), large_n=LARGE),
        Claim(
            "unidentified",
            lambda run: spread(run.extras["second_loading"]),
            lambda _: CAUCHY_SPREAD,
            when=lambda s: not s.second and not s.rho,
            at=({"second": 0, "rho": 0},),
            large_n=LARGE,
        ),
        varies("joint", ("joint", "beta"), large_n=LARGE),
        varies("partialled", ("partialled", "beta"), large_n=LARGE),
        outdoes("ranking", "joint", "partialled", "beta", at=({"alike": 0},), large_n=LARGE),
        Claim(
            "degrees",
            lambda run: mean(run.tests["restrictions"].stat),
            lambda _: (len(model.XS) - 2) * (len(model.YS) - 1),
            when=lambda s: s.second > 0,
            large_n=LARGE,
            mistake=lambda _: (len(model.XS) - 2) * (len(model.YS) - 2),
        ),
    ),
    effort=lambda _: 10,
    questions=(
        Question(
            "orthogonal",
            Figure("alone.beta.median_bias", {"alike": 0, "contrast": 1.5}),
            {"down": below(-0.1), "none": near(0, 0.05), "up": above(0.1)},
            answer="up",
            view="shortcut",
        ),
    ),
    problems=PROBLEMS,
    observed=observed,
)
