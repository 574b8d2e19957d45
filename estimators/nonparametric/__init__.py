"""Kernel estimates of densities and regressions, and the semiparametric models that are built on them."""
