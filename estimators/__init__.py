"""Econometric estimators that take one sample or a stack of them.

`y` is `(..., n)` and `X` is `(..., n, k)`; leading axes broadcast and index the samples.
"""

from estimators.core.arrays import columns
from estimators.core.errors import EstimationError, KeiryoError
from estimators.core.inference import delta_method, f_test, t_test, wald_test
from estimators.core.results import Estimate, HypothesisTest
from estimators.core.stack import unpack
from estimators.extremum.bootstrap import Bootstrap, bootstrap, ols_bootstrap
from estimators.extremum.m_estimation import MFit, MLFit, m_estimate, maximum_likelihood
from estimators.extremum.nls import NLSFit, SystemNLSFit, exponential_nls, nls, system_nls
from estimators.extremum.regression_likelihoods import regression_ml
from estimators.gmm.estimation import GMMFit
from estimators.gmm.inference import RestrictionTests, j_test, restriction_tests
from estimators.gmm.linear import Equation, linear_gmm, system_gmm
from estimators.gmm.nonlinear import gmm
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
from estimators.timeseries.autocovariance import (
    autocorrelations,
    autocovariances,
    ljung_box,
    long_run_variance,
    partial_autocorrelations,
)
from estimators.timeseries.fit import ARMAFit, Forecast
from estimators.timeseries.lag_polynomials import inverse_roots, lag_inverse, lag_product, lag_roots
from estimators.timeseries.likelihood import arma_loglik, profile_loglik
from estimators.timeseries.maximum_likelihood import arma
from estimators.timeseries.moment_estimators import ma_moments, yule_walker
from estimators.timeseries.process import ARMA
from estimators.timeseries.regression_estimators import ar_ols, arma_iv
from estimators.timeseries.selection import OrderComparison, compare_ar_orders, compare_orders
from estimators.timeseries.var import VARFit, var
from estimators.timeseries.vector_process import VAR

__all__ = [
    "ARMA",
    "VAR",
    "ARMAFit",
    "Bootstrap",
    "ConfidenceSet",
    "Equation",
    "Estimate",
    "EstimationError",
    "Forecast",
    "GLSFit",
    "GMMFit",
    "HypothesisTest",
    "IVFit",
    "KeiryoError",
    "MFit",
    "MLFit",
    "NLSFit",
    "OLSFit",
    "OrderComparison",
    "RestrictionTests",
    "SystemNLSFit",
    "VARFit",
    "anderson_rubin",
    "anderson_rubin_set",
    "ar_ols",
    "arma",
    "arma_iv",
    "arma_loglik",
    "autocorrelations",
    "autocovariances",
    "bootstrap",
    "breusch_pagan",
    "columns",
    "compare_ar_orders",
    "compare_orders",
    "conditional_f",
    "cragg_donald",
    "delta_method",
    "durbin_watson",
    "exponential_nls",
    "f_test",
    "fgls",
    "fgls_ar1",
    "first_stage",
    "first_stage_f",
    "gls",
    "gls_ar1",
    "gmm",
    "hansen_j",
    "hausman_contrast",
    "inverse_roots",
    "iv",
    "j_test",
    "lad",
    "lag_inverse",
    "lag_product",
    "lag_roots",
    "liml",
    "linear_gmm",
    "ljung_box",
    "long_run_variance",
    "m_estimate",
    "ma_moments",
    "maximum_likelihood",
    "nls",
    "ols",
    "ols_bootstrap",
    "overall_f",
    "overidentification",
    "partial_autocorrelations",
    "profile_loglik",
    "regression_ml",
    "restriction_tests",
    "sargan",
    "system_gmm",
    "system_nls",
    "t_test",
    "tsls",
    "unpack",
    "var",
    "wald_test",
    "wls",
    "wu_hausman",
    "yule_walker",
]
