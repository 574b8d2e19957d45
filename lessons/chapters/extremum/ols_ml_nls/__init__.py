from pathlib import Path

from lessons.chapters.extremum.ols_ml_nls import model, pictures
from lessons.chapters.extremum.ols_ml_nls.problems import PROBLEMS
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.montecarlo import Changes, Claim, Experiment, Figure, Question, above, below
from lessons.montecarlo.measures import coverage, mean, share_equal, variance

SMALL_AND_WRONG: Changes = {"n": 15, "hetero": 1}

LESSON = Experiment[model.Settings, model.Sample](
    id="ols-ml-nls",
    folder=Path(__file__).parent,
    position=3,
    model=r"y = 1.5 + 2x_1 + 3x_2 + u, \qquad x_1 \sim N(2, 0.1^2), "
    r"\quad x_2 \sim N(3, 1), \quad \operatorname{SD}(u) = 0.1",
    defaults=model.Settings(),
    scenarios={"larger": {"n": 500}, "tiny": {"n": 15}, "heteroskedastic": {"hetero": 1}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta1": model.BETA[1]},
    theory=model.theory,
    views={
        "samples": (pictures.one_sample, pictures.standard_errors),
        "hessian": (pictures.differencing, pictures.coverage),
        "growth": (pictures.estimates_by_size, pictures.errors_by_size),
    },
    claims=(
        Claim("same_ml", lambda run: share_equal(run["hessian", "beta1"], run["ols", "beta1"]), lambda s: 1.0),
        Claim("same_nls", lambda run: share_equal(run["nls", "beta1"], run["ols", "beta1"]), lambda s: 1.0),
        Claim(
            "ratio",
            lambda run: share_equal(run.se("hessian", "beta1") / run.se("ols", "beta1"), run.settings.shrinkage),
            lambda s: 1.0,
        ),
        Claim("spread", lambda run: variance(run["ols", "beta1"]), lambda s: s.variance, when=lambda s: s.hetero == 0),
        Claim(
            "hessian_mean",
            lambda run: mean(run.se("hessian", "beta1") ** 2),
            lambda s: s.variance * s.shrinkage**2,
            when=lambda s: s.hetero == 0,
            mistake=lambda s: s.variance,
        ),
        Claim(
            "hessian_coverage",
            lambda run: coverage(run, "hessian", "beta1"),
            lambda s: s.hessian_coverage,
            when=lambda s: s.classical,
            at=({}, {"n": 15}),
            mistake=lambda s: COVERAGE,
        ),
        Claim(
            "opg", lambda run: coverage(run, "opg", "beta1"), lambda s: COVERAGE, lambda s: s.classical, large_n=1000
        ),
        Claim(
            "sandwich",
            lambda run: coverage(run, "sandwich", "beta1"),
            lambda s: COVERAGE,
            large_n=1000,
            at=({"hetero": 1},),
        ),
    ),
    effort=lambda s: 10,
    problems=PROBLEMS,
    questions=(
        Question(
            "divisor",
            Figure("hessian.beta1.mean_se", SMALL_AND_WRONG),
            {"smaller": (0.8, 0.97), "half": below(0.65), "larger": above(1.03)},
            answer="smaller",
            over=Figure("ols.beta1.mean_se", SMALL_AND_WRONG),
        ),
    ),
    observed=lambda sample, _: {"y": sample.y, "X": sample.X[:, 1:]},
)
