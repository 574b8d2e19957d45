"""Chapter 3: stationary time series."""
