"""Errors in the user's input, each with its place."""

from collections.abc import Iterable
from typing import NamedTuple


class Place(NamedTuple):
    """Where something is written. `field` is for the user to read, like radios[0].gain."""

    file: str
    line: int = 1
    field: str = "spec"

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.field}"


class Problem(NamedTuple):
    """One error in the input."""

    place: Place
    message: str

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"


class InputError(Exception):
    """One or more problems, a line each, as `FILE:LINE: field: message`."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        unique = dict.fromkeys(problems)
        self.problems = sorted(unique, key=lambda problem: problem.place[:2])
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def refusal(place: Place, message: str) -> InputError:
    """Make the InputError for a single problem."""
    return InputError([Problem(place, message)])


def quoted(text: str, most: int = 60) -> str:
    """Quote the user's text for a message: on one line, short, and harmless to a terminal."""
    short = text if len(text) <= most else text[: most - 3] + "..."
    return '"' + "".join(char if char.isprintable() else " " for char in short) + '"'
