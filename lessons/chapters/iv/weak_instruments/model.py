"""2SLS, LIML and two kinds of inference as the first stage fades."""

from dataclasses import dataclass

from estimators import (
    ConfidenceSet,
    IVFit,
    OLSFit,
    anderson_rubin,
    anderson_rubin_set,
    columns,
    first_stage_f,
    ols,
    t_test,
    tsls,
)
from lessons.chapters.iv.linear_iv import (
    BETA,
    Sample,
    concentration,
    draw_sample,
    iv_data,
    ols_law,
    ols_limit,
    tsls_law,
)
from lessons.chapters.shared.normal_theory import f_critical, f_exceeds
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, count, number, sample_size
from lessons.montecarlo.controls import require_rows
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(200)
    pi: float = number(0.2, 0, 1, 0.02)
    instruments: int = count(4, 1, 20)
    rho: float = number(0.8, -0.95, 0.95, 0.05)

    def check(self) -> None:
        # With fewer rows the first-stage F has no variance, and its mean could not be checked.
        require_rows(self.n, self.instruments + 6)

    @property
    def df(self) -> int:
        return self.n - self.instruments - 1

    @property
    def concentration(self) -> float:
        return concentration(self)

    @property
    def mean_f(self) -> float:
        return (1 + self.concentration / self.instruments) * self.df / (self.df - 2)

    @property
    def unbounded_share(self) -> float:
        """The Anderson–Rubin set is unbounded just when the first-stage F is not significant."""
        critical = f_critical(self.instruments, self.df)
        return 1 - float(f_exceeds(critical, self.instruments, self.df, self.concentration))


def draw(streams: Streams, s: Settings) -> Sample:
    return draw_sample(streams, s)


def fits(sample: Sample, s: Settings) -> tuple[OLSFit, IVFit, IVFit]:
    two_stage = tsls(*iv_data(sample, s.instruments))
    return ols(sample.y, columns(1, sample.x)), two_stage, two_stage.as_liml()


def analyse(sample: Sample, s: Settings) -> Outcome:
    plain, two_stage, limited = fits(sample, s)
    region = anderson_rubin_set(two_stage)
    return Outcome(
        {
            ("ols", "beta"): coefficient(plain),
            ("2sls", "beta"): coefficient(two_stage),
            ("liml", "beta"): coefficient(limited),
        },
        {
            "first_stage_f": first_stage_f(two_stage),
            "wald": t_test(two_stage, -1, BETA),
            "anderson_rubin": anderson_rubin(two_stage, BETA),
        },
        {"lower": region.lower, "upper": region.upper, "inverted": region.inverted.astype(float)},
    )


def anderson_rubin_sets(outcome: Outcome) -> ConfidenceSet:
    return ConfidenceSet(outcome.extras["lower"], outcome.extras["upper"], outcome.extras["inverted"] == 1)


def theory(s: Settings) -> dict[Key, Prediction]:
    two_stage, has_moments = tsls_law(s, s.instruments), s.instruments > 2
    if s.pi == 0:
        limit, normal, limited = None, None, Bell(BETA + s.rho, (1 - s.rho**2) ** 0.5, 1)
    else:
        limit, normal, limited = BETA, Bell(BETA, s.concentration**-0.5), None
    return {
        ("ols", "beta"): Prediction(ols_limit(s), ols_law(s)),
        ("2sls", "beta"): Prediction(limit, two_stage, normal, has_moments),
        ("liml", "beta"): Prediction(limit, two_stage if s.instruments == 1 else limited, normal, moments=False),
    }
