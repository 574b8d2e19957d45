"""Econometric estimators that take one sample or a stack of them.

`y` is `(..., n)` and `X` is `(..., n, k)`; leading axes broadcast and index the samples.
"""

from estimators.core.arrays import columns
from estimators.core.errors import EstimationError, KeiryoError
from estimators.core.inference import delta_method, f_test, t_test, wald_test
from estimators.core.results import Estimate, HypothesisTest
from estimators.iv.anderson_rubin import ConfidenceSet, anderson_rubin, anderson_rubin_set
from estimators.iv.endogeneity import hausman_contrast, wu_hausman
from estimators.iv.k_class import IVFit, iv, liml, tsls
from estimators.iv.overidentification import hansen_j, overidentification, sargan
from estimators.iv.strength import conditional_f, cragg_donald, first_stage, first_stage_f
from estimators.linear.diagnostics import breusch_pagan, durbin_watson, overall_f
from estimators.linear.feasible_gls import fgls, fgls_ar1
from estimators.linear.gls import GLSFit, gls, gls_ar1, wls
from estimators.linear.lad import lad
from estimators.linear.ols import OLSFit, ols

__all__ = [
    "ConfidenceSet",
    "Estimate",
    "EstimationError",
    "GLSFit",
    "HypothesisTest",
    "IVFit",
    "KeiryoError",
    "OLSFit",
    "anderson_rubin",
    "anderson_rubin_set",
    "breusch_pagan",
    "columns",
    "conditional_f",
    "cragg_donald",
    "delta_method",
    "durbin_watson",
    "f_test",
    "fgls",
    "fgls_ar1",
    "first_stage",
    "first_stage_f",
    "gls",
    "gls_ar1",
    "hansen_j",
    "hausman_contrast",
    "iv",
    "lad",
    "liml",
    "ols",
    "overall_f",
    "overidentification",
    "sargan",
    "t_test",
    "tsls",
    "wald_test",
    "wls",
    "wu_hausman",
]
