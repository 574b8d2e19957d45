from functools import partial
from pathlib import Path

from lessons.chapters.moments.gmm_weighting import model, pictures, problems
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below
from lessons.montecarlo.measures import mean, median, ratio_of_means, share_equal

JUST_IDENTIFIED, HOMOSKEDASTIC = {"instruments": 1}, {"hetero": 0}

LESSON = Experiment[model.Settings, model.Sample](
    id="gmm-weighting",
    folder=Path(__file__).parent,
    position=3,
    model=r"y_i = \beta x_i + u_i, \qquad \bar g(b) = \tfrac1n \textstyle\sum_i z_i (y_i - b x_i), \qquad "
    r"\min_b\ \bar g(b)' W \bar g(b)",
    defaults=model.Settings(),
    scenarios={"just_identified": JUST_IDENTIFIED, "homoskedastic": HOMOSKEDASTIC, "lucky_units": {"scale": 0.4}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": model.BETA},
    theory=model.theory,
    views={
        "samples": (pictures.objectives, pictures.estimates),
        "shares": (pictures.shares, partial(pictures.by_control, control="scale", values=(0.2, 0.5, 1, 2, 3, 6))),
        "efficiency": (partial(pictures.by_control, control="hetero", values=(0, 0.25, 0.5, 0.75, 1)),),
        "growth": growth_view("beta", *model.ESTIMATORS),
    },
    claims=(
        *(
            Claim[model.Settings](
                name,
                pictures.SPREADS[name].observe,
                partial(model.Settings.sd, estimator=name),
                large_n=3000,
                mistake=partial(model.Settings.sd, estimator="2sls") if name != "2sls" else None,
            )
            for name in model.ESTIMATORS
        ),
        Claim("centred", lambda run: median(run["identity", "beta"]), lambda s: model.BETA, large_n=3000),
        Claim(
            "idle",
            lambda run: share_equal(run["identity", "beta"], run["two_step", "beta"]),
            lambda s: 1.0,
            when=lambda s: s.instruments == 1,
            at=(JUST_IDENTIFIED,),
        ),
        Claim(
            "gain",
            lambda run: ratio_of_means(run.error("two_step", "beta") ** 2, run.error("2sls", "beta") ** 2),
            lambda s: (s.sd("two_step") / s.sd("2sls")) ** 2,
            when=lambda s: s.instruments > 2,
            large_n=3000,
            at=({}, HOMOSKEDASTIC),
            mistake=lambda s: 1.0,
        ),
        Claim(
            "not_chi2",
            lambda run: mean(run.extras["objective"]),
            lambda s: (s.instruments - 1) * (1 + 4 * s.hetero / s.instruments),
            when=lambda s: s.instruments > 1,
            large_n=3000,
            at=({}, HOMOSKEDASTIC),
            mistake=lambda s: s.instruments - 1,
        ),
    ),
    effort=lambda s: 4,
    questions=(
        Question(
            "idle",
            Figure("identity.beta.spread", {"instruments": 5, "scale": 6, "hetero": 0}),
            {"smaller": below(0.5), "same": (2 / 3, 4 / 3), "larger": above(1.5)},
            answer="same",
            over=Figure("identity.beta.spread", {"instruments": 1, "scale": 6, "hetero": 0}),
        ),
    ),
    problems=problems.PROBLEMS,
)
