"""Sets one key of a spec by editing its text, so that comments and layout stay as they are."""

import re
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any

import yaml

from rfreport.common.budget import Budget
from rfreport.common.problems import Problems
from rfreport.errors import InputError
from rfreport.spec.yaml_tree import compose
from rfreport.workbench.confined_files import RequestRefused

KeyPath = Sequence[str | int]


@dataclass
class _Span:
    """Where a node is written. An alias has no children: they are written elsewhere."""

    start: int
    end: int
    event: Any
    children: dict[str | int, tuple["_Span", "_Span"]] = field(default_factory=dict)

    @property
    def is_collection(self) -> bool:
        return isinstance(self.event, yaml.CollectionStartEvent)

    @property
    def is_flow(self) -> bool:
        return self.is_collection and bool(self.event.flow_style)


def _spans(text: str) -> _Span:
    """Find where each node of the YAML is written, as a tree that starts at the top mapping."""
    starts = [0, *accumulate(len(line) + 1 for line in text.split("\n"))]
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    events: Iterator[Any] = iter(yaml.parse(re.sub("[\u2028\u2029]", " ", text), Loader=loader))

    def span(event: Any) -> _Span:
        start, end = (starts[at.line] + at.column for at in (event.start_mark, event.end_mark))
        node = _Span(start, end, event)
        if not node.is_collection:
            # A block scalar takes in the line ends after it.
            node.end = start + len(text[start:end].rstrip(" \n"))
            return node
        while not isinstance(inner := next(events), yaml.CollectionEndEvent):
            first = span(inner)
            if isinstance(event, yaml.MappingStartEvent):
                name, value = getattr(inner, "value", "").strip(), span(next(events))
            else:
                name, value = len(node.children), first
            node.children[name], node.end = (first, value), value.end
        if node.is_flow:
            node.end = span(inner).end
        return node

    return span(next(event for event in events if isinstance(event, yaml.MappingStartEvent)))


def inline(value: Any, flow: bool = False, escaped: bool = False) -> str:
    """Write a value on one line, quoted wherever YAML would take it for anything but text."""
    if isinstance(value, list):
        return "[" + ", ".join(inline(item, True, escaped) for item in value) + "]"
    if isinstance(value, dict):
        pairs = ((inline(item, True, escaped) for item in pair) for pair in value.items())
        return "{" + ", ".join(map(": ".join, pairs)) + "}"

    def dumped(style: str | None) -> str:
        line = yaml.safe_dump(
            [value],
            default_style=style,
            default_flow_style=flow,
            allow_unicode=not escaped,
            width=sys.maxsize,
        )
        return line[1:-2] if flow else line[2:-1]

    return value if dumped(None) == value else dumped('"')


def _to_plain_data(node: Any) -> Any:
    if isinstance(node, dict):
        return {str(key): _to_plain_data(value) for key, value in node.items()}
    return [_to_plain_data(item) for item in node] if isinstance(node, list) else node.strip()


def _parse(text: str) -> Any:
    """Read the YAML as plain dicts, lists and strings, as the spec's loader sees it."""
    problems = Problems()
    data = _to_plain_data(compose(text, "", problems, Budget()))
    if problems.found:
        raise InputError(problems.found)
    return data


def _value_at(data: Any, key_path: KeyPath) -> Any:
    for step in key_path:
        data = data[step]
    return data


