"""Two edits of one text, merged line by line."""

import re
from collections.abc import Iterator, Set
from difflib import SequenceMatcher
from typing import Literal, NamedTuple

Side = Literal["ours", "theirs", "both"]


class Change(NamedTuple):
    """The old lines from `start` up to `stop` become `lines`."""

    start: int
    stop: int
    lines: list[str]

    @property
    def resizes(self) -> bool:
        return len(self.lines) != self.stop - self.start


class Conflict(NamedTuple):
    """Lines that the two sides changed in different ways."""

    ours: list[str]
    theirs: list[str]


class Merge(NamedTuple):
    """A merged text: its settled lines, with a Conflict wherever the sides disagree."""

    parts: list[str | Conflict]

    @property
    def clashes(self) -> list[Conflict]:
        return [part for part in self.parts if isinstance(part, Conflict)]

    def text(self, side: Side = "ours") -> str:
        """Join the lines, taking `side` in each conflict."""
        lines: list[str] = []
        for part in self.parts:
            if isinstance(part, str):
                lines.append(part)
            else:
                lines += part.ours + part.theirs if side == "both" else getattr(part, side)
        return "\n".join(lines)


def _common_prefix_length(old: list[str], new: list[str]) -> int:
    pairs = enumerate(zip(old, new, strict=False))
    return next((index for index, (a, b) in pairs if a != b), min(len(old), len(new)))


def changes(old: list[str], new: list[str]) -> Iterator[Change]:
    """Give the changes that turn `old` into `new`. Lines replaced one for one come singly."""
    # difflib is quadratic, and most edits touch a few lines.
    head = _common_prefix_length(old, new)
    tail = _common_prefix_length(old[head:][::-1], new[head:][::-1])
    old, new = old[head : len(old) - tail], new[head : len(new) - tail]
    for tag, start, stop, first, last in SequenceMatcher(None, old, new).get_opcodes():
        if tag == "equal":
            continue
        change = Change(head + start, head + stop, new[first:last])
        if change.resizes:
            yield change
            continue
        for index, line in enumerate(change.lines):
            if line != old[start + index]:
                yield Change(change.start + index, change.start + index + 1, [line])


def _overlap(one: Change, other: Change) -> bool:
    return one.start < other.stop and other.start < one.stop


def _collide(one: Change, other: Change) -> bool:
    """Whether two changes cannot both be applied without asking the user."""
    if _overlap(one, other):
        return True
    # Where both add lines at one spot, their order decides which radio or mode a line belongs to.
    return one.resizes and other.resizes and (one.stop == other.start or other.stop == one.start)


def _words(*lines: str) -> set[str]:
    return set(re.findall(r"[^\W\d]+", " ".join(lines)))


def _revises(new: str, line: str, before: list[str]) -> bool:
    """Whether `new` was written by one who had seen `line`, which took the place of `before`."""
    key = line.partition(":")[0]
    # Two items of a list begin alike, though each was written with no sight of the other.
    same_key = new.startswith(f"{key}:") and not key.lstrip().startswith("-")
    return same_key and bool((_words(line) - _words(*before)) & _words(new))


def undoes(first: str, second: str, third: str, outdated: Set[str]) -> bool:
    """Whether the edit to `third` alters lines that the edit to `second` made, maybe unawares.

    `outdated` are the lines that an old copy may hold: all that were replaced on the way.
    """
    old = second.split("\n")
    made = list(changes(old, first.split("\n")))

    def is_meant(one: Change, other: Change) -> bool:
        lines = old[max(one.start, other.start) : min(one.stop, other.stop)]
        fresh = {*other.lines} - outdated
        return all(any(_revises(new, line, one.lines) for new in fresh) for line in lines)

    return any(
        _collide(one, other)
        if one.start == one.stop
        else _overlap(one, other) and not is_meant(one, other)
        for other in changes(old, third.split("\n"))
        for one in made
    )


def _apply_changes(old: list[str], start: int, stop: int, edits: list[Change]) -> list[str]:
    """Give the old lines from `start` up to `stop`, with the changes made."""
    lines: list[str] = []
    for change in edits:
        lines += old[start : change.start] + change.lines
        start = change.stop
    return lines + old[start:stop]


def _group_changes(
    old: list[str], ours: str, theirs: str
) -> list[tuple[list[Change], list[Change]]]:
    """Group the two sides' changes in file order, so that those that collide share a group."""
    edits = sorted(
        (change[:2], side, change)
        for side, text in enumerate((ours, theirs))
        for change in changes(old, text.split("\n"))
    )
    groups: list[tuple[list[Change], list[Change]]] = []
    for _, side, change in edits:
        other_side = groups[-1][1 - side][-2:] if groups else []
        if not any(_collide(change, other) for other in other_side):
            groups.append(([], []))
        groups[-1][side].append(change)
    return groups


def merge(base: str, ours: str, theirs: str) -> Merge:
    """Merge two texts that were both edited from `base`."""
    old = base.split("\n")
    parts: list[str | Conflict] = []
    done = 0
    for group in _group_changes(old, ours, theirs):
        both = [*group[0], *group[1]]
        start, stop = min(change.start for change in both), max(change.stop for change in both)
        clash = Conflict(*(_apply_changes(old, start, stop, side) for side in group))
        parts += old[done:start]
        if all(group) and clash.ours != clash.theirs:
            parts.append(clash)
        else:
            parts += clash.ours if group[0] else clash.theirs
        done = stop
    return Merge([*parts, *old[done:]])
