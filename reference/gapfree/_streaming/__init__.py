"""PCA in one pass over a user's rows, and the paper's algorithms compiled for rows."""
