"""Instrumental variables: estimators and their diagnostics."""
