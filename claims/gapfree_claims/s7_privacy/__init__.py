"""Section 7: differentially private PCA."""
