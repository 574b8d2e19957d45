from pathlib import Path

from lessons.chapters.panel import effects_model
from lessons.chapters.panel.effects_model import BETA
from lessons.chapters.panel.fixed_effects import model, pictures
from lessons.chapters.panel.fixed_effects.problems import PROBLEMS
from lessons.chapters.shared.usual_claims import averages, covers, spreads
from lessons.charts import growth_view
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import mean, share_equal, variance

BOTH: Checkpoints = ({}, {"missing": 0.5})
LARGE = {"large_n": 1500, "at": BOTH}

LESSON = Experiment[model.Settings, effects_model.Sample](
    id="fixed-effects",
    folder=Path(__file__).parent,
    position=1,
    model=r"y_{it} = \alpha_i + \beta x_{it} + \varepsilon_{it}, \qquad "
    r"y_{it} - \bar y_i = \beta\,(x_{it} - \bar x_i) + (\varepsilon_{it} - \bar\varepsilon_i)",
    defaults=model.Settings(),
    scenarios={"unrelated": {"rho": 0}, "two_periods": {"t": 2}, "unbalanced": {"missing": 0.5, "t": 8}},
    draw=effects_model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": BETA, "effect": 0},
    theory=model.theory,
    views={
        "samples": (pictures.own_lines, pictures.slopes),
        "split": (pictures.deviations, pictures.means),
        "effects": (pictures.estimated_effects, pictures.by_units),
        "growth": growth_view("beta", "pooled", "fe"),
    },
    claims=(
        averages("unbiased", ("fe", "beta"), lambda s: BETA, at=BOTH),
        Claim("variance", lambda run: variance(run["fe", "beta"]), lambda s: s.within_variance_of_slope, at=BOTH),
        covers("covers", ("fe", "beta"), at=BOTH),
        Claim(
            "s2",
            lambda run: mean(run.extras["s2"]),
            lambda s: 1,
            at=BOTH,
            mistake=lambda s: 1 - s.n / (s.panel.rows - 1),
        ),
        Claim(
            "dummies",
            lambda run: share_equal(run.extras["dummies"], run.extras["demeaned"], 1e-9),
            lambda s: 1,
            at=BOTH,
        ),
        Claim(
            "effect",
            lambda run: variance(run["fe", "effect"]),
            lambda s: s.effect_variance,
            at=BOTH,
            mistake=lambda s: 1 / s.panel.rows,
        ),
        averages("pooled", ("pooled", "beta"), lambda s: s.limit("pooled"), mistake=lambda s: BETA, **LARGE),
        averages("between", ("between", "beta"), lambda s: s.limit("between"), **LARGE),
        spreads("differences", ("fd", "beta"), lambda s: s.difference_sd, **LARGE),
    ),
    effort=lambda s: 2 * s.t,
    questions=(
        Question(
            "two_periods",
            Figure("fd.beta.sd", {"t": 2}),
            {"smaller": below(0.8), "larger": above(1.25), "same": near(1, 0.18)},
            answer="same",
            over=Figure("fe.beta.sd", {"t": 2}),
        ),
    ),
    problems=PROBLEMS,
    observed=model.observed,
)
