"""Settings whose least n is small enough to enumerate and to simulate."""

from typing import Any

INSTANCES: list[dict[str, Any]] = [
    {"variance": 0.5, "gamma": 0.05, "max_error": 0.01, "top_eigenvalue": 1},
    {"variance": 0.03, "gamma": 0.1, "max_error": 0.005, "top_eigenvalue": 0.25},
    {"variance": 45, "gamma": 0.2, "max_error": 0.01, "top_eigenvalue": 3},
]
