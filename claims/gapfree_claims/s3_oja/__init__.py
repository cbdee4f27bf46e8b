"""Section 3: Oja's algorithm."""
