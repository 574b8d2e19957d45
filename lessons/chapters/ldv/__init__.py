"""Chapter 7: limited dependent variables."""
