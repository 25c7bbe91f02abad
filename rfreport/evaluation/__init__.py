"""Applies a rule set to a Spec. `review/product.py` shows the whole sequence."""
