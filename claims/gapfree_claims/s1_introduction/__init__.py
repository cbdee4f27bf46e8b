"""Section 1: what the introduction says of other methods, and of the lower bound."""
