"""An ARMA(2,2) with normal shocks, and its sample correlations."""

from dataclasses import dataclass

import numpy as np

from estimators import ARMA, autocorrelations, partial_autocorrelations
from estimators.timeseries.autocovariance import bartlett_covariance
from estimators.timeseries.lag_polynomials import Roots
from lessons.chapters.arma.series import Series, require_stable, shocks, stationary_series
from lessons.montecarlo import BaseSettings, Estimates, Outcome, Prediction, Streams, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

# Enough autocorrelations for Bartlett's sums, even next to the unit circle.
HORIZON = 20_000
# The AR(∞) form is cut after this lag.
RECOVERY_LAGS = 20
# A repeated root is computed to only half the digits.
ROUNDING = 1e-6


def uncancelled(roots: Roots, others: Roots) -> list[complex]:
    """The nonzero inverse roots that are left once each of `others` has removed one equal to it."""
    left = [root for root in roots if abs(root) > ROUNDING]
    for other in others:
        if equal := [root for root in left if abs(root - other) < ROUNDING]:
            left.remove(equal[0])
    return left


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(200, 30, 20_000)
    phi1: float = number(0.6, -1.6, 1.6, 0.05)
    phi2: float = number(-0.65, -0.95, 0.35, 0.05)
    theta1: float = number(0.5, -2, 2, 0.05)
    theta2: float = number(0, -1, 1, 0.05)

    def check(self) -> None:
        require_stable(self.process.ar_inverse_roots)

    @property
    def process(self) -> ARMA:
        return ARMA([self.phi1, self.phi2], [self.theta1, self.theta2])

    @property
    def ar_modulus(self) -> float:
        return float(np.abs(self.process.ar_inverse_roots).max())

    @property
    def ma_modulus(self) -> float:
        return float(np.abs(self.process.ma_inverse_roots).max())

    @property
    def acf_shape(self) -> str:
        """Autocorrelations are those of the invertible twin, so it is the twin's roots that may cancel."""
        ar, ma = self.process.ar_inverse_roots, self.process.invertible_twin().ma_inverse_roots
        if left := uncancelled(ar, ma):
            return "wave" if abs(left[0].imag) > ROUNDING else "decay"
        return "cutoff" if uncancelled(ma, ar) else "white"

    @property
    def pacf_shape(self) -> str:
        if uncancelled(self.process.invertible_twin().ma_inverse_roots, self.process.ar_inverse_roots):
            return "decay"
        return "white" if self.acf_shape == "white" else "cutoff"

    @property
    def psi_stops(self) -> bool:
        return not uncancelled(self.process.ar_inverse_roots, self.process.ma_inverse_roots)

    @property
    def invertible(self) -> bool:
        return self.ma_modulus < 1 - ROUNDING

    @property
    def ar2_gamma1(self) -> float:
        """The Yule–Walker equations of an AR(2), solved."""
        return self.phi1 / ((1 + self.phi2) * ((1 - self.phi2) ** 2 - self.phi1**2))

    @property
    def recovered_variance(self) -> float:
        """The cut AR(∞) sum is εₜ plus a remainder in shocks older than the cut."""
        effects = np.convolve(self.process.ar_weights(RECOVERY_LAGS + 1), self.process.ma_weights(HORIZON))
        return 1 + float((effects[RECOVERY_LAGS + 1 :] ** 2).sum())

    @property
    def sd_of_first_correlation(self) -> float:
        return float(np.sqrt(bartlett_covariance(self.process.autocorrelations(HORIZON), 1)[0, 0] / self.n))


def draw(streams: Streams, s: Settings) -> Series:
    return stationary_series(streams, s.process, shocks(streams, s.n))


def analyse(sample: Series, s: Settings) -> Outcome:
    y = sample.y
    estimates = {"rho1": autocorrelations(y, 1)[:, 1], "partial3": partial_autocorrelations(y, 3)[:, 3]}
    extras = {"first": y[:, 0].copy()} | {f"gamma{j}": (y[:, j:] * y[:, :-j]).mean(axis=1) for j in (1, 3)}
    extras["recovered"] = y[:, RECOVERY_LAGS::-1] @ s.process.ar_weights(RECOVERY_LAGS + 1)
    return Outcome({("sample", name): Estimates(value) for name, value in estimates.items()}, extras=extras)


def truth(s: Settings) -> dict[str, float]:
    return {"rho1": s.process.autocorrelations(1)[1], "partial3": s.process.partial_autocorrelations(3)[3]}


def theory(s: Settings) -> dict[Key, Prediction]:
    rho1, partial3 = truth(s).values()
    return {
        ("sample", "rho1"): Prediction(rho1, approximate=Bell(rho1, s.sd_of_first_correlation)),
        ("sample", "partial3"): Prediction(partial3),
    }
