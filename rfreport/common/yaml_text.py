"""Writes values as YAML that reads back as the same text."""

import sys
from typing import Any

import yaml


def inline(value: Any, flow: bool = False, escaped: bool = False) -> str:
    """Write a value on one line, quoted wherever YAML would take it for anything but text.

    `flow` is for a value inside brackets or braces. With `escaped`, the result is ASCII.
    """
    if isinstance(value, list) and any(getattr(item, "glued", False) for item in value):
        # In [433,92 MHz] the comma may be a decimal one, so it must stay as it was typed.
        items = (("," if getattr(item, "glued", False) else ", ") + str(item) for item in value)
        return f"[{''.join(items)[2:]}]"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(inline(item, True, escaped) for item in value) + "]"
    if isinstance(value, dict):
        pairs = ((inline(item, True, escaped) for item in pair) for pair in value.items())
        return "{" + ", ".join(map(": ".join, pairs)) + "}"

    def dumped(style: str | None) -> str:
        line = yaml.safe_dump(
            [str(value)],
            default_style=style,
            default_flow_style=flow,
            allow_unicode=not escaped,
            width=sys.maxsize,
        )
        return line[1:-2] if flow else line[2:-1]

    return value if dumped(None) == value else dumped('"')
