from pathlib import Path

from lessons.chapters.arma.ar_estimators import model, pictures
from lessons.chapters.arma.ar_estimators.problems import PROBLEMS
from lessons.chapters.arma.series import Series
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import growth_view
from lessons.montecarlo import Changes, Checkpoints, Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import coverage, mean, sd, variance

MODERATE: Checkpoints = ({"rho1": 0.5}, {"rho1": 0.5, "phi2": -0.4})
SKEWED: Changes = {"rho1": 0.5, "noise": "skewed"}
CLUSTERED: Changes = {"rho1": 0.5, "noise": "clustered"}
EITHER_SHAPE: Checkpoints = (*MODERATE, SKEWED)


def independent(s: model.Settings) -> bool:
    return s.independent


LESSON = Experiment[model.Settings, Series](
    id="ar-estimators",
    folder=Path(__file__).parent,
    position=6,
    model=r"y_t = c + \phi_1 y_{t-1} + \phi_2 y_{t-2} + \varepsilon_t, \qquad \phi_1 = \rho_1 (1 - \phi_2), "
    r"\qquad \mu = c/(1 - \phi_1 - \phi_2)",
    defaults=model.Settings(),
    scenarios={"near_unit": {"rho1": 0.98}, "cycle": {"rho1": 0.85, "phi2": -0.85}, "long": {"n": 1000}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"phi1": s.phi1, "phi2": s.phi2},
    theory=model.theory,
    views={
        "samples": (pictures.sample, pictures.estimates),
        "likelihood": (pictures.likelihoods, pictures.memory),
        "bias": (pictures.bias_by_persistence, pictures.bias_by_length),
        "growth": growth_view("phi1", *model.ESTIMATORS),
        "autocovariances": (pictures.autocovariance, pictures.autocorrelation),
    },
    claims=(
        Claim(
            "ols_bias",
            lambda run: mean(run.error("ols", "phi1")),
            lambda s: s.ols_bias,
            when=independent,
            large_n=300,
            at=({}, *MODERATE),
            mistake=lambda s: 0.0,
        ),
        Claim(
            "extra_bias",
            lambda run: mean(run["yule_walker", "phi1"] - run["ols", "phi1"]),
            lambda s: s.extra_bias,
            when=independent,
            large_n=2000,
            at=MODERATE,
            mistake=lambda s: 0.0,
        ),
        Claim("spread", lambda run: sd(run["ml", "phi1"]), lambda s: s.sd, independent, large_n=2000, at=MODERATE),
        Claim(
            "likelihood",
            lambda run: mean(run.extras["loglik"]),
            lambda s: s.mean_loglik,
            at=({}, {"phi2": -0.4}),
            # The first observation's square, left without its weight 1 − φ².
            mistake=lambda s: s.mean_loglik - s.rho1**2 / (1 - s.rho1**2) / 2,
        ),
        Claim("ols_spread", lambda run: sd(run["ols", "phi1"]), lambda s: s.sd, independent, 2000, EITHER_SHAPE),
        Claim(
            "intercept_variance",
            lambda run: variance(run.extras["intercept"] * run.settings.n**0.5),
            lambda s: s.intercept_variance,
            when=independent,
            large_n=2000,
            at=EITHER_SHAPE,
            # As if the slopes were known, which leaves only the error in the shocks' average.
            mistake=lambda s: 1.0,
        ),
        Claim("coverage", lambda run: coverage(run, "ols", "phi1"), lambda s: COVERAGE, independent, 2000, MODERATE),
        Claim("error_variance", lambda run: mean(run.extras["sigma2"]), lambda s: 1.0, large_n=2000, at=MODERATE),
        Claim(
            "clustered",
            lambda run: sd(run["ols", "phi1"]),
            lambda s: float(s.clustered_sds[0]),
            when=lambda s: not s.independent,
            large_n=5000,
            at=(CLUSTERED,),
            mistake=lambda s: s.sd,
        ),
        Claim(
            "average",
            lambda run: variance(run.extras["average"] * run.settings.n**0.5),
            lambda s: (1 - s.phi1 - s.phi2) ** -2,
            large_n=2000,
            at=EITHER_SHAPE,
        ),
        Claim("gamma1", lambda run: mean(run.extras["gamma1"]), lambda s: s.gamma1, large_n=5000, at=MODERATE[:1]),
        Claim(
            "gamma1_spread",
            lambda run: sd(run.extras["gamma1"]),
            lambda s: s.gamma1_sd(s.kurtosis),
            when=independent,
            large_n=2000,
            at=EITHER_SHAPE,
            mistake=lambda s: s.gamma1_sd(3),
        ),
        Claim("bartlett", lambda run: sd(run.extras["rho1"]), lambda s: s.rho1_sd, independent, 2000, EITHER_SHAPE),
    ),
    effort=lambda s: 2 * s.order,
    problems=PROBLEMS,
    questions=(
        Question(
            "short",
            Figure("ml.phi1.bias", {"rho1": -0.9, "n": 20}),
            {"down": below(-0.025), "none": near(0, 0.02), "up": above(0.025)},
            answer="up",
        ),
    ),
)
