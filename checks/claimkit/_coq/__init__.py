"""Running Coq and judging its output. That `coqc` exits with 0 shows little, so nothing here rests on that alone."""
