"""Chapter 11: errors in variables."""
