"""Checks on power tables: their columns, their unread text and the lab's own figures."""
