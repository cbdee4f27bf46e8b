"""Running checks: finding them, judging them, and keeping the record."""
