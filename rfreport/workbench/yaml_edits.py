"""Sets and removes a spec's keys by editing its text, which keeps its comments and layout."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import accumulate
from typing import Any

import yaml

from rfreport.common.budget import Budget
from rfreport.common.nodes import Map
from rfreport.common.problems import Problems
from rfreport.common.yaml_text import inline
from rfreport.errors import InputError
from rfreport.spec.yaml_tree import compose
from rfreport.workbench.confined_files import RequestRefused
from rfreport.workbench.form_fields import KeyPath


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


def to_plain_data(node: Any) -> Any:
    if isinstance(node, dict):
        return {str(key): to_plain_data(value) for key, value in node.items()}
    return [to_plain_data(item) for item in node] if isinstance(node, list) else node.strip()


@lru_cache(maxsize=4)  # one edit reads its text several times
def parse_nodes(text: str) -> Map:
    """Read the YAML as the spec's loader does, or raise InputError. Do not change the result."""
    problems = Problems()
    nodes = compose(text, "", problems, Budget())
    if problems.found:
        raise InputError(problems.found)
    return nodes


def _parse(text: str) -> Any:
    return to_plain_data(parse_nodes(text))


def _takes_lines(value: Any) -> bool:
    """Whether a value is written on lines of its own: a mapping, or a list of mappings."""
    items = value if isinstance(value, list) else [value]
    return bool(items) and all(isinstance(item, dict) and item for item in items)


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

    def _lines(self, block: dict[str, Any] | list[Any], indent: int) -> str:
        """Write a mapping or a list on lines of its own, each after a line end."""
        margin, lines = "\n" + " " * indent, ""
        if isinstance(block, list):
            for item in block:
                if _takes_lines(item):
                    lines += f"{margin}- {self._lines(item, indent + 2).lstrip()}"
                else:
                    lines += f"{margin}- {inline(item, False, self.escaped)}"
            return lines
        for key, value in block.items():
            lines += f"{margin}{inline(key, False, self.escaped)}:"
            if _takes_lines(value):
                lines += self._lines(value, indent + 2)
            else:
                lines += " " + inline(value, False, self.escaped)
        return lines

    def _insert_after(self, last: _Span, indent: int, block: dict[str, Any] | list[Any]) -> str:
        """Insert lines after a value, and after the comments that are indented under it."""
        comments = re.compile(rf"(?:(?:\n[ \t]*+(?=\n))*+\n {{{indent},}}#.*)*+")
        found = comments.match(self.text, self._line_end(last.end))
        assert found
        return self._spliced(found.end(), found.end(), self._lines(block, indent))

    def _dash_before(self, item: _Span) -> int:
        """Find the "-" that starts an item of a list."""
        return [*re.finditer(r"(?m)^ *-", self.text[: item.start + 1])][-1].end() - 1

    def _line_start(self, offset: int) -> int:
        return self.text.rfind("\n", 0, offset) + 1

    def append(self, parent: _Span, item: Any) -> str:
        """Add an item at the end of a list that has some."""
        last = list(parent.children.values())[-1][1]
        if parent.is_flow:
            return self._spliced(last.end, last.end, ", " + inline(item, True, self.escaped))
        dash = self._dash_before(last)
        return self._insert_after(last, dash - self._line_start(dash), [item])

    def remove(self, parent: _Span, step: str | int) -> str:
        """Remove one of several keys or items. A comment after a key's value stays."""
        pairs = list(parent.children.values())
        first, last = parent.children[step]
        index = list(parent.children).index(step)
        if parent.is_flow and index:
            return self._spliced(pairs[index - 1][1].end, last.end, "")
        if parent.is_flow:
            return self._spliced(first.start, pairs[1][0].start, "")
        start = self._dash_before(first) if isinstance(step, int) else first.start
        line_start, end = self._line_start(start), self._line_end(last.end)
        if isinstance(step, str) and (comment := self.text[last.end : end].strip()):
            return self._spliced(start, end, comment)
        if self.text[line_start:start].strip():  # the key follows its item's "-"
            return self._spliced(start, len(self.text) - len(self.text[end:].lstrip()), "")
        return self._spliced(line_start, end + 1, "")

    def add(self, parent: _Span, key: str, value: Any) -> str:
        """Add a key at the end of a mapping."""
        if not parent.children:
            return self._spliced(parent.end - 1, parent.end - 1, self._pair(key, value))
        last_key, last = list(parent.children.values())[-1]
        if parent.is_flow:
            return self._spliced(last.end, last.end, ", " + self._pair(key, value))
        indent = last_key.event.start_mark.column
        if indent and not _takes_lines(value):
            # A radio's gain reads better above its modes than below them.
            plain = [
                span for _, span in parent.children.values() if span.is_flow or not span.children
            ]
            last = plain[-1] if plain else last
        return self._insert_after(last, indent, {key: value})

    def replace(self, parent: _Span, step: str | int, value: Any) -> str:
        """Replace a value that holds no comment, keeping its anchor."""
        key, old = parent.children[step]
        is_alias = isinstance(old.event, yaml.AliasEvent)
        anchor = f" &{old.event.anchor}" if old.event.anchor and not is_alias else ""
        start = len(self.text[: old.start].rstrip(" "))
        if parent.is_flow or key is old or not _takes_lines(value):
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
            start = self._line_start(first.start)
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

    def edit(wanted: Any) -> str:
        parent = wanted
        for step in key_path[:-1]:
            if isinstance(step, str) and not parent.get(step):
                parent[step] = {}
            parent = parent[step]
        if instead_of:
            parent.pop(instead_of, None)
        parent[key_path[-1]] = value
        return _edit_text(_TextEditor(text, escaped), key_path, wanted, instead_of)

    advice = f"Type it: {inline(str(key_path[-1]))}: {inline(value)}"
    return _checked(text, edit, advice, key_path[:-1] if shared else ())


