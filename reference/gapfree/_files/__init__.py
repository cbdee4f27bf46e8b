"""Reading tables from files in bounded chunks, and writing files atomically."""
