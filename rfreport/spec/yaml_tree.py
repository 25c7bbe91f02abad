"""YAML to nodes. Every scalar stays text, so `1.10`, `0510` and `NO` keep their spelling."""

import re
from collections.abc import Iterator
from typing import Any

import yaml

from rfreport.common import limits
from rfreport.common.budget import Budget
from rfreport.common.nodes import Map, Node, Seq, Text
from rfreport.common.problems import Problems, past_limit
from rfreport.errors import Place, quoted, refusal

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_KEY = r"^[ -]*([\w.]+):"
_SPECIAL_SPACE = "this line is indented with a special space; use plain spaces"
# What ordinary typing does to YAML, told from the line itself.
_SLIPS = (
    (r"^```", "this line of backticks is not part of the spec; remove it"),
    (r"^[ -]*\t", "YAML does not allow a tab here; indent with spaces"),
    (r"^[ -]*[^\S ]", _SPECIAL_SPACE),
    (r"^[ -]*\w+：", 'this colon is full-width; write a plain ":" and a space'),
    (_KEY + r" +([>|@%`*&!].*\S)", 'put the value in quotes: {0}: "{1}"'),
    (_KEY + r" +([^\"'\[{].*:(?: .*)?)$", 'text with a colon needs quotes: {0}: "{1}"'),
    (_KEY + r" +(-(?: .*)?)$", 'put the value in quotes, or the list on its own lines: {0}: "{1}"'),
    (_KEY + r" +([\[\"'].*[\]\"'] *[^\s#\]].*)", "put the whole value in quotes"),
    (_KEY + r" +\[.*?([>|]).*", 'in a list, put a value that starts with "{1}" in quotes'),
    (_KEY + r"[^\S \t]", "a special space follows the colon; use a plain space"),
    (_KEY + r"([^\s].*)", "put a space after the colon: {0}: {1}"),
)


def _merging(value: Node) -> str:
    """What to do with a repeated key, so that nothing is lost by it."""
    if not isinstance(value, Text):
        return "put what both hold under one of them"
    return (
        'if another mode or radio starts here, begin it with "- name:"; else keep the worse value'
    )


class _Composer:
    def __init__(self, text: str, file: str, problems: Problems, budget: Budget):
        self.events: Iterator[Any] = iter(yaml.parse(text, Loader=_LOADER))
        self.lines, self.file, self.problems, self.budget = text.split("\n"), file, problems, budget
        self.anchors: dict[str, tuple[Node, int, int]] = {}

    def node(self, event: Any, path: str, depth: int, line: int | None = None) -> Node:
        place = Place(self.file, line or event.start_mark.line + 1, path or "spec")
        if depth > limits.NESTING:
            raise past_limit(place, "the nesting is too deep", limits.NESTING)
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event.anchor or "", place)
        if event.tag and event.tag != "tag:yaml.org,2002:str":
            self.problems.add(place, 'a value that starts with "!" needs quotes')
        values, characters = self.budget.values, self.budget.characters
        self.budget.spend(place, 1, len(getattr(event, "value", "")))
        node: Node
        if isinstance(event, yaml.ScalarEvent):
            node = Text(event.value, place)
            self._check_whole(event, place)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = self._sequence(place, path, depth)
        else:
            node = self._mapping(place, path, depth)
        if event.anchor:
            size = self.budget.values - values, self.budget.characters - characters
            self.anchors[event.anchor] = (node, *size)
        return node

    def _check_whole(self, event: Any, place: Place) -> None:
        """YAML takes the end of `Suite #200` for a comment."""
        end = event.end_mark
        after = "".join(self.lines[end.line : end.line + 1])[end.column : end.column + 3]
        if event.value and not event.style and re.match(r" #\d", after):
            advice = 'put the value in quotes, or a space after "#" if it starts a comment'
            self.problems.add(place, f'the text from "#" on would be lost; {advice}')

    def _alias(self, name: str, place: Place) -> Node:
        if name not in self.anchors:
            message = (
                f'no finished anchor "&{name}" stands above this alias; quote it if it is text'
            )
            raise refusal(place, message)
        node, values, characters = self.anchors[name]
        self.budget.spend(place, values, characters)
        return node

    def _sequence(self, place: Place, path: str, depth: int) -> Seq:
        items, end = Seq(place), None
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            item = self.node(event, f"{path}[{len(items)}]", depth + 1)
            if isinstance(event, yaml.ScalarEvent) and isinstance(item, Text) and not event.style:
                start: Any = event.start_mark
                item.glued = end == (start.line, start.column - 1)
            end = event.end_mark.line, event.end_mark.column
            items.append(item)
        return items

    def _mapping(self, place: Place, path: str, depth: int) -> Map:
        mapping, bases = Map(place), Seq(place)
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            name = self.node(event, path, depth + 1)
            if not isinstance(name, Text):
                raise refusal(name.place, 'a key must be a word; text with "{" needs quotes')
            # YAML does not count such a space, so the key would land in an outer mapping.
            if re.match(r"[^\S ]", name):
                raise refusal(name.place, _SPECIAL_SPACE)
            key = name.strip()
            field = f"{path}.{quoted(key)[1:-1]}".removeprefix(".")
            value = self.node(next(self.events), field, depth + 1, name.place.line)
            if key == "<<":
                bases.extend(value if isinstance(value, Seq) else [value])
            elif (
                key == "confirmed"
                and isinstance(value, Map)
                and isinstance(answers := mapping.get(key), Map)
            ):
                answers.update(value)  # each question's lines may be pasted as they come
            elif key in mapping:
                first = mapping[key].place.line
                again = name.place._replace(field=field)
                self.problems.add(
                    again, f"this key is repeated from line {first}; {_merging(value)}"
                )
            else:
                mapping[key] = value
        for base in bases:
            if not isinstance(base, Map):
                raise refusal(base.place, '"<<" merges mappings only')
            mapping.update({key: value for key, value in base.items() if key not in mapping})
        return mapping


