"""Gathers a spec's errors, so that one pass reports them all."""

import difflib
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache

from rfreport.common import limits
from rfreport.errors import InputError, Place, Problem

# How alike a slip is to its word. Less alike, it is another word: cable_gain is no cable_loss.
_SLIP = 0.75


class LimitError(InputError):
    """Past a limit: reading stops at once."""


def past_limit(place: Place, what: str, limit: int) -> LimitError:
    return LimitError([Problem(place, f"{what}: the limit is {limit:,}")])


class Problems:
    def __init__(self) -> None:
        self.found: dict[Problem, None] = {}
        self.count = 0  # with repeats, which `found` drops

    def add(self, place: Place, message: str) -> None:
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


def _sense(word: str) -> tuple[list[str], bool]:
    """A slip keeps the digits and the negation: sar_1g is not sar_10g."""
    return re.findall(r"[1-9]\d*", word), bool(re.match("no[nt]|un", word))


def suggestion(word: str, known: Iterable[str]) -> str:
    """The known word that this is a slip for, or else all of them."""
    return _suggestion(word[:60].lower(), tuple(known))


# An alias can repeat one slip many thousands of times.
@lru_cache(maxsize=limits.PROBLEMS)
def _suggestion(word: str, known: tuple[str, ...]) -> str:
    words = {each.lower(): each for each in known}
    close = difflib.get_close_matches(word, words, n=2, cutoff=_SLIP)
    if nearest := [f'"{words[each]}"' for each in close if _sense(each) == _sense(word)]:
        return f"did you mean {' or '.join(nearest)}?"
    return "use one of: " + ", ".join(words.values())
