from functools import partial
from pathlib import Path

from lessons.chapters.iv.measurement_error import model, pictures
from lessons.chapters.iv.measurement_error.problems import PROBLEMS
from lessons.charts import growth_view, interval_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import mean, median, spread, variance
from lessons.montecarlo.observed import only

NOISY_Y = {"beta": -2, "var_x": 3, "var_v": 2, "var_w": 3}

LESSON = Experiment[model.Settings, model.Sample](
    id="measurement-error",
    folder=Path(__file__).parent,
    position=3,
    model=r"y_i = \alpha + \beta x_i^* + \varepsilon_i + w_i, \qquad x_i = x_i^* + v_i, "
    r"\qquad b \xrightarrow{p} \beta\, \sigma_{x^*}^2 / (\sigma_{x^*}^2 + \sigma_v^2)",
    defaults=model.Settings(),
    scenarios={"noisy_x": {"var_v": 2}, "noisy_y": {"var_v": 0, "var_w": 2}, "large": {"n": 5000}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": s.beta},
    theory=model.theory,
    views={
        "samples": (pictures.smeared, pictures.slopes),
        "noise": tuple(partial(pictures.by_noise, control=control) for control in ("var_v", "var_w")),
        "intervals": interval_view("beta", "ols", "iv"),
        "growth": growth_view("beta", "ols", "iv"),
    },
    claims=(
        Claim(
            "attenuation",
            lambda run: mean(run["ols", "beta"]),
            lambda s: s.beta * s.reliability,
            at=({}, NOISY_Y),
            mistake=lambda s: s.beta * (1 - s.var_v / s.var_x),
        ),
        Claim("error_in_y", lambda run: mean(run["ols_true", "beta"]), lambda s: s.beta, at=(NOISY_Y,)),
        Claim(
            "price_of_error_in_y",
            lambda run: variance(run["ols_true", "beta"]),
            lambda s: s.outcome_noise / (s.var_x * (s.n - 3)),
            at=(NOISY_Y,),
            mistake=lambda s: model.VAR_E / (s.var_x * (s.n - 3)),
        ),
        Claim("consistent", lambda run: median(run["iv", "beta"]), lambda s: s.beta, large_n=3000),
        Claim("spread", lambda run: spread(run["iv", "beta"]), lambda s: s.iv_sd, large_n=3000),
    ),
    questions=(
        Question(
            "noisy_y",
            Figure("ols.beta.mean", {"beta": 2, "var_x": 3, "var_v": 1, "var_w": 4}),
            {"both": below(1.1), "x_only": near(1.5, 0.2), "truth": above(1.85)},
            answer="x_only",
        ),
    ),
    observed=only("y", "x", "second"),
    problems=PROBLEMS,
)
