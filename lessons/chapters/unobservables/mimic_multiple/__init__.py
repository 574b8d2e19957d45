from pathlib import Path

from lessons.chapters.shared.path_lesson import draw, is_consistent, observed, tends, varies
from lessons.chapters.shared.path_world import Sample
from lessons.chapters.unobservables.mimic_multiple import model, pictures
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, near
from lessons.montecarlo.measures import TEST_LEVEL, rejects

LARGE = 1000
SIMPLE = {"cross": 0}

LESSON = Experiment[model.Settings, Sample](
    id="mimic-multiple",
    folder=Path(__file__).parent,
    position=6,
    model=r"y = \Lambda x^* + u, \quad x^* = A'x + \varepsilon, \quad \operatorname{Var}(\varepsilon) = I "
    r"\qquad\Longrightarrow\qquad \Pi = A\Lambda', \quad \Omega = \Lambda\Lambda' + \Theta",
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
            Figure("test.lr_exploratory", {"cross": 0.6}),
            {"five": near(0.05, 0.04), "half": near(0.5, 0.25), "always": above(0.85)},
            answer="five",
            view="rotation",
        ),
    ),
    observed=observed,
)
