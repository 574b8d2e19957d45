"""Linear simultaneous equations."""
