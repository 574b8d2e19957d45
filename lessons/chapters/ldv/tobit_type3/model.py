"""Type 3: for the selected, the selection variable's level is known too. Type 2 uses only its sign."""

from dataclasses import dataclass

from estimators import Estimate, heckman_ml, tobit_type3
from lessons.chapters.ldv.selection import BETA, Sample, Selection, selected_ols
from lessons.montecarlo import Outcome, Prediction, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

TYPES = ("type2", "type3")


@dataclass(frozen=True)
class Settings(Selection):
    n: int = sample_size(150, low=50, high=2000)
    pi: float = number(0.5, 0, 2, 0.1)

    def sd(self, estimator: str, position: int = 0) -> float:
        return (self.type2_sds if estimator == "type2" else self.type3_sds)[position]

    @property
    def worth(self) -> float:
        """How many type 2 observations one of type 3 is worth, for β."""
        return (self.sd("type2") / self.sd("type3")) ** 2


def fits(sample: Sample) -> dict[str, Estimate]:
    y, X, seen, W = sample.arguments
    return {
        "ols": selected_ols(sample),
        "type2": heckman_ml(y, X, seen, W),
        "type3": tobit_type3(y, X, sample.level, W),
    }


def analyse(sample: Sample, s: Settings) -> Outcome:
    results = fits(sample)
    slopes = {(name, "beta"): coefficient(fit, 1) for name, fit in results.items()}
    return Outcome(slopes | {(name, "rho"): coefficient(results[name]) for name in TYPES})


def theory(s: Settings) -> dict[Key, Prediction]:
    return {("ols", "beta"): Prediction(s.ols_limit)} | {
        (name, parameter): Prediction(truth, approximate=Bell(truth, s.sd(name, position)), may_fail=True)
        for position, (parameter, truth) in enumerate({"beta": BETA, "rho": s.rho}.items())
        for name in TYPES
    }
