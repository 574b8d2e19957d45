"""Outcomes that are choices, or are truncated, censored or selected."""
