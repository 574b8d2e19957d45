"""Chapter 1: regression review."""
