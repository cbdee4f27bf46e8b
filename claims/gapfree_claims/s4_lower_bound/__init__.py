"""Section 4: the lower bound."""
