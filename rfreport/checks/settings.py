"""Checks on settings that were typed, but that no mode was evaluated with."""

from collections.abc import Iterator, Sequence
from typing import Any

from rfreport.checks import question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Observation
from rfreport.common import printing
from rfreport.inputs import Mode
from rfreport.spec import precedence
from rfreport.spec.evidence import ResolvedSpec
from rfreport.spec.section import Section


def setting_owners(context: CheckContext) -> Iterator[tuple[Any, Sequence[Mode]]]:
    """Go through the top, radios, antennas and modes, each with the modes that it may affect."""
    for resolved in context.evidence(ResolvedSpec):
        yield resolved.written, resolved.modes
        for written, radio in zip(resolved.written.radios or (), resolved.radios, strict=True):
            for owner in (written, *(written.antennas or ()), *(written.modes or ())):
                yield owner, radio.modes


def _gain_text(mode: Mode) -> str:
    return f"{printing.plain(mode.gains_dbi[0], 2)} dBi" if mode.gains_dbi else "the highest"


def mimo_with_single_gain(context: CheckContext) -> Iterator[Observation]:
    """Report `mimo` beside a single gain, to which it adds no array gain."""
    for owner, modes in setting_owners(context):
        if not owner.mimo:
            continue
        place = owner.place("mimo")
        users = [mode for mode in modes if mode.origin.keys.get("mimo") == place]
        has_chains = len(owner.gain or ()) > 1 or any(mode.mimo for mode in users)
        single = [mode for mode in users if len(mode.gains_dbi) == 1 or mode.highest_gain]
        if has_chains:
            # A mode may use one chain of several, but an antenna is fitted to them all.
            single = [mode for mode in single if mode.origin.given_on["gain"] == "antenna"]
        if single and owner.mimo == "correlated":
            id_key = question_ids.MIMO_UNUSED.format(
                owner=getattr(owner, "name", None) or "The product",
                gains=printing.listed(sorted(set(map(_gain_text, single)))),
            )
            yield Observation(id_key, place, id_key)
        elif single and not has_chains:
            message = "mimo has no effect on one gain. List each chain's, if they differ."
            yield Observation(message, place)


def _setting_text(key: str, value: Any) -> str:
    if key == "gain":
        return f"{printing.plain(value, 2)} dBi"
    return printing.distance(value) if key == "separation" else str(value)


def _overridden(owner: Section, modes: Sequence[Mode], name: str) -> Iterator[Observation]:
    for key in ("gain", "separation", "body"):
        typed = precedence.written_value(key, owner)
        evaluated = [precedence.evaluated_value(key, mode) for mode in modes]
        used = precedence.most_conservative(key, evaluated)
        if precedence.is_more_conservative(key, typed, used):
            id_key = question_ids.SETTING_OVERRULED.format(
                key=key, typed=_setting_text(key, typed), owner=name, used=_setting_text(key, used)
            )
            yield Observation(id_key, owner.place(key), id_key)


def overridden_by_antennas_or_positions(context: CheckContext) -> Iterator[Observation]:
    """Ask about a setting that is more conservative than any antenna or position under it."""
    for resolved in context.evidence(ResolvedSpec):
        for written, radio in zip(resolved.written.radios or (), resolved.radios, strict=True):
            if radio.modes and (written.antennas or written.positions) and not written.modes_from:
                yield from _overridden(resolved.written, resolved.modes, "the product")
                yield from _overridden(written, radio.modes, radio.name)
