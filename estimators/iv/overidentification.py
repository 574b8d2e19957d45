"""Tests of H₀: every instrument is uncorrelated with the error. Both → χ²(surplus instruments)."""

import numpy as np

from estimators.core.arrays import flag, times
from estimators.core.covariance import score_covariance
from estimators.core.errors import EstimationError
from estimators.core.linalg import quadratic_form
from estimators.core.results import HypothesisTest
from estimators.iv.k_class import IVFit


def overidentification(fit: IVFit) -> HypothesisTest:
    """Sargan's test for a fit with classical errors, and Hansen's for any other."""
    return sargan(fit) if fit.cov_type == "classical" else hansen_j(fit)


def sargan(fit: IVFit) -> HypothesisTest:
    """n e'Pe / e'e, where P projects on the instruments. It assumes homoskedastic errors."""
    surplus, sample = _surplus(fit), fit.sample
    projected = sample.coordinates[..., : sample.n_instruments, :]
    moments = projected[..., -1] - times(projected[..., :-1], fit.params)
    with np.errstate(divide="ignore", invalid="ignore"):
        return HypothesisTest("Sargan", sample.n * np.vecdot(moments, moments) / fit.rss, "chi2", (surplus,))


def hansen_j(fit: IVFit) -> HypothesisTest:
    """The minimum over β of g'S⁻¹g, with g = Z'(y − Xβ) and S its variance from the fit's residuals.

    That minimum is (N'g)'(N'SN)⁻¹(N'g), where N spans the moments that no β can move.
    """
    surplus, sample = _surplus(fit), fit.sample
    projected = sample.coordinates[..., : sample.n_instruments, :]
    immovable = np.linalg.qr(projected[..., :-1], mode="complete").Q[..., -surplus:]
    scores = (sample.instrument_basis @ immovable) * fit.resid[..., None]
    moments = times(immovable.mT, projected[..., -1])
    stat = quadratic_form(moments, score_covariance(scores, fit.spec), "Hansen J")
    return HypothesisTest("Hansen J", flag(stat, fit.ok), "chi2", (surplus,))


def _surplus(fit: IVFit) -> int:
    surplus = fit.sample.n_excluded - fit.sample.n_endog
    if surplus == 0:
        raise EstimationError("just_identified")
    return surplus
