"""Gathers a spec's errors, so that one pass reports them all."""

import difflib
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache

from rfreport.common import limits
from rfreport.errors import InputError, Place, Problem

# A word less similar than this is not a typo: cable_gain is not cable_loss.
_TYPO_SIMILARITY = 0.75


class LimitError(InputError):
    """Input is past a size limit, so reading stops at once."""


def past_limit(place: Place, what: str, limit: int) -> LimitError:
    """Make the error for input that is past a size limit."""
    return LimitError([Problem(place, f"{what}: the limit is {limit:,}")])


class Problems:
    """The errors found so far, in order and without repeats."""

    def __init__(self) -> None:
        self.found: dict[Problem, None] = {}
        self.count = 0  # with repeats, which `found` drops

    def add(self, place: Place, message: str) -> None:
        """Record an error, and stop reading if there are too many."""
        self.found[Problem(place, message)] = None
        self.count += 1
        if len(self.found) >= limits.PROBLEMS:
            last = Problem(place, f"stopped at the limit of {limits.PROBLEMS:,} errors")
            raise LimitError([last])

    @contextmanager
    def gathering(self) -> Iterator[None]:
        """Note the errors of a part that cannot be read, and go on after it."""
        try:
            yield
        except LimitError:
            raise
        except InputError as error:
            for problem in error.problems:
                self.add(*problem)


def _digits_and_negation(word: str) -> tuple[list[str], bool]:
    """Get the parts of a word that a typo would not change: sar_1g is not sar_10g."""
    return re.findall(r"[1-9]\d*", word), bool(re.match("no[nt]|un", word))


def suggestion(word: str, known: Iterable[str]) -> str:
    """Advise on an unknown word: "did you mean ...?" for a typo, or else list the known ones."""
    return _suggestion(word[:60].lower(), tuple(known))


# An alias can repeat one typo many thousands of times.
@lru_cache(maxsize=limits.PROBLEMS)
def _suggestion(word: str, known: tuple[str, ...]) -> str:
    words = {name.lower(): name for name in known}
    close = difflib.get_close_matches(word, words, n=2, cutoff=_TYPO_SIMILARITY)
    meaning = _digits_and_negation(word)
    if nearest := [f'"{words[name]}"' for name in close if _digits_and_negation(name) == meaning]:
        return f"did you mean {' or '.join(nearest)}?"
    return "use one of: " + ", ".join(words.values())
