"""A VAR(1) in two variables, with correlated shocks."""

from dataclasses import dataclass

import numpy as np

from estimators import VAR, VARFit, var
from estimators.core.arrays import Array, columns
from lessons.chapters.arma.series import Series, require_stable
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

SIGMA = np.array([[1, 0.3], [0.3, 1]])
HORIZON = 14


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(100, 20, 10_000)
    a11: float = number(0.6, -0.95, 0.95, 0.05)
    a12: float = number(0.3, -0.5, 0.5, 0.05)
    a21: float = number(-0.3, -0.5, 0.5, 0.05)
    a22: float = number(0.6, -0.95, 0.95, 0.05)

    def check(self) -> None:
        require_stable(self.process.eigenvalues)

    @property
    def matrix(self) -> Array:
        return np.array([[self.a11, self.a12], [self.a21, self.a22]])

    @property
    def process(self) -> VAR:
        return VAR(self.matrix[None], SIGMA)

    @property
    def modulus(self) -> float:
        return float(np.abs(self.process.eigenvalues).max())

    @property
    def gamma0(self) -> Array:
        """vec Γ₀ = (I − A⊗A)⁻¹ vec Σ."""
        return np.linalg.solve(np.eye(4) - np.kron(self.matrix, self.matrix), SIGMA.ravel()).reshape(2, 2)

    @property
    def gamma1(self) -> Array:
        return self.matrix @ self.gamma0

    def slope_sd(self, equation: int, variable: int) -> float:
        return float(np.sqrt(SIGMA[equation, equation] * np.linalg.inv(self.gamma0)[variable, variable] / self.n))


def draw(streams: Streams, s: Settings) -> Series:
    innovations = columns(streams.normal("e1", s.n), streams.normal("e2", s.n))
    return Series(s.process.from_shocks(innovations, streams.normal("start", 2)))


def fit(sample: Series) -> VARFit:
    return var(sample.y, 1, names=["y1", "y2"])


def analyse(sample: Series, s: Settings) -> Outcome:
    result, first, second = fit(sample), sample.y[..., 0], sample.y[..., 1]
    terms = {"a11": "y1:L1.y1", "a12": "y1:L1.y2", "a21": "y2:L1.y1", "a22": "y2:L1.y2"}
    extras = {
        "responses": result.process.impulse_responses(HORIZON),
        "together": (first * second).mean(axis=1),
        "second_leads": (first[:, 1:] * second[:, :-1]).mean(axis=1),
    }
    estimates = {("ols", name): coefficient(result, result.position(term)) for name, term in terms.items()}
    return Outcome(estimates, {"granger": result.granger("y1", "y2")}, extras)


def truth(s: Settings) -> dict[str, float]:
    return {"a11": s.a11, "a12": s.a12, "a21": s.a21, "a22": s.a22}


def theory(s: Settings) -> dict[Key, Prediction]:
    return {
        ("ols", name): Prediction(value, approximate=Bell(value, s.slope_sd(*divmod(place, 2))))
        for place, (name, value) in enumerate(truth(s).items())
    }
