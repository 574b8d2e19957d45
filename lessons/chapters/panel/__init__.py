"""Chapter 8: panel data."""