@dataclass
class _TextEditor:
    """Each public method returns `text` with one edit. With `escaped`, new text is ASCII."""

    text: str
    escaped: bool

    def _line_end(self, offset: int) -> int:
        return (self.text + "\n").index("\n", offset)

    def _spliced(self, start: int, end: int, new: str) -> str:
        return self.text[:start] + new + self.text[end:]

    def _pair(self, key: str, value: Any) -> str:
        return inline({key: value}, True, self.escaped)[1:-1]

    def _lines(self, mapping: dict[str, Any], indent: int) -> str:
        lines = ""
        for key, value in mapping.items():
            lines += f"\n{' ' * indent}{inline(key, False, self.escaped)}:"
            if isinstance(value, dict):
                lines += self._lines(value, indent + 2)
            else:
                lines += " " + inline(value, False, self.escaped)
        return lines

    def add(self, parent: _Span, key: str, value: Any) -> str:
        """Add a key at the end of a mapping."""
        if not parent.children:
            return self._spliced(parent.end - 1, parent.end - 1, self._pair(key, value))
        last_key, last = list(parent.children.values())[-1]
        if parent.is_flow:
            return self._spliced(last.end, last.end, ", " + self._pair(key, value))
        indent = last_key.event.start_mark.column
        # Comments that are indented under the mapping are a part of it.
        comments = re.compile(rf"(?:(?:\n[ \t]*+(?=\n))*+\n {{{indent},}}#.*)*+")
        found = comments.match(self.text, self._line_end(last.end))
        assert found
        return self._spliced(found.end(), found.end(), self._lines({key: value}, indent))

    def replace(self, parent: _Span, step: str | int, value: Any) -> str:
        """Replace a value that holds no comment, keeping its anchor."""
        key, old = parent.children[step]
        is_alias = isinstance(old.event, yaml.AliasEvent)
        anchor = f" &{old.event.anchor}" if old.event.anchor and not is_alias else ""
        start = len(self.text[: old.start].rstrip(" "))
        if parent.is_flow or key is old or not isinstance(value, dict):
            new = inline(value, parent.is_flow, self.escaped)
            gap = self.text[start : old.start] or " "
            return self._spliced(start, old.end, f"{anchor}{gap}{new}")
        end = self._line_end(old.end)
        lines = self._lines(value, key.event.start_mark.column + 2)
        return self._spliced(start, end, anchor + self.text[old.end : end] + lines)

    def supersede(self, parent: _Span, old_key: str | int, key: str, value: Any) -> str:
        """Write a key in place of another, which stays as a comment with its value."""
        first, last = parent.children[old_key]
        if parent.is_flow:
            start = self.text.rfind("\n", 0, first.start) + 1
            before = self.text[start : first.start]
            margin = " " * (len(before) - len(before.lstrip(" ")))
            old = self.text[first.start : last.end].split("\n")
            comment = "".join(f"{margin}# {line.strip()}\n" for line in old)
            return self._spliced(start, last.end, comment + before + self._pair(key, value))
        indent, end = first.event.start_mark.column, self._line_end(last.end)
        comment = re.sub(rf"(?m)^( {{0,{indent}}}+)(?=.*\S)", r"\1# ", self.text[first.start : end])
        return self._spliced(first.start, end, comment + self._lines({key: value}, indent))


def _edit_text(writer: _TextEditor, key_path: KeyPath, wanted: Any, instead_of: str | None) -> str:
    """Follow the keys as far as they are written, and make the smallest edit there."""
    parent = _spans(writer.text)
    for depth, step in enumerate(key_path, 1):
        value, is_last = _value_at(wanted, key_path[:depth]), depth == len(key_path)
        if is_last and instead_of in parent.children:
            return writer.supersede(parent, str(instead_of), str(step), value)
        # What comes through an alias or a "<<" is written out here, with the change in it.
        if step not in parent.children:
            return writer.add(parent, str(step), value)
        child = parent.children[step][1]
        if is_last and "\n" in writer.text[parent.children[step][0].start : child.end]:
            return writer.supersede(parent, step, str(step), value)
        if is_last or not child.is_collection:
            break
        parent = child
    return writer.replace(parent, step, value)


def set_value(
    text: str,
    key_path: KeyPath,
    value: Any,
    *,
    instead_of: str | None = None,
    shared: bool = False,
    escaped: bool = False,
) -> str:
    """The text with `value` at `key_path`, where the key `instead_of` stood if there is one.

    It is read back, and refused unless just that has changed. With `shared`, what aliases repeat
    may change with it. With `escaped`, the new text is ASCII.
    """
    try:
        wanted = parent = _parse(text)
    except InputError:
        raise RequestRefused("Fix the errors in the spec first.") from None
    try:
        for step in key_path[:-1]:
            if isinstance(step, str) and not parent.get(step):
                parent[step] = {}
            parent = parent[step]
        parent.pop(instead_of, None)
        parent[key_path[-1]] = _to_plain_data(value)
        new = _edit_text(_TextEditor(text, escaped), key_path, wanted, instead_of)
        part = key_path[:-1] if shared else ()
        if _value_at(_parse(new), part) == _value_at(wanted, part):
            return new
    except (InputError, LookupError, TypeError, AttributeError):
        pass
    line = f"{inline(str(key_path[-1]))}: {inline(value)}"
    raise RequestRefused(
        f"The page cannot write this without changing more of the spec. Type it: {line}"
    )
