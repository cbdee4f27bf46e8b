"""Reading rows in bounded batches, and storing models."""
