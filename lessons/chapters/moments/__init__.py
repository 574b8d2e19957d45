"""Chapter 4: from moments to GMM."""
