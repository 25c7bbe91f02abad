"""Reads a lab's power table into rows, and keeps the cells that it did not use."""
