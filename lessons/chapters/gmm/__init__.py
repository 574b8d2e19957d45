"""Chapter 6: GMM inference."""
