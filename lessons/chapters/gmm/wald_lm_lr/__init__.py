from functools import partial
from pathlib import Path

import numpy as np

from lessons.chapters.gmm.wald_lm_lr import model, pictures, problems
from lessons.charts.growth import growth_view, rejection_growth
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, Simulation, below, near
from lessons.montecarlo.measures import Measured, mean, rejects, share_below, share_equal

TRUE_NULL = {"beta": model.NULL}
SIZE_AND_POWER: Checkpoints = (TRUE_NULL, {"beta": 0.52})
SIZES = (20, 40, 100, 250, 600)


def near_the_null(s: model.Settings) -> bool:
    return abs(s.beta - model.NULL) <= 0.1


def per_observation(run: Simulation[model.Settings], test: str) -> Measured:
    return mean(run.tests[test].stat / run.settings.n)


def agreement(run: Simulation[model.Settings]) -> Measured:
    """The gap between the statistics grows with their size, so it is measured relative to 1 + D."""
    gap = np.ptp([run.tests[name].stat for name in ("wald", "lm", "distance")], axis=0)
    return share_below(gap / (1 + run.tests["distance"].stat), 0.1)


def its_limit(s: model.Settings, test: str) -> float:
    return model.limits_per_observation(s.beta)[test]


LESSON = Experiment[model.Settings, model.Sample](
    id="wald-lm-lr",
    folder=Path(__file__).parent,
    position=4,
    model=r"y_i = e^{\beta x_i} + u_i, \qquad H_0\colon \beta = 0.5",
    defaults=model.Settings(),
    scenarios={"true_null": TRUE_NULL, "local": {"n": 2000, "beta": 0.55}, "bent_back": {"bend": -4}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": s.beta},
    theory=model.theory,
    views={
        "curve": (pictures.one_curve, pictures.statistics),
        "size": (pictures.size_by_writing, pictures.size_by_n),
        "power": (pictures.power,),
        "growth": (
            rejection_growth(*model.TESTS, colours=pictures.COLOURS, sizes=SIZES),
            growth_view("beta", "two_step", sizes=SIZES)[0],
        ),
    },
    claims=(
        *(
            Claim[model.Settings](
                name, partial(rejects, test=name), lambda s: s.power, large_n=20_000, at=SIZE_AND_POWER
            )
            for name in ("wald", "lm", "distance")
        ),
        Claim(
            "distance_scale",
            lambda run: mean(run.tests["distance"].stat),
            lambda s: 1 + s.noncentrality,
            when=near_the_null,
            large_n=20_000,
            at=SIZE_AND_POWER,
            mistake=lambda s: 2 * (1 + s.noncentrality),
        ),
        Claim(
            "lm_scale",
            lambda run: mean(run.tests["lm"].stat),
            lambda s: 1.0,
            when=lambda s: s.beta == model.NULL,
            large_n=20_000,
            at=(TRUE_NULL,),
            # The multiplier's middle matrix, inverted.
            mistake=lambda s: model.information(model.NULL) ** 2,
        ),
        Claim(
            "equivalent", agreement, lambda s: 1.0, when=lambda s: s.beta == model.NULL, large_n=20_000, at=(TRUE_NULL,)
        ),
        Claim("lm_invariant", lambda run: share_equal(run.extras["rewritten_lm"], run.tests["lm"].stat), lambda s: 1.0),
        Claim(
            "distance_invariant",
            lambda run: share_equal(run.extras["rewritten_distance"], run.tests["distance"].stat),
            lambda s: 1.0,
        ),
        *(
            Claim[model.Settings](
                f"{name}_diverges",
                partial(per_observation, test=name),
                partial(its_limit, test=name),
                when=lambda s: not near_the_null(s),
                large_n=5000,
            )
            for name in ("wald", "lm", "distance")
        ),
        Claim(
            "flat_restriction",
            lambda run: mean(run.tests["rewritten"].stat),
            lambda s: 1 / s.exponent**2,
            when=lambda s: s.beta == model.NULL,
            large_n=3000,
            at=({**TRUE_NULL, "bend": 0, "exponent": 2},),
            mistake=lambda s: 1.0,
        ),
    ),
    effort=lambda s: 15,
    questions=(
        Question(
            "rewritten",
            Figure("test.rewritten", {"bend": 8}),
            {"far": below(0.5), "slightly": (0.8, 0.97), "same": near(1, 0.02)},
            answer="far",
            over=Figure("test.wald", {"bend": 8}),
        ),
    ),
    problems=problems.PROBLEMS,
)
