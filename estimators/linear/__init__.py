"""Regression with exogenous regressors."""
