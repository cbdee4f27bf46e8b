"""Compiled simulations for long runs. Each is tested against the plain transcription."""
