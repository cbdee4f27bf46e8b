"""Appendix A: the proofs deferred from Section 6."""
