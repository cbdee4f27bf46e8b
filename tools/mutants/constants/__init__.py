"""Make each declared constant false where it is written, and see whether its own claim turns red."""
