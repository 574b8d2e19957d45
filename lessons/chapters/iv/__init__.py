"""Chapter 2: instrumental variables."""
