"""Readers for private fits. Each record gives one row, and no error, notice or other row depends on what it holds."""
