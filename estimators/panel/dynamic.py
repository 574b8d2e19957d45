"""The dynamic panel  yᵢₜ = αᵢ + γyᵢ,ₜ₋₁ + xᵢₜ'β + εᵢₜ,  in differences:  Δyᵢₜ = γΔyᵢ,ₜ₋₁ + Δxᵢₜ'β + Δεᵢₜ.

Δyᵢ,ₜ₋₁ holds εᵢ,ₜ₋₁, as Δεᵢₜ does. If ε is not autocorrelated, yᵢ,ₜ₋₂ holds neither, and is an instrument.
x is strictly exogenous, and instruments itself.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, as_outcome, require_option
from estimators.core.errors import EstimationError
from estimators.iv.k_class import IVFit, iv
from estimators.panel.layout import Panel
from estimators.panel.static import panel_sample
from estimators.panel.transforms import Differences

LAGGED_OUTCOME = "lag(y)"


@dataclass(frozen=True, eq=False)
class DynamicSample:
    """`exog` is ΔX, with any period dummies first. `names` end with the lagged outcome's."""

    y: Array
    exog: Array
    names: tuple[str, ...]
    differences: Differences


def dynamic_sample(
    y: ArrayLike, X: ArrayLike | None, panel: Panel, depth: int, two_way: bool, names: Sequence[str] | None, lag: str
) -> DynamicSample:
    y = as_outcome(y)
    if X is None or np.shape(X)[-1:] == (0,):
        panel.require_rows(y)
        if y.ndim == 1 and not np.isfinite(y).all():
            raise EstimationError("not_finite", columns="y")
        X, names = np.zeros((panel.rows, 0)), ()
    else:
        y, X, names = panel_sample(y, X, panel, names)
    differences = Differences.of(panel, depth)
    with np.errstate(invalid="ignore"):
        exog, names = differences.regressors(X, names, two_way)
    return DynamicSample(y, exog, (*names, lag), differences)


def anderson_hsiao(
    y: ArrayLike,
    X: ArrayLike | None,
    panel: Panel,
    *,
    instrument: str = "level",
    two_way: bool = False,
    names: Sequence[str] | None = None,
    lag_name: str = LAGGED_OUTCOME,
) -> IVFit:
    """IV with yᵢ,ₜ₋₂, or with its `"difference"`. γ is the last coefficient; errors are clustered by unit."""
    require_option("instrument", instrument, ("level", "difference"))
    sample = dynamic_sample(y, X, panel, 2 if instrument == "level" else 3, two_way, names, lag_name)
    rows, y = sample.differences, sample.y
    with np.errstate(invalid="ignore"):
        z = y[..., rows.back[2]] if instrument == "level" else rows.change(y, 2)
        equation = rows.change(y), sample.exog, rows.change(y, 1)[..., None], z[..., None]
    fit = iv(*equation, names=sample.names, instrument_names=[f"lag({lag_name})"])
    return replace(fit, method="Anderson–Hsiao").with_cov("cluster", clusters=panel.unit[rows.back[0]])
