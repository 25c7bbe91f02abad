"""Converts the exhibit's HTML to PDF/A with either of two engines. Start with `engines.py`."""
