"""Section 8: the experiments."""
