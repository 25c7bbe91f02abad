"""Looks up the words of a header in words.toml.

Each list of phrases in that file has a name, which the table reader calls a tag: "pwr" and
"pout" both have the tag "power". The tags are sorted into groups, such as "quantity" and "label".
"""

import re
import tomllib
from functools import cache
from pathlib import Path

# Shorter words are not corrected, since a small change turns one into another.
_MIN_CORRECTED_LETTERS = 7
_MAX_PHRASE_WORDS = 8
# Chinese has no spaces, so each of its characters counts as a word.
_WORD = re.compile(r"[\u3400-\u9fff]|[^\W_\u3400-\u9fff]+")


@cache
def load_vocabulary() -> dict[str, dict[str, str]]:
    """Return words.toml: for each group, its tags and their comma-separated phrases."""
    return tomllib.loads(Path(__file__).with_name("words.toml").read_text(encoding="utf-8"))


@cache
def _tag_by_phrase() -> dict[tuple[str, ...], str]:
    """Map the words of every known phrase to its tag."""
    tag_by_phrase = {}
    for group in load_vocabulary().values():
        for tag, phrases in group.items():
            for phrase in phrases.split(","):
                tag_by_phrase[tuple(_WORD.findall(phrase))] = tag
    return tag_by_phrase


def _is_known_word(word: str) -> bool:
    """Whether the word is a phrase of words.toml by itself."""
    return (word,) in _tag_by_phrase()


@cache
def _corrections() -> dict[str, str]:
    """Map typing errors to known words: a letter left out ("frequncy") or two swapped."""
    single_words = [phrase[0] for phrase in _tag_by_phrase() if len(phrase) == 1]
    long_words = [word for word in single_words if len(word) >= _MIN_CORRECTED_LETTERS]
    corrections = {}
    for word in long_words:
        for index in range(1, len(word)):
            corrections[word[:index] + word[index + 1 :]] = word
    for word in long_words:
        for index in range(1, len(word) - 1):
            corrections[word[:index] + word[index + 1] + word[index] + word[index + 2 :]] = word
    return corrections


def _correct_spelling(words: list[str]) -> list[str]:
    """Fix typing errors, and rejoin words that a narrow column broke ("freque ncy")."""
    rejoined: list[str] = []
    for word in words:
        joined = rejoined[-1] + word if rejoined else ""
        if len(joined) >= _MIN_CORRECTED_LETTERS and _is_known_word(joined):
            rejoined[-1] = joined
        else:
            rejoined.append(word)
    return [word if _is_known_word(word) else _corrections().get(word, word) for word in rejoined]


def _longest_phrase(words: list[str], start: int) -> tuple[str, ...]:
    """Return the longest known phrase that begins at `start`, or an empty tuple."""
    for end in range(min(start + _MAX_PHRASE_WORDS, len(words)), start, -1):
        phrase = tuple(words[start:end])
        if phrase in _tag_by_phrase():
            return phrase
    return ()


def tag_words(text: str) -> tuple[set[str], list[str]]:
    """Return the tags of a lower-case text, and the words that have none.

    "max pwr foo" gives {"max", "power"} and ["foo"].
    """
    words = _WORD.findall(text)
    tags = set()
    unknown_words = []
    start = 0
    while start < len(words):
        phrase = _longest_phrase(words, start)
        if phrase:
            tags.add(_tag_by_phrase()[phrase])
            start += len(phrase)
        else:
            unknown_words.append(words[start])
            start += 1
    if unknown_words:
        corrected = _correct_spelling(words)
        if corrected != words:
            return tag_words(" ".join(corrected))
    return tags, unknown_words
