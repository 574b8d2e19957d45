from functools import partial
from pathlib import Path

import numpy as np

from lessons.chapters.arma.order_selection import model, pictures
from lessons.chapters.arma.order_selection.problems import PROBLEMS
from lessons.chapters.arma.series import Series
from lessons.montecarlo import Changes, Checkpoints, Claim, Experiment, Figure, Question, above, below
from lessons.montecarlo.measures import TEST_LEVEL, share

MOVING_AVERAGE: Changes = {"family": "ma", "order": 1, "last": 0.7, "spare": 2}
BOTH: Checkpoints = ({}, MOVING_AVERAGE)

LESSON = Experiment[model.Settings, Series](
    id="order-selection",
    folder=Path(__file__).parent,
    position=9,
    model=r"\mathrm{AIC} = -2 \log L + 2k, \qquad \mathrm{BIC} = -2 \log L + k \log n",
    defaults=model.Settings(),
    scenarios={"faint": {"last": 0.15}, "long": {"n": 2000}, "moving_average": MOVING_AVERAGE},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"order": s.order},
    theory=model.theory,
    views={"choices": (pictures.criteria, pictures.choices), "growth": (pictures.cut_off, pictures.hit_rates)},
    claims=(
        Claim(
            "aic",
            partial(pictures.hits, rule="aic"),
            lambda s: s.not_overfitting(2),
            when=lambda s: s.detectable,
            large_n=2000,
            at=BOTH,
            mistake=lambda s: 1.0,
        ),
        Claim(
            "bic",
            partial(pictures.hits, rule="bic"),
            lambda s: s.not_overfitting(np.log(s.n)),
            when=lambda s: s.detectable,
            large_n=2000,
            at=BOTH,
        ),
        Claim(
            "band",
            lambda run: share(run.extras["false_alarm"] > 0, run.extras["false_alarm"]),
            lambda s: TEST_LEVEL,
            large_n=2000,
            at=BOTH,
        ),
        Claim(
            "cut_off",
            partial(pictures.hits, rule="cut_off"),
            lambda s: s.no_false_alarm,
            when=lambda s: s.detectable and s.family == "ar",
            large_n=2000,
            mistake=lambda s: 1 - TEST_LEVEL,
        ),
    ),
    effort=lambda s: 1.5 if s.family == "ar" else 20,
    problems=PROBLEMS,
    questions=(
        Question(
            "long",
            Figure("seen.bic", {"n": 1000, "last": 0.1}),
            {"rarely": below(0.4), "most": (0.5, 0.88), "always": above(0.95)},
            answer="most",
        ),
    ),
)