def _syntax_problem(error: yaml.YAMLError, text: str, file: str) -> tuple[Place, str]:
    lines = text.split("\n")
    marks = [getattr(error, name, None) for name in ("problem_mark", "context_mark")]
    numbers = [min(mark.line, len(lines) - 1) for mark in marks if mark] or [0]
    for number in (*numbers, max(numbers[0] - 1, 0)):
        line = lines[number][:200].rstrip()
        key = re.match(_KEY, line)
        for pattern, advice in _SLIPS:
            if (slip := re.match(pattern, line)) and not re.match(_KEY + r" +[>|][+-]?$", line):
                place = Place(file, number + 1, key[1] if key else "YAML")
                return place, advice.format(*slip.groups())
    what = getattr(error, "problem", None) or getattr(error, "reason", "cannot be read")
    if "nesting depth" in str(what):  # libyaml looks ahead, and may meet its own limit first
        raise past_limit(Place(file, numbers[0] + 1), "the nesting is too deep", limits.NESTING)
    start = f" in what begins on line {numbers[1] + 1}" if len(set(numbers)) > 1 else ""
    message = f"{what}{start}; check the indentation, and that quotes and brackets are closed"
    return Place(file, numbers[0] + 1, "YAML"), message


def compose(text: str, file: str, problems: Problems, budget: Budget) -> Map:
    root: Node | None = None
    # YAML would end a line at these, where an editor does not.
    text = re.sub("[\u2028\u2029]", " ", text)
    try:
        composer = _Composer(text, file, problems, budget)
        for event in composer.events:
            if not isinstance(event, yaml.DocumentStartEvent):
                continue
            node = composer.node(next(composer.events), "", 0)
            if node != "":
                if root is not None:
                    advice = 'give another product its own file, or else remove the "---" above'
                    raise refusal(node.place, f"a file holds one spec; {advice}")
                root = node
    except yaml.YAMLError as error:
        raise refusal(*_syntax_problem(error, text, file)) from None
    if not isinstance(root, Map):
        message = 'a spec is made of "key: value" lines, such as product, rules and radios'
        raise refusal(Place(file), message if root else f"the file is empty; {message}")
    return root
