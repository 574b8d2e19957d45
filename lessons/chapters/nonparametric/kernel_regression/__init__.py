from pathlib import Path

import numpy as np

from lessons.chapters.nonparametric.kernel_regression import model, pictures
from lessons.chapters.nonparametric.kernel_regression.problems import PROBLEMS
from lessons.chapters.shared.usual_claims import averages, centres, covers, spreads
from lessons.charts import growth_view
from lessons.montecarlo import Changes, Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import mean, share_below

SLOPE: Changes = {"curve": "line", "design": "crowded", "point": 0.5}
LINE: Changes = {"curve": "line"}
LARGE = 2000
BOTH = {"at": ({}, SLOPE), "large_n": LARGE}


def straight(s: model.Settings) -> bool:
    return s.curve == "line"


LESSON = Experiment[model.Settings, model.Sample](
    id="kernel-regression",
    folder=Path(__file__).parent,
    position=5,
    model=r"y_i = m(x_i) + \varepsilon_i, \qquad \hat m(x) = \hat a, \qquad "
    r"\min_{a,\,b} \sum_i K\!\left(\frac{x_i - x}{h}\right) \big(y_i - a - b\,(x_i - x)\big)^2",
    defaults=model.Settings(),
    scenarios={"peak": {"point": 0.25}, "crowded": {**SLOPE, "h": 0.15}, "narrow": {"h": 0.02}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"height": s.height},
    theory=model.theory,
    views={
        "samples": (pictures.curves, pictures.heights),
        "bias": (pictures.one_window, pictures.biases),
        "bandwidth": (pictures.by_bandwidth, pictures.criterion),
        "growth": growth_view("height", *model.ESTIMATORS),
    },
    claims=(
        Claim(
            "lines",
            lambda run: share_below(run.error("local_linear", "height"), 0),
            lambda s: 0.5,
            straight,
            at=({**LINE, "n": 30},),
        ),
        averages(
            "nadaraya_watson",
            ("nadaraya_watson", "height"),
            lambda s: s.limit("nadaraya_watson"),
            mistake=lambda s: s.height,
            **BOTH,
        ),
        Claim(
            "edge",
            lambda run: mean(run.error("nadaraya_watson", "height")),
            lambda s: 4 * s.h * np.sqrt(2 / np.pi),
            when=lambda s: straight(s) and s.design == "even" and s.point == 0 and s.h <= 0.2,
            at=(LINE,),
            large_n=LARGE,
        ),
        centres("local_linear", ("local_linear", "height"), lambda s: s.limit("local_linear"), **BOTH),
        spreads("nadaraya_watson_sd", ("nadaraya_watson", "height"), lambda s: s.sd("nadaraya_watson"), **BOTH),
        spreads("local_linear_sd", ("local_linear", "height"), lambda s: s.sd("local_linear"), **BOTH),
        covers("covers", ("local_linear", "height"), when=straight, at=(SLOPE, LINE), large_n=LARGE),
    ),
    effort=lambda _: 12,
    questions=(
        Question(
            "crowded",
            Figure(
                "nadaraya_watson.height.rmse", {"curve": "line", "design": "crowded", "point": 0.5, "h": 0.15, "n": 500}
            ),
            {"smaller": below(0.9), "same": near(1, 0.09), "larger": above(2)},
            answer="larger",
            over=Figure(
                "local_linear.height.rmse", {"curve": "line", "design": "crowded", "point": 0.5, "h": 0.15, "n": 500}
            ),
        ),
    ),
    problems=PROBLEMS,
)
