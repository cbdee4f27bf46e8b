"""Plain transcriptions of the paper's algorithms, one to a file, to be read beside the pseudocode."""
