from pathlib import Path

from lessons.chapters.nonparametric.single_index import model, pictures
from lessons.chapters.nonparametric.single_index.problems import PROBLEMS
from lessons.chapters.shared.usual_claims import centres, spreads
from lessons.charts import growth_view
from lessons.montecarlo import Experiment, Figure, Question, above, below, near
from lessons.montecarlo.observed import only

NORMAL = {"design": "normal"}
LARGE = 1000


def normal(s: model.Settings) -> bool:
    return s.design == "normal"


LESSON = Experiment[model.Settings, model.Sample](
    id="single-index",
    folder=Path(__file__).parent,
    position=7,
    model=r"y_i = G(x_{1i} + \theta x_{2i}) + \varepsilon_i, \qquad "
    r"\hat\theta = \arg\min_\theta \sum_i \big(y_i - \hat G_{-i}(x_{1i} + \theta x_{2i})\big)^2",
    defaults=model.Settings(),
    scenarios={"normal": NORMAL, "valley": {**NORMAL, "link": "valley"}, "step": {"link": "step"}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"theta": s.theta},
    theory=model.theory,
    views={
        "samples": (pictures.along_the_index, pictures.ratios),
        "direction": (pictures.from_above, pictures.every_direction),
        "growth": growth_view("theta", *model.ESTIMATORS, colours=pictures.COLOURS),
    },
    claims=(
        centres("ichimura", ("ichimura", "theta"), lambda s: s.theta, at=({}, NORMAL), large_n=LARGE),
        spreads("spread", ("ichimura", "theta"), lambda s: s.ichimura_sd, when=normal, at=(NORMAL,), large_n=LARGE),
        centres(
            "derivative",
            ("average_derivative", "theta"),
            lambda s: s.theta,
            when=lambda s: normal(s) and s.monotone,
            at=(NORMAL,),
            large_n=LARGE,
        ),
        centres(
            "ols",
            ("ols", "theta"),
            lambda s: s.ols_limit,
            when=lambda s: s.monotone,
            at=({}, NORMAL),
            large_n=LARGE,
            mistake=lambda s: s.theta,
        ),
    ),
    effort=lambda _: 40,
    questions=(
        Question(
            "normal",
            Figure("ols.theta.median", {"theta": 0, "link": "step"}),
            {"truth": near(0, 0.06), "flat": below(-0.1), "steep": above(0.1)},
            answer="truth",
        ),
    ),
    observed=only("y", x1="first", x2="second"),
    problems=PROBLEMS,
)
