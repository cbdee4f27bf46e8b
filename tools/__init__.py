"""Measurements of the claims suite itself."""
