"""Two simultaneous equations, in which any of three exogenous variables may be mismeasured."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

from estimators import (
    Estimate,
    Identification,
    LinearSystem,
    columns,
    identification,
    indirect_least_squares,
    liml,
    tsls,
)
from estimators.core.arrays import Array
from estimators.core.lazy import cached_property
from lessons.chapters.shared.path_lesson import PathSettings, predictions
from lessons.chapters.shared.path_theory import Limits, instrumented_limits
from lessons.chapters.shared.path_world import Sample, World, variances
from lessons.montecarlo import Estimates, Outcome, Prediction, choice, coefficient, number
from lessons.montecarlo.outcome import Key

XS = ("x1", "x2", "x3", "x4", "x5")
TRUE = {"y1": {"y2": -0.5, "x1": 1.0, "x2": 0.6}, "y2": {"y1": 0.4, "x3": 0.7, "x2": -0.5, "x4": 0.5, "x5": 1.0}}
EQUATIONS = {y: list(coefficients) for y, coefficients in TRUE.items()}
# The excluded variable that each regressor of the first equation is related to.
PARTNERS = {"y2": "x5", "x1": "x3", "x2": "x4"}
VAR_U = 0.5
STATES = ("exact", "mismeasured")
KEYS = [*((name, "gamma") for name in ("naive", "ils", "iv", "liml")), ("naive", "second")]


@dataclass(frozen=True)
class Settings(PathSettings):
    PARAMETERS: ClassVar = {"gamma": ("x1", "y1"), "second": ("y1", "y2")}

    x1: str = choice("mismeasured", STATES)
    x2: str = choice("exact", STATES)
    x3: str = choice("exact", STATES)
    var_delta: float = number(0.5, 0.1, 1.5, 0.05)
    link: float = number(0.6, 0, 0.9, 0.05)

    @property
    def marked(self) -> list[str]:
        return [x for x in XS[:3] if getattr(self, x) == "mismeasured"]

    def true(self, name: str) -> str:
        return f"{name}*" if name in self.marked else name

    @cached_property
    def world(self) -> World:
        paths = {(self.true(x), y): value for y, coefficients in TRUE.items() for x, value in coefficients.items()}
        paths |= {(f"{x}*", x): 1.0 for x in self.marked}
        paths |= variances(y1=VAR_U, y2=VAR_U, **dict.fromkeys(self.marked, self.var_delta))
        links = {(self.true(x), self.true(PARTNERS[x])): self.link for x in XS[:2]}
        return World([self.true(x) for x in XS], paths, links | {("y1", "y2"): 0.2})

    @property
    def system(self) -> LinearSystem:
        return LinearSystem(EQUATIONS, XS, self.marked)

    @property
    def verdicts(self) -> dict[str, Identification]:
        at = {f"{y}:{x}": value for y, coefficients in TRUE.items() for x, value in coefficients.items()}
        return identification(self.system, at, self.world.covariance(self.world.exogenous))

    def split(self, estimator: str) -> tuple[list[str], list[str], list[str]]:
        """The first equation's trusted regressors, those that it instruments, and their instruments."""
        suspect = ["y2", *(x for x in XS[:2] if x in self.marked and estimator != "naive")]
        instruments = [PARTNERS[name] for name in suspect] if estimator == "ils" else list(XS[2:])
        return [x for x in XS[:2] if x not in suspect], suspect, instruments

    def limits(self, estimator: str) -> Limits:
        if estimator == "naive":
            return instrumented_limits(self.world, EQUATIONS, XS)
        trusted, _, instruments = self.split(estimator)
        return instrumented_limits(self.world, {"y1": EQUATIONS["y1"]}, trusted + instruments)


def analyse(sample: Sample, s: Settings) -> Outcome:
    data = s.world.named(sample)

    def block(names: list[str]) -> Array | None:
        return columns(*(data[name] for name in names)) if names else None

    def single(estimator: str, method: Callable[..., Estimate]) -> Estimate:
        trusted, suspect, instruments = s.split(estimator)
        return method(data["y1"], block(trusted), block(suspect), block(instruments))

    def gamma(estimator: str, fit: Estimate) -> Estimates:
        trusted, suspect, _ = s.split(estimator)
        return coefficient(fit, [*trusted, *suspect].index("x1"))

    def indirect(y: Array, trusted: Array | None, suspect: Array, instruments: Array) -> Estimate:
        return indirect_least_squares(y, trusted, suspect[..., :1], suspect[..., 1:], instruments)

    methods: dict[str, Callable[..., Estimate]] = {"naive": tsls, "ils": indirect, "iv": tsls, "liml": liml}
    fits = {name: single(name, method) for name, method in methods.items()}
    estimates = {(name, "gamma"): gamma(name, fit) for name, fit in fits.items()}
    second = tsls(data["y2"], block(list(XS[1:])), data["y1"][..., None], data["x1"][..., None])
    extras = {"iv": gamma("ils", single("ils", tsls)).value}
    if "x1" in s.marked:
        # The error variances follow the three coefficients.
        extras["error_variance"] = fits["ils"].params[:, 3]
    return Outcome(estimates | {("naive", "second"): coefficient(second)}, extras=extras)


def theory(s: Settings) -> dict[Key, Prediction]:
    return predictions(s, KEYS)
