"""Finds the headers, sections, data rows and notes in a grid."""
