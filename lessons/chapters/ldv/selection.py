"""What the two selection lessons share:  y = βx + ε  is seen when  s* = γ + x + πz + v > 0,  with Corr(ε, v) = ρ."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from estimators import Estimate, OLSFit, columns, inverse_mills, ols
from estimators.core.arrays import Array
from estimators.core.lazy import cached_property
from lessons.chapters.shared.population import inverse_information, normal_points, normal_points_above, projection
from lessons.chapters.shared.processes import correlated
from lessons.charts import Axis, Chart, draw_fit
from lessons.charts.style import GREY, SKY
from lessons.montecarlo import BaseSettings, Streams, number, sample_size
from lessons.text import Text

BETA = 1.0


class Sample(NamedTuple):
    x: Array
    z: Array
    v: Array
    level: Array
    latent: Array

    @property
    def seen(self) -> Array:
        return 1.0 * (self.level > 0)

    @property
    def outcome(self) -> Array:
        return np.where(self.seen, self.latent, np.nan)

    @property
    def arguments(self) -> tuple[Array, Array, Array, Array]:
        """Those of `heckman`."""
        return self.outcome, columns(1, self.x), self.seen, columns(1, self.x, self.z)


@dataclass(frozen=True)
class Selection(BaseSettings):
    n: int = sample_size(300, low=50, high=3000)
    rho: float = number(0.7, -0.9, 0.9, 0.1)
    pi: float = number(1, 0, 2, 0.1)
    share: float = number(0.5, 0.3, 0.9, 0.05)

    @property
    def gamma(self) -> Array:
        return np.array([special.ndtri(self.share) * np.sqrt(2 + self.pi**2), 1, self.pi])

    @cached_property
    def population(self) -> tuple[Array, Array]:
        """(1, x, z) and its weights. The axes are turned, so that the fine one runs along the selection index."""
        (along, first), (across, second) = normal_points(40), normal_points(3)
        turn = np.array([[1, self.pi], [-self.pi, 1]]) / np.hypot(1, self.pi)
        points = np.stack(np.meshgrid(along, across, indexing="ij"), axis=-1).reshape(-1, 2) @ turn
        return np.c_[np.ones(len(points)), points], np.outer(first, second).ravel()

    @property
    def ols_limit(self) -> float:
        W, weights = self.population
        index = W @ self.gamma
        return BETA + self.rho * projection(weights * special.ndtr(index), inverse_mills(index), W[:, 1])[1]

    def two_step_sd(self, corrected: bool = True) -> float:
        """Or, if not `corrected`, the limit of what OLS reports in the second step."""
        W, weights = self.population
        index = W @ self.gamma
        seen, mills = weights * special.ndtr(index), inverse_mills(index)
        X, delta = np.c_[W[:, :2], mills], mills * (mills + index)
        bread, noise = np.linalg.inv((X.T * seen) @ X), seen * (1 - self.rho**2 * delta)
        if not corrected:
            return float(np.sqrt(bread[1, 1] * noise.sum() / seen.sum() / self.n))
        probit = np.linalg.inv((W.T * weights * mills * inverse_mills(-index)) @ W)
        F = (X.T * seen * delta) @ W
        variance = bread @ ((X.T * noise) @ X + self.rho**2 * F @ probit @ F.T) @ bread
        return float(np.sqrt(variance[1, 1] / self.n))

    @cached_property
    def type2_sds(self) -> Array:
        """Of β̂ and ρ̂."""
        (W, weights), (e, e_weights) = self.population, normal_points(48)
        index, y = (W @ self.gamma)[:, None], BETA * W[:, 1:2] + e

        def log_density(theta: Array) -> Array:
            rho, own = theta[-1], (W @ theta[3:6])[:, None]
            error = (y - (W[:, :2] @ theta[:2])[:, None]) / theta[2]
            seen = special.log_ndtr((own + rho * error) / np.sqrt(1 - rho**2)) - error**2 / 2 - np.log(theta[2])
            return np.c_[special.log_ndtr(-own), seen]

        chances = np.c_[
            special.ndtr(-index), e_weights * special.ndtr((index + self.rho * e) / np.sqrt(1 - self.rho**2))
        ]
        variance = inverse_information(log_density, weights[:, None] * chances, [0, BETA, 1, *self.gamma, self.rho])
        return np.sqrt(np.diag(variance)[[1, -1]] / self.n)

    @cached_property
    def type3_sds(self) -> Array:
        """Of β̂ and ρ̂. Given v, the scores are quadratic in ε, so three points integrate it exactly."""
        (W, weights), (noise, noise_weights) = self.population, normal_points(3)
        index = W @ self.gamma
        v, v_weights = (np.repeat(part, 3, axis=1) for part in normal_points_above(-index, 28))
        level, y = index[:, None] + v, BETA * W[:, 1:2] + correlated(v, np.tile(noise, 28), self.rho)

        def log_density(theta: Array) -> Array:
            rho, own = theta[-1], (W @ theta[3:6])[:, None] / theta[6]
            a, b = (y - (W[:, :2] @ theta[:2])[:, None]) / theta[2], level / theta[6] - own
            scale = np.log(theta[2] * theta[6] * np.sqrt(1 - rho**2))
            return np.c_[special.log_ndtr(-own), -(a * a - 2 * rho * a * b + b * b) / (2 - 2 * rho**2) - scale]

        chances = np.c_[special.ndtr(-index), v_weights * np.tile(noise_weights, 28)]
        variance = inverse_information(log_density, weights[:, None] * chances, [0, BETA, 1, *self.gamma, 1, self.rho])
        return np.sqrt(np.diag(variance)[[1, -1]] / self.n)


def draw(streams: Streams, s: Selection) -> Sample:
    x, z, v, e = (streams.normal(name, s.n) for name in ("x", "z", "v", "error"))
    return Sample(x, z, v, np.maximum(s.gamma[0] + x + s.pi * z + v, 0), BETA * x + correlated(v, e, s.rho))


def selected_ols(sample: Sample) -> OLSFit:
    """Rows of zeros drop out of least squares, and out of its robust errors."""
    return ols(sample.seen * sample.latent, columns(sample.seen, sample.seen * sample.x), cov="hc0")


def who_is_seen(text: Text, sample: Sample, fits: dict[str, Estimate], colours: dict[str, str]) -> Chart:
    """`fits` are those of a stack of one."""
    chart = Chart(text, "seen", Axis((-3.2, 3.2)), Axis((-4.6, 4.6)), {"unseen": GREY, "selected": SKY, **colours})
    seen = sample.seen > 0
    chart.points(sample.x[~seen], sample.latent[~seen], "unseen", symbol="circle-open", size=5, opacity=0.4)
    chart.points(sample.x[seen], sample.latent[seen], "selected", size=6, legend=False)
    for name, fit in fits.items():
        draw_fit(chart, name, fit.params[0, :2])
    draw_fit(chart, "truth", [0, BETA])
    return chart
