"""Turns each data row into the keys of a mode."""