def _checked(text: str, edit: Callable[[Any], str], advice: str, part: KeyPath = ()) -> str:
    """Run an edit, which changes the spec's data and returns the text that should give them.

    Refuse it unless that text reads back as those data, at least under the key `part`.
    """
    try:
        wanted = _parse(text)
    except InputError:
        raise RequestRefused("Fix the errors in the spec first.") from None
    with suppress(InputError, LookupError, TypeError, AttributeError):
        new = edit(wanted)
        if _value_at(_parse(new), part) == to_plain_data(_value_at(wanted, part)):
            return new
    raise RequestRefused(f"The page cannot write this without changing more of the spec. {advice}")


def _span_at(text: str, key_path: KeyPath) -> _Span | None:
    """Find where a mapping or a list is written. None if it comes through an alias."""
    span = _spans(text)
    for step in key_path:
        if step not in span.children:
            return None
        span = span.children[step][1]
    return span if span.children else None


def append_item(text: str, key_path: KeyPath, item: Any, escaped: bool = False) -> str:
    """The text with one more item in the list at `key_path`."""

    def edit(wanted: Any) -> str:
        _value_at(wanted, key_path).append(item)
        editor, span = _TextEditor(text, escaped), _span_at(text, key_path)
        return editor.append(span, item) if span else _edit_text(editor, key_path, wanted, None)

    return _checked(text, edit, "Add it under YAML.")


def remove(text: str, key_path: KeyPath, escaped: bool = False) -> str:
    """The text without the key or item at `key_path`, which must not be the only one there."""

    def edit(wanted: Any) -> str:
        del _value_at(wanted, key_path[:-1])[key_path[-1]]
        editor, span = _TextEditor(text, escaped), _span_at(text, key_path[:-1])
        if span:
            return editor.remove(span, key_path[-1])
        return _edit_text(editor, key_path[:-1], wanted, None)

    return _checked(text, edit, "Remove it under YAML.")


def new_document(keys: dict[str, Any]) -> str:
    """Write the text of a new spec."""
    return _TextEditor("", escaped=False)._lines(keys, 0).lstrip() + "\n"
