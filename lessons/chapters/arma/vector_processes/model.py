"""A vector ARMA(1,1) in two variables, with correlated shocks. The fitted model is always a VAR(1)."""

from dataclasses import dataclass

import numpy as np

from estimators import VAR, VARFit, var
from estimators.core.arrays import Array, columns, times
from estimators.core.linalg import cholesky
from estimators.timeseries.state_space import stationary_variance, symmetric_root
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
    theta: float = number(0, -0.9, 0.9, 0.05)
    theta12: float = number(0, -0.9, 0.9, 0.05)

    def check(self) -> None:
        require_stable(self.process.eigenvalues)

    @property
    def matrix(self) -> Array:
        return np.array([[self.a11, self.a12], [self.a21, self.a22]])

    @property
    def ma_matrix(self) -> Array:
        return np.array([[self.theta, self.theta12], [0, self.theta]])

    @property
    def is_var(self) -> bool:
        return self.theta == self.theta12 == 0

    @property
    def process(self) -> VAR:
        """The autoregressive part."""
        return VAR(self.matrix[None], SIGMA)

    @property
    def modulus(self) -> float:
        return float(np.abs(self.process.eigenvalues).max())

    @property
    def added_by_ma(self) -> Array:
        """What the MA part adds to the right side of Γ₀ = AΓ₀A′ + Ω, where Ω is `SIGMA`."""
        cross = self.matrix @ SIGMA @ self.ma_matrix.T
        return self.ma_matrix @ SIGMA @ self.ma_matrix.T + cross + cross.T

    @property
    def gamma0(self) -> Array:
        """vec Γ₀ = (I − A⊗A)⁻¹ vec(Ω + the MA part's addition)."""
        rest = (SIGMA + self.added_by_ma).ravel()
        return np.linalg.solve(np.eye(4) - np.kron(self.matrix, self.matrix), rest).reshape(2, 2)

    @property
    def gamma1(self) -> Array:
        return self.matrix @ self.gamma0 + self.ma_matrix @ SIGMA

    @property
    def ols_limit(self) -> Array:
        """Γ₁Γ₀⁻¹, the projection of yₜ on yₜ₋₁."""
        return self.matrix + self.ma_matrix @ SIGMA @ np.linalg.inv(self.gamma0)

    def autocovariances(self, lags: int) -> Array:
        """Γ₀, …, Γ_lags. Beyond the MA order, each is A times the one before."""
        return np.concatenate([self.gamma0[None], self.process.impulse_responses(lags - 1) @ self.gamma1])

    def impulse_responses(self, steps: int) -> Array:
        """Ψ₀ = I, and Ψₕ = Aʰ⁻¹(A + Θ)."""
        later = self.process.impulse_responses(steps - 1) @ (self.matrix + self.ma_matrix)
        return np.concatenate([np.eye(2)[None], later])

    def slope_sd(self, equation: int, variable: int) -> float:
        return float(np.sqrt(SIGMA[equation, equation] * np.linalg.inv(self.gamma0)[variable, variable] / self.n))


def draw(streams: Streams, s: Settings) -> Series:
    root = cholesky(SIGMA).mT
    shocks = columns(streams.normal("e1", s.n), streams.normal("e2", s.n)) @ root.mT
    # A stationary start: y₀ has variance Γ₀, and ε₀ is drawn given y₀, with which it has covariance Ω.
    variance = stationary_variance(s.matrix, root @ root.mT + s.added_by_ma)
    start, slope = times(symmetric_root(variance), streams.normal("start", 2)), SIGMA @ np.linalg.inv(variance)
    first = times(slope, start) + times(symmetric_root(SIGMA - slope @ SIGMA), streams.normal("first_shock", 2))
    earlier = np.concatenate([first[:, None], shocks[:, :-1]], axis=1)
    return Series(s.process.continued(start, shocks + earlier @ s.ma_matrix.T))


def fit(sample: Series) -> VARFit:
    return var(sample.y, 1, names=["y1", "y2"])


def analyse(sample: Series, s: Settings) -> Outcome:
    result, first, second = fit(sample), sample.y[..., 0], sample.y[..., 1]
    terms = {"a11": "y1:L1.y1", "a12": "y1:L1.y2", "a21": "y2:L1.y1", "a22": "y2:L1.y2"}
    extras = {
        "responses": result.process.impulse_responses(HORIZON),
        "together": (first * second).mean(axis=1),
        "second_leads": (first[:, 1:] * second[:, :-1]).mean(axis=1),
        "second_leads_by_two": (first[:, 2:] * second[:, :-2]).mean(axis=1),
    }
    estimates = {("ols", name): coefficient(result, result.position(term)) for name, term in terms.items()}
    return Outcome(estimates, {"granger": result.granger("y1", "y2")}, extras)


def truth(s: Settings) -> dict[str, float]:
    return {"a11": s.a11, "a12": s.a12, "a21": s.a21, "a22": s.a22}


def theory(s: Settings) -> dict[Key, Prediction]:
    return {
        ("ols", name): Prediction(
            float(s.ols_limit.flat[place]), approximate=Bell(value, s.slope_sd(*divmod(place, 2))) if s.is_var else None
        )
        for place, (name, value) in enumerate(truth(s).items())
    }
