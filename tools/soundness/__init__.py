"""Put generated statements through the provers, and fail if a false one is proved or a true one refuted.

A route is one way to write a statement and get a verdict on it, such as `inequality` or a search.
"""
