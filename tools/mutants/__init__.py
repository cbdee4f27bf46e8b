"""Plant bugs in the library, one at a time, and see whether the quick claims alone catch each.

A mutant is the library with one such change, and it survives if no check fails. The clean library has none. The probe
is a fixed set of calls, from `battery`, that shows whether a survivor changes any result.
"""
