"""Checks on `mimo`, which has an effect only beside a gain for each chain."""

from collections.abc import Iterator, Sequence
from typing import Any

from rfreport.checks import mode_changes, options, question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Declaration, Effect, Observation
from rfreport.common import printing
from rfreport.inputs import Mode
from rfreport.spec.evidence import ResolvedSpec

_MOST_CHAINS = 8  # in Wi-Fi; it is tried when the spec does not say how many there are


def setting_owners(context: CheckContext) -> Iterator[tuple[Any, Sequence[Mode]]]:
    """Go through the top, radios, antennas and modes, each with the modes that it may affect."""
    for resolved in context.evidence(ResolvedSpec):
        yield resolved.written, resolved.modes
        for written, radio in zip(resolved.written.radios or (), resolved.radios, strict=True):
            for owner in (written, *(written.antennas or ()), *(written.modes or ())):
                yield owner, radio.modes


def _gain_text(mode: Mode) -> str:
    return f"{printing.plain(mode.gains_dbi[0], 2)} dBi" if mode.gains_dbi else "the highest"


def _single_gain_question(context: CheckContext, owner: Any, modes: Sequence[Mode]) -> Observation:
    name = getattr(owner, "name", None) or "The product"
    gains = printing.listed(sorted(set(map(_gain_text, modes))))
    effect = context.effect_of(modes, lambda mode: mode_changes.with_array_gain(mode, _MOST_CHAINS))
    radio = context.radio_of(modes[0])
    hint = "[<first chain> dBi, <second chain> dBi]"
    return Observation(
        f"{name} has correlated chains, but a single gain ({gains}), so no array gain is added.",
        owner.place("mimo"),
        id_key=question_ids.MIMO_UNUSED.format(owner=name, gains=gains),
        question="Is that the gain of one antenna only?",
        edits=[options.set_for_modes("Yes", radio, modes[:1], "gain", hint=hint)],
        declaration=Declaration(
            "No, it is the directional gain",
            f"The gain stated for {radio.name} is the directional gain of all its chains.",
            is_printed=True,
        ),
        effect=max(effect, Effect.LESS_MARGIN),
        modes=modes,
    )


def _modes_with_single_gain(modes: Sequence[Mode], has_chains: bool) -> list[Mode]:
    single = [mode for mode in modes if len(mode.gains_dbi) == 1 or mode.highest_gain]
    # A mode may use one chain of several, but an antenna is fitted to them all.
    return [mode for mode in single if not has_chains or mode.origin.given_on["gain"] == "antenna"]


def mimo_with_single_gain(context: CheckContext) -> Iterator[Observation]:
    """Report `mimo` beside a single gain, to which it adds no array gain."""
    for owner, modes in setting_owners(context):
        if not owner.mimo:
            continue
        place = owner.place("mimo")
        users = [mode for mode in modes if mode.origin.keys.get("mimo") == place]
        has_chains = len(owner.gain or ()) > 1 or any(mode.mimo for mode in users)
        single = _modes_with_single_gain(users, has_chains)
        if single and owner.mimo == "correlated":
            yield _single_gain_question(context, owner, single)
        elif single and not has_chains:
            message = "mimo has no effect on one gain. List each chain's, if they differ."
            yield Observation(message, place)
