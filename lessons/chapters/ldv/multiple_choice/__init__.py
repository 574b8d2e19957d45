from pathlib import Path

from lessons.chapters.ldv.multiple_choice import model, pictures
from lessons.chapters.ldv.multiple_choice.problems import PROBLEMS
from lessons.chapters.shared.usual_claims import averages, centres, covers, spreads
from lessons.charts import growth_view
from lessons.montecarlo import Changes, Claim, Experiment, Figure, Question, above, below
from lessons.montecarlo.measures import share_equal

ORDERED: Changes = {"process": "ordered"}
BOTH = {"at": ({}, ORDERED), "large_n": 2000}

LESSON = Experiment[model.Settings, model.Sample](
    id="multiple-choice",
    folder=Path(__file__).parent,
    position=2,
    model=r"P(y = j \mid x) = \Phi(c_j - \beta x) - \Phi(c_{j-1} - \beta x), \qquad "
    r"P(y = j \mid x) = \frac{\exp(\alpha_j + \beta_j x)}{\sum_l \exp(\alpha_l + \beta_l x)}",
    defaults=model.Settings(),
    scenarios={"ordered": ORDERED, "wide": {**ORDERED, "middle": 2, "beta": 1.5}, "large": {"n": 1000}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"chance": s.true_chance, "beta": s.beta},
    theory=model.theory,
    views={
        "samples": (pictures.shares, pictures.predictions),
        "mechanism": (pictures.slices, pictures.odds),
        "growth": growth_view("chance", *model.MODELS, colours=pictures.COLOURS),
    },
    claims=(
        centres("consistent", ("ml", "beta"), lambda s: s.beta, **BOTH),
        spreads("information", ("ml", "beta"), lambda s: s.ml_sd, **BOTH),
        covers("covers", ("ml", "beta"), **BOTH),
        averages(
            "ordered", ("ordered", "chance"), lambda s: s.limit("ordered"), mistake=lambda s: s.true_chance, **BOTH
        ),
        averages("multinomial", ("multinomial", "chance"), lambda s: s.limit("multinomial"), **BOTH),
        Claim(
            "shares", lambda run: share_equal(run.extras["fitted"], run.extras["seen"]), lambda _: 1, at=({"n": 30},)
        ),
    ),
    effort=lambda _: 12,
    questions=(
        Question(
            "ignoring_order",
            Figure("multinomial.chance.rmse", {"process": "ordered"}),
            {"smaller": below(0.8), "close": (0.85, 1.3), "far": above(1.8)},
            answer="close",
            over=Figure("ordered.chance.rmse", {"process": "ordered"}),
        ),
    ),
    problems=PROBLEMS,
)
