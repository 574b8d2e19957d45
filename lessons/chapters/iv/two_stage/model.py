"""2SLS beside the same two regressions run by hand. Instruments after the first are pure noise."""

from dataclasses import dataclass

from estimators import OLSFit, columns, ols, tsls
from lessons.chapters.iv.linear_iv import Sample, draw_sample, iv_data, ols_law, ols_limit, tsls_law
from lessons.chapters.shared.processes import orthonormal_design
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, count, number, sample_size
from lessons.montecarlo.controls import require_rows
from lessons.montecarlo.outcome import Key


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(80)
    instruments: int = count(1, 1, 40)
    pi: float = number(0.7, 0.2, 1.5, 0.05)
    rho: float = number(0.7, -0.9, 0.9, 0.05)
    beta: float = number(1, -2, 2, 0.1)

    def check(self) -> None:
        require_rows(self.n, self.instruments + 2)

    @property
    def se_ratio(self) -> float:
        """The second stage's residual is u + βv, where the model's error is u."""
        return float((1 + 2 * self.beta * self.rho + self.beta**2) ** 0.5)


def draw(streams: Streams, s: Settings) -> Sample:
    return draw_sample(streams, s, s.beta)


def stages(sample: Sample, s: Settings) -> tuple[OLSFit, OLSFit]:
    first = ols(sample.x, columns(1, *orthonormal_design(s.n, s.instruments).T))
    return first, ols(sample.y, columns(1, first.fitted))


def analyse(sample: Sample, s: Settings) -> Outcome:
    return Outcome(
        {
            ("ols", "beta"): coefficient(ols(sample.y, columns(1, sample.x))),
            ("2sls", "beta"): coefficient(tsls(*iv_data(sample, s.instruments))),
            ("naive", "beta"): coefficient(stages(sample, s)[1]),
        }
    )


def theory(s: Settings) -> dict[Key, Prediction]:
    both = Prediction(s.beta, tsls_law(s, s.instruments, s.beta), moments=s.instruments > 2)
    return {
        ("ols", "beta"): Prediction(ols_limit(s, s.beta), ols_law(s, s.beta)),
        ("2sls", "beta"): both,
        ("naive", "beta"): both,
    }
