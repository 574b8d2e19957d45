from pathlib import Path

from lessons.chapters.panel import effects_model
from lessons.chapters.panel.effects_model import BETA, long_table
from lessons.chapters.panel.random_effects import model, pictures
from lessons.chapters.panel.random_effects.problems import PROBLEMS
from lessons.chapters.shared.usual_claims import averages, covers, spreads
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, near
from lessons.montecarlo.measures import share_below

RELATED = {"rho": 0.7}
FAINT = {"n": 15, "sigma_u": 0.3}


def unrelated(s: model.Settings) -> bool:
    return s.covariance == 0


VALID = {"when": unrelated, "large_n": 500}

LESSON = Experiment[model.Settings, effects_model.Sample](
    id="random-effects",
    folder=Path(__file__).parent,
    position=2,
    model=r"y_{it} = \alpha + \beta x_{it} + u_i + \varepsilon_{it}, \qquad y_{it} - \theta\bar y_i, "
    r"\qquad \theta = 1 - \sigma_\varepsilon \big/ \sqrt{\sigma_\varepsilon^2 + T\sigma_u^2}",
    defaults=model.Settings(),
    scenarios={"related": RELATED, "long": {"t": 12}, "faint": FAINT},
    draw=effects_model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": BETA, "component": s.sigma_u**2},
    theory=model.theory,
    views={
        "samples": (pictures.drawn_in, pictures.slopes),
        "gain": (pictures.path, pictures.gain),
        "risks": (pictures.bias, pictures.components),
        "growth": growth_view("beta", "pooled", "fe", "re"),
    },
    claims=(
        covers("gls", ("gls", "beta"), when=unrelated, at=(FAINT,)),
        averages(
            "component",
            ("re", "component"),
            lambda s: s.unexplained,
            at=(FAINT, {"n": 15, **RELATED}),
            mistake=lambda s: s.sigma_u**2,
        ),
        Claim("negative", lambda run: share_below(run["re", "component"], 0), lambda s: s.chance_negative, at=(FAINT,)),
        spreads("feasible", ("re", "beta"), lambda s: s.sd("gls"), mistake=lambda s: s.sd("fe"), **VALID),
        spreads("feasible_pooled", ("re_pooled", "beta"), lambda s: s.sd("gls"), **VALID),
        spreads("pooled", ("pooled", "beta"), lambda s: s.sd("pooled"), **VALID),
        averages(
            "bias",
            ("re", "beta"),
            lambda s: s.limit("re"),
            at=(RELATED,),
            large_n=1500,
            mistake=lambda s: s.limit("gls"),
        ),
        averages(
            "component_pooled",
            ("re_pooled", "component"),
            lambda s: s.component("re_pooled"),
            # The bias, of order 1/n, is smallest beside the MCSE when little of the data's variance is between units.
            at=({"t": 2, "sigma_u": 0.3, "lasting": 0.05},),
            large_n=2000,
        ),
        averages("bias_pooled", ("re_pooled", "beta"), lambda s: s.limit("re_pooled"), at=(RELATED,), large_n=1500),
    ),
    effort=lambda s: 3 * s.t,
    questions=(
        Question(
            "related",
            Figure("re.beta.bias", {"rho": 0.7, "n": 100, "t": 12, "sigma_u": 3}),
            {"all": above(2), "part": (0.3, 0.8), "none": near(0, 0.1)},
            answer="part",
            over=Figure("re.beta.bias", {"rho": 0.7, "n": 100, "t": 12}),
        ),
    ),
    problems=PROBLEMS,
    observed=lambda sample, _: long_table(y=sample.y, x=sample.x),
)
