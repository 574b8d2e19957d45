"""Chapter 9: nonparametric and semiparametric methods."""
