"""Goals, generated from the library's own results, that tie it to the Coq development."""
