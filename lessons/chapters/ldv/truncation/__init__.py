from pathlib import Path

from lessons.chapters.ldv.truncation import model, pictures
from lessons.chapters.ldv.truncation.problems import PROBLEMS
from lessons.chapters.shared.usual_claims import averages, centres, covers, spreads
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import mean

LARGE = {"large_n": 3000, "at": ({}, {"lost": 0.7, "beta": 2})}
SMALL = ({"n": 30},)

LESSON = Experiment[model.Settings, model.Sample](
    id="truncation",
    folder=Path(__file__).parent,
    position=4,
    model=r"y_i = \beta x_i + \sigma\varepsilon_i, \qquad "
    r"E(y \mid x,\ y > c) = \beta x + \sigma\,\lambda\!\left(\frac{c - \beta x}{\sigma}\right), "
    r"\qquad \lambda(t) = \frac{\phi(t)}{1 - \Phi(t)}",
    defaults=model.Settings(),
    scenarios={"most_lost": {"lost": 0.8}, "tight": {"sigma": 0.3}, "large": {"n": 2000}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": s.beta},
    theory=model.theory,
    views={
        "samples": (pictures.cut_from_below, pictures.slopes),
        "mills": (pictures.cut_bell, pictures.mills_ratio),
        "harmless": (pictures.cut_from_the_side, pictures.by_share),
        "growth": growth_view("beta", "ols", "ml"),
    },
    claims=(
        Claim("mean", lambda run: mean(run.extras["mean"]), lambda s: s.sd_y * s.hazard, at=SMALL, mistake=lambda s: 0),
        Claim("variance", lambda run: mean(run.extras["variance"]), lambda s: s.sd_y**2 * s.kept_variance, at=SMALL),
        averages("harmless", ("ols_on_x", "beta"), lambda s: s.beta, at=SMALL, mistake=lambda s: s.limit("ols")),
        averages(
            "flattened", ("ols", "beta"), lambda s: s.limit("ols"), mistake=lambda s: s.beta * (1 - s.lost), **LARGE
        ),
        centres("consistent", ("ml", "beta"), lambda s: s.beta, **LARGE),
        spreads("information", ("ml", "beta"), lambda s: s.ml_sd, **LARGE),
        covers("covers", ("ml", "beta"), **LARGE),
    ),
    effort=lambda _: 6,
    questions=(
        Question(
            "on_x",
            Figure("ols_on_x.beta.sd", {"lost": 0.8}),
            {"flat": below(1.25), "truth": near(2, 0.7), "steep": above(3)},
            answer="truth",
            over=Figure("ols_on_x.beta.sd", {"lost": 0.05}),
            view="harmless",
        ),
    ),
    problems=PROBLEMS,
)
