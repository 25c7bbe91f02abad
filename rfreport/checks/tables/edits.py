"""The options of questions about tables and prose."""

from collections.abc import Callable, Sequence
from typing import Any

from rfreport.checks import options
from rfreport.checks.context import CheckContext
from rfreport.checks.tables.discrepancies import Discrepancy
from rfreport.checks.tables.readings import SETTING_BY_WORDS
from rfreport.checks.tables.wording import format_figure
from rfreport.common.nodes import Map, Node, Seq
from rfreport.errors import Place
from rfreport.inputs import Mode, Radio
from rfreport.result import Option
from rfreport.spec.evidence import ResolvedSpec
from rfreport.tables.columns.column import Column
from rfreport.tables.header_words import header_key, without_unit

# An option that is built only if its question is: thousands of rows may raise one doubt.
Edit = Callable[[CheckContext, Radio], Option]


def radio_named(context: CheckContext, name: str) -> Radio:
    return next(radio for radio in context.spec.radios if radio.name == name)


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


def setting_stated(
    label: str, radio: Radio, modes: Sequence[Mode], stated: Discrepancy
) -> Option | None:
    """Offer the inherited setting that a text states. None if it states no such thing."""
    if stated.kind == "says-near":
        hint = "<the minimum distance to the body> mm"
        return options.set_for_modes(label, radio, modes, "separation", hint=hint)
    key, value = SETTING_BY_WORDS.get(stated.kind, (stated.setting, stated.stated))
    if key not in ("gain", "separation", "duty_cycle", "cable_loss", "body") or value is None:
        return None
    if key == "gain" and any(len(mode.gains_dbi) > 1 for mode in modes):
        hint = "[<first chain> dBi, <second chain> dBi]"
        return options.set_for_modes(label, radio, modes, key, hint=hint)
    return options.set_for_modes(label, radio, modes, key, format_figure(key, value))


def transmit_together(context: CheckContext, within_radio: bool) -> Option:
    """Offer to have exposures summed, which is done for radios and never for one radio's modes."""
    spec = context.spec
    if within_radio or len(spec.radios) == 1:
        hint = "<a radio for each set of modes that can transmit at the same time as another>"
        return options.set_at_top("Yes", spec, "radios", hint=hint)
    return options.set_at_top("Yes", spec, "simultaneous", "all")
