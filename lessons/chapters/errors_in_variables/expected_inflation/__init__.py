from pathlib import Path

from lessons.chapters.errors_in_variables.expected_inflation import model, pictures
from lessons.chapters.errors_in_variables.expected_inflation.problems import PROBLEMS
from lessons.chapters.shared.path_lesson import draw, is_consistent, observed, outdoes, tends, varies
from lessons.chapters.shared.path_world import Sample
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import TEST_LEVEL, rejects

LARGE = 2000
NO_CAUSES = {"signal": 0}

LESSON = Experiment[model.Settings, Sample](
    id="expected-inflation",
    folder=Path(__file__).parent,
    position=5,
    model=r"w = \beta\pi^e + \gamma U + u_1, \qquad i = \phi\pi^e + \kappa V + u_2, "
    r"\qquad s = \pi^e + \delta, \qquad \pi^e = \alpha'x + \varepsilon",
    defaults=model.Settings(),
    scenarios={"trade_off": {"beta": 0.7}, "good_survey": {"var_delta": 0.05}, "no_causes": NO_CAUSES},
    draw=draw,
    analyse=model.analyse,
    truth=model.Settings.truth,
    theory=model.theory,
    views={
        "samples": (pictures.diagram, pictures.long_run),
        "test": (pictures.pass_through, pictures.power),
        "sources": (pictures.profiles, pictures.precision),
        "growth": (pictures.convergence, pictures.rejections),
    },
    claims=(
        tends("proxy", ("proxy", "beta"), large_n=LARGE),
        tends("fisher", ("proxy", "fisher"), large_n=LARGE),
        is_consistent("centre", ("ml", "beta"), at=({}, NO_CAUSES), large_n=LARGE),
        varies("three_stage", ("3sls", "beta"), large_n=LARGE),
        varies("ml", ("ml", "beta"), at=({}, NO_CAUSES), large_n=LARGE),
        outdoes("ranking", "ml", "3sls", "beta", large_n=LARGE),
        Claim("size", lambda run: rejects(run, "ml"), lambda _: TEST_LEVEL, lambda s: s.beta == 1, LARGE),
    ),
    effort=lambda _: 14,
    questions=(
        Question(
            "survey",
            Figure("proxy.beta.median", {"signal": 0, "disturbance": 0.4, "n": 300}),
            {"low": below(0.4), "same": near(0.7, 0.1), "one": above(0.9)},
            answer="low",
        ),
    ),
    problems=PROBLEMS,
    observed=observed,
)
