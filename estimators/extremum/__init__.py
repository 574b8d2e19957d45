"""Estimators defined by an optimum: M-estimation, maximum likelihood and nonlinear least squares; the bootstrap."""
