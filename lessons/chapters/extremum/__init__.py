"""Chapter 5: extremum estimators."""
