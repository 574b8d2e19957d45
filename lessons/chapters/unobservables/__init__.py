"""Chapter 10: unobservable variables."""
