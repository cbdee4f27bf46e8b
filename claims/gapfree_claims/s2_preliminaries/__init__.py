"""Section 2: preliminaries and the offline baseline."""
