"""What the estimators share: reading tables in memory, the scikit-learn base class, and saved models."""
