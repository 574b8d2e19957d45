from pathlib import Path

from lessons.chapters.errors_in_variables.eiv_system import model, pictures
from lessons.chapters.errors_in_variables.eiv_system.problems import PROBLEMS
from lessons.chapters.shared.path_lesson import draw, is_consistent, observed, outdoes, tends, varies
from lessons.chapters.shared.path_pictures import COLOURS
from lessons.chapters.shared.path_world import Sample
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, below, near
from lessons.montecarlo.measures import TEST_LEVEL, rejects

LARGE = 3000
SIZES = (100, 200, 400, 800, 1600)

LESSON = Experiment[model.Settings, Sample](
    id="eiv-system",
    folder=Path(__file__).parent,
    position=4,
    model=r"y_1 = b_{12}y_2 + \gamma_{11}x_1^* + \gamma_{12}x_2 + u_1, \quad "
    r"y_2 = b_{21}y_1 + \gamma_{23}x_3 + \gamma_{24}x_4 + u_2, \quad x_1 = x_1^* + \delta",
    defaults=model.Settings(),
    scenarios={"unrelated": {"rho": 0}, "no_outside": {"outside": 0}, "nothing": {"outside": 0, "inside": 0}},
    draw=draw,
    analyse=model.analyse,
    truth=model.Settings.truth,
    theory=model.theory,
    views={
        "samples": (pictures.diagram, pictures.mismeasured),
        "contagion": (pictures.clean, pictures.contagion),
        "auxiliary": (pictures.ridge, pictures.precision),
        "growth": growth_view("gamma", "naive", "3sls", "fiml", colours=COLOURS, sizes=SIZES),
    },
    claims=(
        tends("naive", ("naive", "gamma"), large_n=LARGE),
        tends("contagion", ("naive", "clean"), large_n=LARGE),
        is_consistent("centre", ("fiml", "gamma"), large_n=LARGE),
        varies("three_stage", ("3sls", "gamma"), large_n=LARGE),
        varies("fiml", ("fiml", "gamma"), large_n=LARGE),
        outdoes("ranking", "3sls", "2sls", "clean", large_n=LARGE),
        outdoes("choice", "3sls", "inside", "clean", large_n=LARGE),
        Claim("size", lambda run: rejects(run, "sargan_3sls"), lambda _: TEST_LEVEL, lambda s: s.outside > 0, LARGE),
    ),
    effort=lambda _: 16,
    questions=(
        Question(
            "contagion",
            Figure("naive.clean.median", {"var_delta": 1.5, "n": 500}),
            {"lost": below(0.4), "off": (0.45, 0.57), "truth": near(0.6, 0.02)},
            answer="off",
            view="contagion",
        ),
    ),
    problems=PROBLEMS,
    observed=observed,
)
