from pathlib import Path

from lessons.chapters.ldv import selection
from lessons.chapters.ldv.sample_selection import model, pictures
from lessons.chapters.ldv.sample_selection.problems import PROBLEMS
from lessons.chapters.ldv.selection import BETA
from lessons.chapters.shared.usual_claims import averages, centres, covers, spreads
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, near
from lessons.montecarlo.measures import TEST_LEVEL, median, rejection
from lessons.montecarlo.observed import only

LARGE = {"large_n": 2000}

LESSON = Experiment[selection.Selection, selection.Sample](
    id="sample-selection",
    folder=Path(__file__).parent,
    position=6,
    model=r"y_i = \alpha + \beta x_i + \varepsilon_i \ \text{ if }\ \gamma_0 + x_i + \pi z_i + v_i > 0, "
    r"\qquad \operatorname{Corr}(\varepsilon_i, v_i) = \rho",
    defaults=selection.Selection(),
    scenarios={"no_exclusion": {"pi": 0}, "independent": {"rho": 0}, "large": {"n": 1000}},
    draw=selection.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": BETA},
    theory=model.theory,
    views={
        "samples": (pictures.sample, pictures.slopes),
        "mechanism": (pictures.errors, pictures.collinearity),
        "precision": (pictures.by_exclusion, pictures.by_correlation),
        "growth": growth_view("beta", "ols", "two_step", "ml"),
    },
    claims=(
        averages("ols", ("ols", "beta"), lambda s: s.ols_limit, mistake=lambda s: BETA, **LARGE),
        centres("two_step", ("two_step", "beta"), lambda s: BETA, **LARGE),
        spreads("two_step_sd", ("two_step", "beta"), lambda s: s.two_step_sd(), **LARGE),
        Claim(
            "corrected",
            lambda run: median(run.se("two_step", "beta")),
            lambda s: s.two_step_sd(),
            mistake=lambda s: s.two_step_sd(corrected=False),
            large_n=2000,
        ),
        centres("ml", ("ml", "beta"), lambda s: BETA, **LARGE),
        spreads("information", ("ml", "beta"), lambda s: s.type2_sds[0], **LARGE),
        covers("covers", ("ml", "beta"), **LARGE),
        Claim(
            "size",
            lambda run: rejection(run.tests["mills"]),
            lambda s: TEST_LEVEL,
            when=lambda s: s.rho == 0,
            at=({"rho": 0},),
            large_n=500,
        ),
    ),
    effort=lambda _: 16,
    questions=(
        Question(
            "no_exclusion",
            Figure("two_step.beta.spread", {"pi": 0}),
            {"same": near(1, 0.25), "wider": (1.8, 6), "lost": above(20)},
            answer="wider",
            over=Figure("two_step.beta.spread"),
        ),
    ),
    observed=only("x", "z", "seen", y="outcome"),
    problems=PROBLEMS,
)
