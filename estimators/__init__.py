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
from estimators.latent.errors_in_variables import (
    ErrorsFit,
    auxiliary_equation,
    indirect_least_squares,
    known_ratio,
    regression_bounds,
)
from estimators.latent.factor_analysis import FactorFit, factor_analysis
from estimators.latent.identification import PathIdentification, path_identification
from estimators.latent.mimic import MimicFit, mimic
from estimators.latent.minimum_distance import DistanceFit, minimum_distance
from estimators.latent.model import Latent, PathModel
from estimators.latent.path_fit import PathFit
from estimators.limited.binary import BinaryFit, linear_probability, logit, probit
from estimators.limited.conditional_logit import ConditionalFit, conditional_logit
from estimators.limited.heckman import HeckmanFit, heckman
from estimators.limited.multiple_choice import MultinomialFit, OrderedFit, multinomial_logit, ordered_probit
from estimators.limited.normal_tails import inverse_mills
from estimators.limited.selection import heckman_ml, tobit_type3
from estimators.limited.tobit import TobitFit, tobit, truncated
from estimators.linear.diagnostics import breusch_pagan, durbin_watson, overall_f
from estimators.linear.feasible_gls import fgls, fgls_ar1
from estimators.linear.gls import GLSFit, gls, gls_ar1, wls
from estimators.linear.lad import lad
from estimators.linear.ols import OLSFit, ols
from estimators.nonparametric.adaptive_gls import KernelGLSFit, kernel_fgls
from estimators.nonparametric.average_derivative import AverageDerivativeFit, average_derivative
from estimators.nonparametric.bandwidth import Bandwidth
from estimators.nonparametric.curve import CurveEstimate
from estimators.nonparametric.density import density_cross_validation, histogram, kernel_density, naive_density
from estimators.nonparametric.partially_linear import RobinsonFit, robinson
from estimators.nonparametric.regression import local_linear, nadaraya_watson, regression_cross_validation
from estimators.nonparametric.single_index import IndexFit, ichimura
from estimators.panel.arellano_bond import ArellanoBondFit, arellano_bond
from estimators.panel.dynamic import anderson_hsiao
from estimators.panel.layout import Panel
from estimators.panel.random_effects import RandomEffectsFit, random_effects
from estimators.panel.specification import hausman, mundlak, mundlak_regression
from estimators.panel.static import PanelFit, between, first_difference, pooled, within
from estimators.panel.unit_root import UnitRootFit, breitung_meyer, harris_tzavalis
from estimators.systems.fiml import fiml
from estimators.systems.fit import FullSystemFit, SystemFit
from estimators.systems.identification import Identification, identification
from estimators.systems.system import LinearSystem
from estimators.systems.three_stage import system_tsls, three_sls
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
    "ArellanoBondFit",
    "AverageDerivativeFit",
    "Bandwidth",
    "BinaryFit",
    "Bootstrap",
    "ConditionalFit",
    "ConfidenceSet",
    "CurveEstimate",
    "DistanceFit",
    "Equation",
    "ErrorsFit",
    "Estimate",
    "EstimationError",
    "FactorFit",
    "Forecast",
    "FullSystemFit",
    "GLSFit",
    "GMMFit",
    "HeckmanFit",
    "HypothesisTest",
    "IVFit",
    "Identification",
    "IndexFit",
    "KeiryoError",
    "KernelGLSFit",
    "Latent",
    "LinearSystem",
    "MFit",
    "MLFit",
    "MimicFit",
    "MultinomialFit",
    "NLSFit",
    "OLSFit",
    "OrderComparison",
    "OrderedFit",
    "Panel",
    "PanelFit",
    "PathFit",
    "PathIdentification",
    "PathModel",
    "RandomEffectsFit",
    "RestrictionTests",
    "RobinsonFit",
    "SystemFit",
    "SystemNLSFit",
    "TobitFit",
    "UnitRootFit",
    "VARFit",
    "anderson_hsiao",
    "anderson_rubin",
    "anderson_rubin_set",
    "ar_ols",
    "arellano_bond",
    "arma",
    "arma_iv",
    "arma_loglik",
    "autocorrelations",
    "autocovariances",
    "auxiliary_equation",
    "average_derivative",
    "between",
    "bootstrap",
    "breitung_meyer",
    "breusch_pagan",
    "columns",
    "compare_ar_orders",
    "compare_orders",
    "conditional_f",
    "conditional_logit",
    "cragg_donald",
    "delta_method",
    "density_cross_validation",
    "durbin_watson",
    "exponential_nls",
    "f_test",
    "factor_analysis",
    "fgls",
    "fgls_ar1",
    "fiml",
    "first_difference",
    "first_stage",
    "first_stage_f",
    "gls",
    "gls_ar1",
    "gmm",
    "hansen_j",
    "harris_tzavalis",
    "hausman",
    "hausman_contrast",
    "heckman",
    "heckman_ml",
    "histogram",
    "ichimura",
    "identification",
    "indirect_least_squares",
    "inverse_mills",
    "inverse_roots",
    "iv",
    "j_test",
    "kernel_density",
    "kernel_fgls",
    "known_ratio",
    "lad",
    "lag_inverse",
    "lag_product",
    "lag_roots",
    "liml",
    "linear_gmm",
    "linear_probability",
    "ljung_box",
    "local_linear",
    "logit",
    "long_run_variance",
    "m_estimate",
    "ma_moments",
    "maximum_likelihood",
    "mimic",
    "minimum_distance",
    "multinomial_logit",
    "mundlak",
    "mundlak_regression",
    "nadaraya_watson",
    "naive_density",
    "nls",
    "ols",
    "ols_bootstrap",
    "ordered_probit",
    "overall_f",
    "overidentification",
    "partial_autocorrelations",
    "path_identification",
    "pooled",
    "probit",
    "profile_loglik",
    "random_effects",
    "regression_bounds",
    "regression_cross_validation",
    "regression_ml",
    "restriction_tests",
    "robinson",
    "sargan",
    "system_gmm",
    "system_nls",
    "system_tsls",
    "t_test",
    "three_sls",
    "tobit",
    "tobit_type3",
    "truncated",
    "tsls",
    "unpack",
    "var",
    "wald_test",
    "within",
    "wls",
    "wu_hausman",
    "yule_walker",
]
