"""Stationary time series: processes, their sample moments, and their estimators. A series is `(..., n)`."""
