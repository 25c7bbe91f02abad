"""Splits prose into clauses, and leaves out those that deny something."""

import re
from functools import lru_cache

_CLAUSE_END = re.compile(r"[;\n]|[.,:] (?=\D)|[.;] | but ", re.IGNORECASE)
_NEGATION = re.compile(r"\b(?:not|no|non|never|without|neither|nor|cannot)\b|n['’]t\b", re.I)
# "No more than 6 dBi" and "never closer than 5 mm" state a figure, and do not deny it.
_BOUND = re.compile(r"\b(?:than|exceeds?|above|below|over|under|beyond)\b", re.IGNORECASE)


@lru_cache(maxsize=1024)
def is_negated(clause: str) -> bool:
    """Tell whether a clause denies what it names, as "Not for body-worn use" does."""
    negation = _NEGATION.search(clause)
    return negation is not None and not _BOUND.search(clause, negation.end())


def clauses_of(text: str) -> list[str]:
    return [clause for part in _CLAUSE_END.split(text) if (clause := part.strip(" ."))]


def affirmative_clauses(text: str) -> list[str]:
    """Split a text into clauses, and keep those that are not negated."""
    return [clause for clause in clauses_of(text) if not is_negated(clause)]


def without_denials(text: str) -> str:
    """Drop the negated clauses of a text. A text that has none is returned as it is."""
    return ", ".join(affirmative_clauses(text)) if _NEGATION.search(text) else text
