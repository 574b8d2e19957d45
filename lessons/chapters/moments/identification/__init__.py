from pathlib import Path

from lessons.chapters.moments.identification import model, pictures, problems
from lessons.charts import growth_view
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, above, below
from lessons.montecarlo.measures import mean, median, share_equal, spread
from lessons.montecarlo.observed import only

TOO_FEW, EXACT, NO_RANK = {"instruments": 1}, {"instruments": 2}, {"angle": 0}
SURPLUS: Checkpoints = ({}, {"instruments": 5})

LESSON = Experiment[model.Settings, model.Sample](
    id="identification",
    folder=Path(__file__).parent,
    position=2,
    model=r"\bar g(b) = \tfrac1n \textstyle\sum_i z_i (y_i - b_1 x_{1i} - b_2 x_{2i}), \qquad "
    r"Q_n(b) = \bar g(b)' W \bar g(b)",
    defaults=model.Settings(),
    scenarios={"too_few": TOO_FEW, "exact": EXACT, "no_rank": NO_RANK},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta1": 1.0, "beta2": 1.0, "total": 2.0},
    theory=model.theory,
    views={
        "surface": (pictures.surface, pictures.conditions),
        "estimates": (pictures.cloud, pictures.first_coefficient),
        "growth": growth_view("beta1", "gmm", colours=pictures.COLOURS),
    },
    claims=(
        Claim(
            "zero",
            lambda run: share_equal(run.extras["objective"], 0.0),
            lambda s: 1.0,
            when=lambda s: s.instruments <= 2,
            at=(TOO_FEW, EXACT),
        ),
        Claim(
            "left_over",
            lambda run: mean(run.extras["objective"]),
            lambda s: s.instruments - 2,
            when=lambda s: s.clearly_identified and s.instruments > 2,
            large_n=1000,
            at=SURPLUS,
            mistake=lambda s: s.instruments,
        ),
        Claim(
            "spread",
            lambda run: spread(run["gmm", "beta1"]),
            lambda s: s.sd,
            when=lambda s: s.clearly_identified,
            large_n=1000,
            at=({}, EXACT),
        ),
        Claim(
            "total",
            lambda run: median(run["gmm", "total"]),
            lambda s: 2.0,
            large_n=3000,
            at=(TOO_FEW, NO_RANK),
        ),
        Claim(
            "no_rank",
            lambda run: median(run["gmm", "beta1"]),
            lambda s: 1 + model.RHO / 2,
            when=lambda s: s.instruments > 1 and not s.identified,
            large_n=3000,
            at=(NO_RANK,),
            mistake=lambda s: 1.0,
        ),
    ),
    effort=lambda s: 2,
    questions=(
        Question(
            "no_rank",
            Figure("gmm.beta1.spread", {"angle": 5, "n": 1800}),
            {"shrinks": below(0.5), "same": (0.6, 1.5), "grows": above(2)},
            answer="same",
            over=Figure("gmm.beta1.spread", {"angle": 15, "n": 200}),
        ),
    ),
    observed=only("y", "X", "Z"),
    problems=problems.PROBLEMS,
)
