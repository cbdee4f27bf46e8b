"""Section 5: high-probability guarantees."""
