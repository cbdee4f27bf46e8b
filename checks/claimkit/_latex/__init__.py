"""Reading a paper's LaTeX source: what it states, and what each proof displays and uses."""
