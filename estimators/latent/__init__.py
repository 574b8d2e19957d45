"""Models with unobservable variables, and errors in variables."""
