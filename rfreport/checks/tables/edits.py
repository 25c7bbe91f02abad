"""The options of questions about tables."""

from collections.abc import Callable, Sequence
from typing import Any

from rfreport.checks import options
from rfreport.checks.context import CheckContext
from rfreport.common.nodes import Map, Node, Seq
from rfreport.errors import Place
from rfreport.inputs import Mode, Radio
from rfreport.result import Option
from rfreport.spec.evidence import ResolvedSpec
from rfreport.tables.columns.column import Column
from rfreport.tables.header_words import header_key, without_unit

# An option that is built only if its question is: thousands of rows may raise one doubt.
Edit = Callable[[CheckContext, Radio], Option]


def _plain(node: Node) -> Any:
    if isinstance(node, Map):
        return {str(key): _plain(value) for key, value in node.items()}
    return list(map(_plain, node)) if isinstance(node, Seq) else str(node)


def _modes_from(context: CheckContext, radio: Radio) -> dict[str, Any]:
    """Give a radio's `modes_from` as it was typed, but always as a mapping."""
    (resolved,) = context.evidence(ResolvedSpec)
    written = next(other for other in resolved.written.radios or () if other.name == radio.name)
    keys = _plain(written.node["modes_from"])
    return keys if isinstance(keys, dict) else {"file": keys}


def give_role(label: str, column: Column, role: str) -> Edit:
    """Offer a role for a column. All of `modes_from` is written, since a header is no path."""

    def edit(context: CheckContext, radio: Radio) -> Option:
        keys = _modes_from(context, radio)
        names = set(map(header_key, (column.key, column.title, without_unit(column.title))))
        ignored, roles = keys.pop("ignore", []), keys.pop("columns", {})
        ignored = [ignored] if isinstance(ignored, str) else ignored
        ignored = [name for name in ignored if header_key(name) not in names]
        roles = {name: own for name, own in roles.items() if header_key(name) not in names}
        if role == "ignore":
            ignored.append(column.key)
        else:
            roles[column.key] = role
        keys |= {key: value for key, value in (("columns", roles), ("ignore", ignored)) if value}
        return options.set_on_radio(label, radio, "modes_from", keys)

    return edit


def in_table(label: str, place: Place) -> Edit:
    return lambda context, radio: options.edit_table(label, place)


def for_modes(label: str, modes: Sequence[Mode], key: str, value: str) -> Edit:
    return lambda context, radio: options.set_for_modes(label, radio, modes, key, value)
