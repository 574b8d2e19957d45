"""An MA(1) with mean zero, which both estimators are told."""

from dataclasses import dataclass

import numpy as np

from estimators import ARMA, arma, ma_moments, profile_loglik
from estimators.core.arrays import Array
from lessons.chapters.arma.quadratic_forms import chance_positive
from lessons.chapters.arma.series import Series
from lessons.chapters.shared.processes import ERRORS
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, choice, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(100, 10, 10_000)
    theta: float = number(0.5, -1, 1, 0.05)
    errors: str = choice("normal", ("normal", "skewed"))

    @property
    def rho1(self) -> float:
        return self.theta / (1 + self.theta**2)

    @property
    def invertible(self) -> bool:
        return abs(self.theta) < 1

    @property
    def boundary(self) -> float:
        """The end of the invertible range that is nearer to θ."""
        return -1.0 if self.theta < 0 else 1.0

    @property
    def ml_sd(self) -> float:
        return float(np.sqrt((1 - self.theta**2) / self.n))

    @property
    def moments_sd(self) -> float:
        t = self.theta**2
        return float(np.sqrt((1 + t + 4 * t**2 + t**3 + t**4) / self.n)) / (1 - t)

    @property
    def no_solution(self) -> float:
        """P(|ρ̂₁| > ½) under normality."""
        cosines, variances = self._spectrum
        return sum(chance_positive((side * cosines - 0.5) * variances) for side in (-1, 1))

    @property
    def pile_up(self) -> float:
        """The chance, under normality, that the likelihood has a local maximum at the `boundary`."""
        cosines, variances = self._spectrum
        tilt, at_boundary = self.boundary * cosines, 1 + self.boundary * cosines
        return chance_positive(variances / at_boundary * (self.n * tilt / at_boundary - (tilt / at_boundary).sum()))

    @property
    def _spectrum(self) -> tuple[Array, Array]:
        """Every MA(1) has the same eigenvectors. Along them, ρ̂₁ has these weights and y these variances."""
        cosines = np.cos(np.pi * np.arange(1, self.n + 1) / (self.n + 1))
        return cosines, 1 + self.theta**2 + 2 * self.theta * cosines


def draw(streams: Streams, s: Settings) -> Series:
    e = streams.draw("e", s.n + 1, ERRORS[s.errors].sampler)
    return Series(e[:, 1:] + s.theta * e[:, :-1])


def analyse(sample: Series, s: Settings) -> Outcome:
    y = sample.y
    fits = {"moments": ma_moments(y, 1, constant=False), "ml": arma(y, (0, 1), constant=False)}
    on, just_inside = (profile_loglik(y, ma=s.boundary * (1 - gap), constant=False) for gap in (0, 0.01 / s.n))
    extras = {"rho1": np.vecdot(y[:, 1:], y[:, :-1]) / np.vecdot(y, y), "rise_to_boundary": on - just_inside}
    return Outcome({(name, "theta"): coefficient(fit) for name, fit in fits.items()}, extras=extras)


def theory(s: Settings) -> dict[Key, Prediction]:
    laws = (Bell(s.theta, s.moments_sd), Bell(s.theta, s.ml_sd)) if s.invertible else (None, None)
    return {
        ("moments", "theta"): Prediction(s.theta, approximate=laws[0], may_fail=True),
        ("ml", "theta"): Prediction(s.theta, approximate=laws[1]),
    }


def correlation(theta: Array) -> Array:
    return ARMA(ma=theta[..., None]).autocorrelations(1)[..., 1]
