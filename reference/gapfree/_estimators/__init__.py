"""What the estimators share: the scikit-learn base class, batches of rows, and saved models."""
