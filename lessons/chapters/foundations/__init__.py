"""Chapter 0: the probability that the rest of the course relies on."""
