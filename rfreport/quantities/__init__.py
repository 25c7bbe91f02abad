"""Typed text to numbers in base units. All numbers that a user types are parsed here."""
