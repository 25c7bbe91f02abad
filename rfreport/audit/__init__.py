"""Compares two specs (`diff`), and recomputes a filed exhibit (`verify`)."""
