from pathlib import Path

from lessons.chapters.shared.path_lesson import draw, is_consistent, observed, tends, varies
from lessons.chapters.shared.path_pictures import COLOURS
from lessons.chapters.shared.path_world import Sample
from lessons.chapters.unobservables.mimic_multiple import model, pictures
from lessons.chapters.unobservables.mimic_multiple.problems import PROBLEMS
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, near
from lessons.montecarlo.measures import TEST_LEVEL, rejects

LARGE = 1000
SIZES = (200, 400, 800, 1600)
SIMPLE = {"cross": 0}

LESSON = Experiment[model.Settings, Sample](
    id="mimic-multiple",
    folder=Path(__file__).parent,
    position=6,
    model=r"y_m = \lambda_{m1}x_1^* + \lambda_{m2}x_2^* + u_m, "
    r"\qquad x_1^* = \alpha_1x_1 + \alpha_2x_2 + \varepsilon_1, "
    r"\qquad x_2^* = \alpha_3x_3 + \alpha_4x_4 + \varepsilon_2",
    defaults=model.Settings(),
    scenarios={"simple": SIMPLE, "no_causes": {"signal": 0}, "heywood": {"n": 40, "noise": 1}},
    draw=draw,
    analyse=model.analyse,
    truth=model.Settings.truth,
    theory=model.theory,
    views={
        "samples": (pictures.diagram, pictures.cross_loadings),
        "rotation": (pictures.plane, pictures.turning),
        "zeros": (pictures.own_loadings, pictures.power),
        "growth": growth_view("cross", "ml", "exploratory", colours=COLOURS, sizes=SIZES),
    },
    claims=(
        is_consistent("centre", ("ml", "cross"), large_n=LARGE),
        varies("ml", ("ml", "cross"), large_n=LARGE),
        tends("varimax", ("exploratory", "cross"), large_n=LARGE),
        varies("confirmatory", ("confirmatory", "own"), at=(SIMPLE,), large_n=LARGE),
        Claim("size", lambda run: rejects(run, "lr_ml"), lambda _: TEST_LEVEL, lambda s: s.signal > 0, LARGE),
        Claim("blind", lambda run: rejects(run, "lr_exploratory"), lambda _: TEST_LEVEL, large_n=LARGE),
    ),
    effort=lambda _: 40,
    questions=(
        Question(
            "blind",
            Figure("test.lr_ml", {"cross": 0.6, "signal": 0}),
            {"five": near(0.05, 0.04), "half": near(0.5, 0.25), "always": above(0.85)},
            answer="five",
            view="rotation",
        ),
    ),
    problems=PROBLEMS,
    observed=observed,
)
