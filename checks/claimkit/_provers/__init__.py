"""The workings of `claimkit.certified` and `claimkit.symbolic`."""
