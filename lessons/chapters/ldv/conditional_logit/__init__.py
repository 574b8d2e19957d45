from pathlib import Path

from lessons.chapters.ldv.conditional_logit import model, pictures
from lessons.chapters.ldv.conditional_logit.problems import PROBLEMS
from lessons.chapters.shared.usual_claims import averages, centres, covers, spreads
from lessons.charts import growth_view
from lessons.charts.growth import rejection_growth
from lessons.montecarlo import Changes, Claim, Experiment, Figure, Question, above, below
from lessons.montecarlo.measures import TEST_LEVEL, ratio_of_means, rejects
from lessons.montecarlo.observed import only

SIMILAR = {"rho": 0.8}
BOTH: tuple[Changes, ...] = ({}, SIMILAR)
LARGE = 1500
SIZES = (50, 100, 200, 400, 800, 1600)


def independent(s: model.Settings) -> bool:
    return s.is_independent


LESSON = Experiment[model.Settings, model.Sample](
    id="conditional-logit",
    folder=Path(__file__).parent,
    position=3,
    model=r"U_{ij} = \alpha_j + \beta x_{ij} + \eta_{ij}, \qquad "
    r"P(y_i = j \mid x_i) = \frac{\exp(\alpha_j + \beta x_{ij})}{\sum_l \exp(\alpha_l + \beta x_{il})}",
    defaults=model.Settings(),
    scenarios={"similar": SIMILAR, "twins": {"rho": 0.9, "beta": 0}, "large": {**SIMILAR, "n": 1000}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": s.beta, "diversion": s.true_diversion},
    theory=model.theory,
    views={
        "samples": (pictures.choices, pictures.slopes),
        "closure": (pictures.closure, pictures.diversion),
        "iia": (pictures.odds, pictures.power),
        "growth": (
            growth_view("beta", *model.ESTIMATORS, colours=pictures.COLOURS, sizes=SIZES)[0],
            rejection_growth("hausman", colours=pictures.COLOURS, sizes=SIZES),
        ),
    },
    claims=(
        centres("full", ("full", "beta"), lambda s: s.limit("full"), at=BOTH, mistake=lambda s: s.beta, large_n=LARGE),
        centres("subset", ("subset", "beta"), lambda s: s.limit("subset"), at=BOTH, large_n=LARGE),
        spreads(
            "information",
            ("full", "beta"),
            lambda s: s.sd("full"),
            when=independent,
            mistake=lambda s: s.sd("subset"),
            large_n=LARGE,
        ),
        spreads("subset_sd", ("subset", "beta"), lambda s: s.sd("subset"), when=independent, large_n=LARGE),
        covers("covers", ("full", "beta"), when=independent, large_n=LARGE),
        Claim(
            "switchers",
            lambda run: ratio_of_means(run.extras["switchers"], run.extras["riders"]),
            lambda s: s.true_diversion,
            at=({"n": 50}, {"n": 50, "rho": 0.9, "beta": 0}),
            mistake=lambda s: s.predicted_diversion,
        ),
        averages(
            "predicted",
            ("full", "diversion"),
            lambda s: s.predicted_diversion,
            at=BOTH,
            mistake=lambda s: s.true_diversion,
            large_n=LARGE,
        ),
        Claim("size", lambda run: rejects(run, "hausman"), lambda _: TEST_LEVEL, when=independent, large_n=LARGE),
    ),
    effort=lambda _: 12,
    questions=(
        Question(
            "twins",
            Figure("full.diversion.mean", {"rho": 0.9, "beta": 0}),
            {"few": below(0.3), "most": (0.5, 0.7), "all": above(0.8)},
            answer="most",
            view="closure",
        ),
    ),
    problems=PROBLEMS,
    observed=only("x", y="mode"),
)
