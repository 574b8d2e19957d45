from pathlib import Path

from lessons.chapters.iv.linear_iv import BETA, Sample
from lessons.chapters.iv.wu_hausman import model, pictures
from lessons.chapters.iv.wu_hausman.problems import PROBLEMS
from lessons.charts import growth_view
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import TEST_LEVEL, mean, median, rejection, spread

SIZE_AND_POWER: Checkpoints = ({}, {"rho": 0.5})

LESSON = Experiment[model.Settings, Sample](
    id="wu-hausman",
    folder=Path(__file__).parent,
    position=8,
    model=r"H = (b_{IV} - b)^2 \big/ \{\widehat{\operatorname{Var}}(b_{IV}) - \widehat{\operatorname{Var}}(b)\} "
    r"\xrightarrow{d} \chi^2(1) \qquad H_0: \operatorname{Cov}(x, u) = 0",
    defaults=model.Settings(),
    scenarios={
        "endogenous": {"rho": 0.6},
        "weak": {"rho": 0.6, "pi": 0.1},
        "crowded": {"rho": 0.6, "exogenous": 6},
    },
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": BETA},
    theory=model.theory,
    views={
        "samples": (pictures.sample, pictures.contrast),
        "degrees": (pictures.null_distribution, pictures.size),
        "power": (pictures.power, pictures.power_growth),
        "growth": growth_view("beta", "ols", "iv"),
    },
    claims=(
        Claim(
            "regression",
            lambda run: rejection(run.tests["regression"]),
            lambda s: s.regression_power,
            when=lambda s: s.is_homoskedastic,
            at=SIZE_AND_POWER,
        ),
        Claim(
            "s2_ols",
            lambda run: rejection(run.tests["s2_ols"]),
            lambda s: s.contrast_power(1),
            when=lambda s: s.is_homoskedastic,
            at=(*SIZE_AND_POWER, {"rho": 0.9, "pi": 0.1}),
        ),
        Claim(
            "wrong_df",
            lambda run: rejection(run.tests["wrong_df"]),
            lambda s: s.contrast_power(s.k),
            when=lambda s: s.is_homoskedastic,
            at=SIZE_AND_POWER,
            mistake=lambda s: s.contrast_power(1),
        ),
        Claim(
            "degrees",
            lambda run: mean(run.tests["s2_ols"].stat),
            lambda s: 1.0,
            when=lambda s: s.rho == 0 and s.is_homoskedastic,
            mistake=lambda s: s.k,
        ),
        Claim(
            "s2_iv",
            lambda run: rejection(run.tests["s2_iv"]),
            lambda s: TEST_LEVEL,
            when=lambda s: s.rho == 0 and s.is_homoskedastic,
            large_n=2000,
        ),
        Claim(
            "s2_limit",
            lambda run: mean(run.extras["s2_ols"]),
            lambda s: 1 - s.rho**2 / (1 + s.pi**2),
            large_n=2000,
            at=({"rho": 0.5},),
            mistake=lambda s: 1.0,
        ),
        Claim(
            "contrast_spread",
            lambda run: spread(run["iv", "beta"] - run["ols", "beta"]),
            lambda s: ((1 / s.pi**2 - 1 / (1 + s.pi**2)) / s.n) ** 0.5,
            when=lambda s: s.rho == 0 and s.is_homoskedastic,
            large_n=2000,
            mistake=lambda s: ((1 / s.pi**2 + 1 / (1 + s.pi**2)) / s.n) ** 0.5,
        ),
        Claim(
            "divergence",
            lambda run: median(run.tests["s2_ols"].stat / run.settings.n),
            lambda s: (s.rho * s.pi) ** 2 / (1 + s.pi**2 - s.rho**2),
            when=lambda s: s.rho != 0,
            large_n=2000,
            at=({"rho": 0.5},),
            mistake=lambda s: (s.rho * s.pi) ** 2 / (1 + s.pi**2),
        ),
        Claim(
            "heteroskedastic",
            lambda run: rejection(run.tests["s2_ols"]),
            lambda s: s.limiting_size,
            when=lambda s: s.rho == 0 and not s.is_homoskedastic,
            large_n=2000,
            at=({"hetero": 1},),
            mistake=lambda s: TEST_LEVEL,
        ),
    ),
    questions=(
        Question(
            "weak",
            Figure("test.regression", {"rho": 0.6, "pi": 0.1, "n": 700}),
            {"rarely": below(0.2), "half": near(0.5, 0.2), "always": above(0.8)},
            answer="half",
        ),
    ),
    observed=model.observed,
    problems=PROBLEMS,
)
