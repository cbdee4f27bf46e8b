"""Put generated statements through every route, and fail if a false one is proved or a true one refuted."""
