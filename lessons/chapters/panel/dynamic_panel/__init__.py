from pathlib import Path

from lessons.chapters.panel.dynamic_panel import model, pictures
from lessons.chapters.panel.dynamic_panel.problems import PROBLEMS
from lessons.chapters.panel.effects_model import long_table
from lessons.chapters.shared.usual_claims import averages, centres, covers, spreads
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import TEST_LEVEL, rejection

LARGE = 2000
SHORT = {"t": 2, "gamma": 0}
WITH_X = {"t": 3, "beta": 1}
PURE = {"when": lambda s: s.beta == 0, "large_n": LARGE}

LESSON = Experiment[model.Settings, model.Sample](
    id="dynamic-panel",
    folder=Path(__file__).parent,
    position=5,
    model=r"y_{it} = \alpha_i + \gamma y_{i,t-1} + \beta x_{it} + \varepsilon_{it}, \qquad "
    r"\operatorname{plim} \hat\gamma_{FE} - \gamma \approx -\frac{1 + \gamma}{T - 1} \quad (\beta = 0,\ T \gg 1)",
    defaults=model.Settings(),
    scenarios={"many_units": {"n": 1000}, "many_periods": {"t": 20}, "persistent": {"gamma": 0.9}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"gamma": s.gamma},
    theory=model.theory,
    views={
        "samples": (pictures.paths, pictures.estimates),
        "why": (pictures.demeaned_error, pictures.first_stage),
        "bias": (pictures.by_periods, pictures.by_persistence),
        "growth": growth_view("gamma", "fe", "arellano_bond", colours=pictures.COLOURS),
    },
    claims=(
        averages(
            "nickell",
            ("fe", "gamma"),
            lambda s: s.limit("fe"),
            at=({}, SHORT, WITH_X),
            large_n=LARGE,
            mistake=lambda s: s.gamma - (1 + s.gamma) / (s.t - 1),
        ),
        averages("pooled", ("pooled", "gamma"), lambda s: s.limit("pooled"), at=(WITH_X,), large_n=5000),
        centres("anderson_hsiao", ("anderson_hsiao", "gamma"), lambda s: s.gamma, at=({}, WITH_X), large_n=LARGE),
        spreads("anderson_hsiao_sd", ("anderson_hsiao", "gamma"), lambda s: s.sd("anderson_hsiao"), **PURE),
        centres("arellano_bond", ("arellano_bond", "gamma"), lambda s: s.gamma, at=(SHORT,), large_n=LARGE),
        spreads("arellano_bond_sd", ("arellano_bond", "gamma"), lambda s: s.sd("arellano_bond"), **PURE),
        covers("covers", ("arellano_bond", "gamma"), at=({}, WITH_X), large_n=LARGE),
        Claim(
            "second_order",
            lambda run: rejection(run.tests["second_order"]),
            lambda s: TEST_LEVEL,
            when=lambda s: s.t > 3,
            large_n=LARGE,
        ),
        Claim(
            "hansen_j",
            lambda run: rejection(run.tests["hansen_j"]),
            lambda s: TEST_LEVEL,
            when=lambda s: 1 < len(s.instruments) < s.n - 1,
            large_n=LARGE,
        ),
    ),
    effort=lambda s: 3 * s.t,
    questions=(
        Question(
            "no_dynamics",
            Figure("fe.gamma.mean", {"gamma": 0, "t": 4}),
            {"negative": below(-0.1), "zero": near(0, 0.05), "positive": above(0.1)},
            answer="negative",
        ),
        Question(
            "many_units",
            Figure("fe.gamma.coverage", {"n": 150, "t": 20}),
            {"usually": above(0.8), "half": near(0.5, 0.2), "never": below(0.1)},
            answer="never",
        ),
    ),
    problems=PROBLEMS,
    observed=lambda sample, s: long_table(y=sample.y, **({"x": sample.x} if s.beta else {})),
)
