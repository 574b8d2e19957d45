from pathlib import Path

from lessons.chapters.gmm.efficient_gmm import model, pictures, problems
from lessons.chapters.shared.usual_claims import covers
from lessons.charts import growth_view
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import mean, median, spread

STRONG: Checkpoints = ({"instruments": 4, "strength": 1},)

LESSON = Experiment[model.Settings, model.Sample](
    id="efficient-gmm",
    folder=Path(__file__).parent,
    position=1,
    model=r"y_i = \beta x_i + u_i, \qquad \bar g(b) = \tfrac1n \textstyle\sum_i z_i (y_i - b x_i), \qquad "
    r"\min_b\ \bar g(b)' \hat S^{-1} \bar g(b)",
    defaults=model.Settings(),
    scenarios={"many": {"instruments": 16}, "few": {"instruments": 2}, "large": {"n": 1000}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": model.BETA},
    theory=model.theory,
    views={
        "samples": (pictures.objectives, pictures.estimates),
        "instruments": (pictures.biases, pictures.coverages),
        "growth": growth_view("beta", "two_step", "cue"),
    },
    claims=(
        Claim("two_step", lambda run: spread(run["from_identity", "beta"]), lambda s: s.sd, large_n=3000, at=STRONG),
        Claim("cue", lambda run: spread(run["cue", "beta"]), lambda s: s.sd, large_n=3000, at=STRONG),
        Claim("centred", lambda run: median(run["cue", "beta"]), lambda s: model.BETA, large_n=500),
        Claim(
            "gap",
            lambda run: mean(run["two_step", "beta"] - run["cue", "beta"]),
            lambda s: s.bias_gap,
            large_n=3000,
            at=STRONG,
            mistake=lambda s: 0.0,
        ),
        Claim(
            "iterating",
            lambda run: mean(run["iterated", "beta"] - run["cue", "beta"]),
            lambda s: s.bias_gap,
            large_n=3000,
            at=STRONG,
            mistake=lambda s: 0.0,
        ),
        covers("covers", ("two_step", "beta"), large_n=3000, at=STRONG),
    ),
    effort=lambda s: 2.5 * s.instruments,
    questions=(
        Question(
            "many",
            Figure("two_step.beta.median_bias", {"n": 200, "instruments": 16}),
            {"half": below(0.6), "same": near(1, 0.3), "double": above(1.5)},
            answer="same",
            over=Figure("two_step.beta.median_bias", {"n": 100, "instruments": 8}),
            view="instruments",
        ),
    ),
    problems=problems.PROBLEMS,
)
