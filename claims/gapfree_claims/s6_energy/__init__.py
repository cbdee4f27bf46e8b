"""Section 6: energy PCA."""
