"""Every question, warning and note. `registry.py` lists them all."""
