from functools import partial
from pathlib import Path

import numpy as np

from lessons.chapters.arma.series import Series
from lessons.chapters.arma.vector_processes import model, pictures
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, near
from lessons.montecarlo.measures import TEST_LEVEL, mean, median, rejection, sd

FEEDBACK = {"a21": 0.5}

LESSON = Experiment[model.Settings, Series](
    id="vector-processes",
    folder=Path(__file__).parent,
    position=3,
    model=r"y_{1t} = a_{11} y_{1,t-1} + a_{12} y_{2,t-1} + \varepsilon_{1t}, \qquad "
    r"y_{2t} = a_{21} y_{1,t-1} + a_{22} y_{2,t-1} + \varepsilon_{2t}",
    defaults=model.Settings(),
    scenarios={"one_way": {"a21": 0}, "feedback": FEEDBACK, "cycle": {"a11": 0.8, "a12": 0.5, "a21": -0.5, "a22": 0.8}},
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
        Claim("variance", lambda run: mean(run.extras["together"]), lambda s: s.gamma0[0, 1], at=({}, FEEDBACK)),
        Claim(
            "lead",
            lambda run: mean(run.extras["second_leads"]),
            lambda s: s.gamma1[0, 1],
            mistake=lambda s: s.gamma1[1, 0],
        ),
        Claim("spread", lambda run: sd(run["ols", "a12"]), lambda s: s.slope_sd(0, 1), large_n=3000),
        Claim(
            "response",
            lambda run: median(run.extras["responses"][:, 3, 0, 1]),
            lambda s: np.linalg.matrix_power(s.matrix, 3)[0, 1],
            large_n=10_000,
            mistake=lambda s: s.a12**3,
        ),
        Claim(
            "granger",
            lambda run: rejection(run.tests["granger"]),
            lambda s: TEST_LEVEL,
            when=lambda s: s.a21 == 0,
            large_n=1000,
            at=({"a21": 0},),
        ),
    ),
    effort=lambda s: 1.5,
    questions=(
        Question(
            "one_way",
            Figure("test.granger", {"a12": 0.5, "a21": 0, "n": 500}),
            {"five": near(0.05, 0.04), "half": near(0.5, 0.25), "always": above(0.85)},
            answer="five",
            view="leads",
        ),
    ),
)
