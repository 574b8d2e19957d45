from functools import partial
from pathlib import Path

import numpy as np

from lessons.chapters.arma.series import Series
from lessons.chapters.arma.vector_processes import model, pictures
from lessons.chapters.arma.vector_processes.problems import PROBLEMS
from lessons.charts import growth_view
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, above, near
from lessons.montecarlo.measures import TEST_LEVEL, mean, median, rejection, sd

FEEDBACK = {"a21": 0.5}
MIXED = {"theta": 0.5, "theta12": 0.6}
MOVING_AVERAGE = {"a11": 0, "a12": 0, "a21": 0, "a22": 0} | MIXED
KINDS: Checkpoints = ({}, MIXED, MOVING_AVERAGE)

LESSON = Experiment[model.Settings, Series](
    id="vector-processes",
    folder=Path(__file__).parent,
    position=4,
    model=r"y_t = A y_{t-1} + \varepsilon_t + \Theta \varepsilon_{t-1}, \qquad "
    r"A = \begin{pmatrix} a_{11} & a_{12} \\ a_{21} & a_{22} \end{pmatrix}, \qquad "
    r"\Theta = \begin{pmatrix} \theta & \theta_{12} \\ 0 & \theta \end{pmatrix}",
    defaults=model.Settings(),
    scenarios={
        "one_way": {"a21": 0},
        "feedback": FEEDBACK,
        "cycle": {"a11": 0.8, "a12": 0.5, "a21": -0.5, "a22": 0.8},
        "moving_average": MOVING_AVERAGE,
    },
    draw=model.draw,
    analyse=model.analyse,
    truth=model.truth,
    theory=model.theory,
    views={
        "stability": (pictures.paths, pictures.eigenvalues),
        "responses": tuple(partial(pictures.responses, shock=shock) for shock in (0, 1)),
        "leads": (pictures.cross_correlations, pictures.spillover),
        "growth": growth_view("a12", "ols"),
    },
    claims=(
        Claim("variance", lambda run: mean(run.extras["together"]), lambda s: s.gamma0[0, 1], at=(*KINDS, FEEDBACK)),
        Claim(
            "lead",
            lambda run: mean(run.extras["second_leads"]),
            lambda s: s.gamma1[0, 1],
            at=KINDS,
            mistake=lambda s: s.gamma1[1, 0],
        ),
        Claim(
            "recursion",
            lambda run: mean(run.extras["second_leads_by_two"]),
            lambda s: (s.matrix @ s.gamma1)[0, 1],
            at=KINDS,
        ),
        Claim(
            "limit",
            lambda run: median(run["ols", "a12"]),
            lambda s: s.ols_limit[0, 1],
            large_n=3000,
            at=({}, MIXED),
            mistake=lambda s: s.a12,
        ),
        Claim(
            "spread",
            lambda run: sd(run["ols", "a12"]),
            lambda s: s.slope_sd(0, 1),
            when=lambda s: s.is_var,
            large_n=3000,
        ),
        Claim(
            "response",
            lambda run: median(run.extras["responses"][:, 3, 0, 1]),
            lambda s: np.linalg.matrix_power(s.matrix, 3)[0, 1],
            when=lambda s: s.is_var,
            large_n=10_000,
            mistake=lambda s: s.a12**3,
        ),
        Claim(
            "granger",
            lambda run: rejection(run.tests["granger"]),
            lambda s: TEST_LEVEL,
            when=lambda s: s.a21 == 0 and s.is_var,
            large_n=1000,
            at=({"a21": 0},),
        ),
    ),
    problems=PROBLEMS,
    effort=lambda s: 1.5,
    questions=(
        Question(
            "one_way",
            Figure("test.granger", {"a12": 0.5, "a21": 0, "theta": 0.8, "n": 1000}),
            {"always": above(0.85), "half": near(0.5, 0.25), "five": near(0.05, 0.04)},
            answer="always",
            view="leads",
        ),
    ),
)
