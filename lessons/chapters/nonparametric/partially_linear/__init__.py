from pathlib import Path

from lessons.chapters.nonparametric.partially_linear import model, pictures
from lessons.chapters.nonparametric.partially_linear.model import BETA
from lessons.chapters.nonparametric.partially_linear.problems import PROBLEMS
from lessons.chapters.shared.usual_claims import averages, covers, spreads
from lessons.montecarlo import Experiment, Figure, Question, above, below

LARGE = 2000
NARROW = {"when": lambda s: s.smoothing <= 1, "large_n": LARGE}

LESSON = Experiment[model.Settings, model.Sample](
    id="partially-linear",
    folder=Path(__file__).parent,
    position=6,
    model=r"y_i = \beta x_i + g(z_i) + \varepsilon_i \qquad\Longrightarrow\qquad "
    r"y_i - E(y \mid z_i) = \beta\,\big(x_i - E(x \mid z_i)\big) + \varepsilon_i",
    defaults=model.Settings(),
    scenarios={"unrelated": {"link": 0}, "oversmoothed": {"smoothing": 4}, "large": {"n": 1000}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": BETA, "peak": s.peak},
    theory=model.theory,
    views={
        "samples": (pictures.the_curve, pictures.slopes),
        "steps": (pictures.first_step, pictures.second_step),
        "smoothing": (pictures.left_over, pictures.by_smoothing),
        "growth": (pictures.closing_in, pictures.rates),
    },
    claims=(
        covers("oracle", ("oracle", "beta"), at=({"n": 20},)),
        averages("ols", ("ols", "beta"), lambda s: s.ols_limit, large_n=LARGE, mistake=lambda s: BETA),
        averages(
            "robinson", ("robinson", "beta"), lambda s: s.smoothed_limit, at=({}, {"smoothing": 5}), large_n=LARGE
        ),
        spreads("root_n", ("robinson", "beta"), lambda s: s.sd, **NARROW),
        covers("covers", ("robinson", "beta"), **NARROW),
        averages(
            "curve", ("local_linear", "peak"), lambda s: s.peak + s.curve_bias, mistake=lambda s: s.peak, **NARROW
        ),
    ),
    effort=lambda _: 8,
    questions=(
        Question(
            "oracle",
            Figure("robinson.beta.sd", {"n": 300, "link": 2}),
            {"same": (0.85, 1.25), "smaller": below(0.8), "larger": above(1.5)},
            answer="same",
            over=Figure("robinson.beta.sd", {"n": 300, "link": 0}),
        ),
    ),
    problems=PROBLEMS,
)
