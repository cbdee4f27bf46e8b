"""Plant bugs in the library, one at a time, and see whether the quick claims alone catch each."""
