"""Keeps the total size of a spec's text within the limits."""

from rfreport.common import limits
from rfreport.common.problems import past_limit
from rfreport.errors import Place


class Budget:
    """The size of a spec, its includes and its tables, with YAML aliases expanded."""

    def __init__(self) -> None:
        self.values = 0
        self.characters = 0

    def spend(self, place: Place, values: int, characters: int) -> None:
        """Add to the totals, and stop reading if either is past its limit."""
        self.values += values
        self.characters += characters
        if self.values > limits.VALUES:
            raise past_limit(place, "too many values, with aliases expanded", limits.VALUES)
        if self.characters > limits.CHARACTERS:
            raise past_limit(place, "too much text, with aliases expanded", limits.CHARACTERS)
