"""Models, theory and pictures that more than one chapter uses."""
