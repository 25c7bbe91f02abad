"""A CSV, TSV or xlsx file to a grid of text cells."""
