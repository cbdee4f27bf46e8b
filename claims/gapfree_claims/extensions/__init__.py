"""Statements of ours that the paper does not make."""
