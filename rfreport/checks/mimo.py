"""Checks that each mode has the gain that its chains need: directional, or one chain's."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from rfreport.checks import mode_changes, options, question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import ALWAYS_WARN, Doubt
from rfreport.checks.mode_changes import MOST_CHAINS
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.what_if import Step, TrialChange
from rfreport.common import printing
from rfreport.common.units import to_db
from rfreport.inputs import Mode, Radio
from rfreport.rules.sources import gain_dbi
from rfreport.spec.chain_gains import ChainUse, SingleChainMode, chain_use_in_text
from rfreport.spec.evidence import ResolvedSpec
from rfreport.spec.precedence import is_more_conservative
from rfreport.spec.table_evidence import RadioTable, ResolvedRow

_EACH_GAIN = "[<first chain> dBi, <second chain> dBi]"


def setting_owners(context: CheckContext) -> Iterator[tuple[Any, Sequence[Mode]]]:
    """Go through the top, radios, antennas and modes, each with the modes that it may affect."""
    for resolved in context.evidence(ResolvedSpec):
        yield resolved.written, resolved.modes
        for written, radio in zip(resolved.written.radios or (), resolved.radios, strict=True):
            for owner in (written, *(written.antennas or ()), *(written.modes or ())):
                yield owner, radio.modes


def _gain_text(mode: Mode) -> str:
    return f"{printing.plain(mode.gains_dbi[0], 2)} dBi" if mode.gains_dbi else "the highest"


def _is_directional(radio: Radio) -> Declaration:
    sentence = f"The gain stated for {radio.name} is the directional gain of all its chains."
    return Declaration("No, it is the directional gain", sentence, is_printed=True)


def _single_gain_question(context: CheckContext, owner: Any, modes: Sequence[Mode]) -> Observation:
    name = getattr(owner, "name", None) or "The product"
    gains = printing.listed(sorted(set(map(_gain_text, modes))))
    radio = context.radio_of(modes[0])
    return Observation(
        f"{name} has correlated chains, but a single gain ({gains}), so no array gain is added.",
        owner.place("mimo"),
        id_key=question_ids.MIMO_UNUSED.format(owner=name, gains=gains),
        question="Is that the gain of one antenna only?",
        edits=[options.set_for_modes("Yes", radio, modes[:1], "gain", hint=_EACH_GAIN)],
        declaration=_is_directional(radio),
        modes=modes,
    )


def _modes_with_single_gain(modes: Sequence[Mode], has_chains: bool) -> list[Mode]:
    single = [mode for mode in modes if len(mode.gains_dbi) == 1 or mode.highest_gain]
    # A mode may use one chain of several, but an antenna is fitted to them all.
    return [mode for mode in single if not has_chains or mode.origin.given_on["gain"] == "antenna"]


def _uses_of_mimo(context: CheckContext) -> Iterator[tuple[Any, list[Mode], list[Mode], bool]]:
    """Give each owner of `mimo`, its modes, those with one gain, and whether any has several."""
    single_chain = {id(found.mode.origin) for found in context.evidence(SingleChainMode)}
    for owner, modes in setting_owners(context):
        if not owner.mimo:
            continue
        users = [mode for mode in modes if mode.origin.keys.get("mimo") == owner.place("mimo")]
        has_chains = len(owner.gain or ()) > 1 or any(
            mode.mimo or id(mode.origin) in single_chain for mode in users
        )
        others = [mode for mode in users if id(mode.origin) not in single_chain]
        yield owner, users, _modes_with_single_gain(others, has_chains), has_chains


def mimo_with_single_gain(context: CheckContext) -> Iterator[Observation | Doubt]:
    """Report `mimo` beside a single gain, to which it adds no array gain."""
    if not (uses := list(_uses_of_mimo(context))):
        return
    summed = {
        id(mode.origin)
        for radio in context.spec.evaluated
        for mode, use in _chain_uses(context, radio)
        if _summed_chains(radio, use) > 1
    }
    for owner, _, single, has_chains in uses:
        if single and owner.mimo == "correlated":
            change = mode_changes.adding_array_gain(single, MOST_CHAINS)
            ask = partial(_single_gain_question, context, owner, single)
            yield Doubt(ask, [change], ALWAYS_WARN)
        elif single and not has_chains and not any(id(mode.origin) in summed for mode in single):
            message = "mimo has no effect on one gain. List each chain's, if they differ."
            yield Observation(message, owner.place("mimo"))


def _has_directional_gain(row: ResolvedRow) -> bool:
    """Tell whether a row's gain stands under a header such as "Directional gain (dBi)"."""
    group = row.source.layout.inputs.get("gain")
    columns = [cell.column for cell in row.figures.compared if cell.column.role == "gain"]
    return any(
        "directional" in column.title.lower() or column.heading.has("array", "total", "mimo")
        for column in (*columns, *(group.columns if group else ()))
    )


def _chain_uses(context: CheckContext, radio: Radio) -> Iterator[tuple[Mode, ChainUse]]:
    """Give each mode with its chains, except where a table gives their directional gain."""
    for table in context.evidence(RadioTable):
        if table.radio == radio.name:
            for row in table.rows:
                if not (row.chains.is_summed and _has_directional_gain(row)):
                    for mode in row.modes:
                        yield mode, row.chains
            return
    yield from ((mode, chain_use_in_text(mode.name)) for mode in radio.modes)


def _summed_chains(radio: Radio, use: ChainUse) -> int:
    """Count the chains whose powers a mode adds up, by its row or by its radio's antennas."""
    if use.is_single or not (use.is_in_cells or radio.antennas):
        return 1
    names = [antenna.name for antenna in radio.antennas]
    are_chains = len(names) > 1 and all(chain_use_in_text(name).is_single for name in names)
    if use.is_in_cells:
        return use.summed or (len(names) if are_chains else MOST_CHAINS)
    switches = radio.diversity not in (None, "multiple")
    says_chain = not switches and all("chain" in name.lower() for name in names)
    return len(names) if are_chains and (use.is_summed or says_chain) else 1


def _array_gain_question(radio: Radio, summed: Sequence[tuple[Mode, int]]) -> Observation:
    modes, (first, chains) = [mode for mode, _ in summed], summed[0]
    hint = "<the directional gain> dBi"
    return Observation(
        f"{radio.name}, {first.name} transmits on several chains, but has a single gain "
        f"({_gain_text(first)}). {chains} correlated chains would add "
        f"{printing.plain(to_db(chains), 1)} dB of array gain.",
        first.origin.of("gain"),
        id_key=question_ids.key_for_modes(f"{radio.name}|summed chains", modes),
        question="Is that the gain of one antenna only?",
        edits=[
            options.set_for_modes("Yes", radio, [first], "gain", hint=hint),
            options.set_on_radio(
                "Yes, but the test report says that the chains are uncorrelated",
                radio,
                "mimo",
                "uncorrelated",
            ),
        ],
        declaration=_is_directional(radio),
        modes=modes,
    )


def _origins_settled_by_mimo(context: CheckContext) -> set[int]:
    """Find the modes whose chains are uncorrelated, or that the check on `mimo` asks about."""
    return {
        id(mode.origin)
        for owner, users, single, _ in _uses_of_mimo(context)
        for mode in (users if owner.mimo == "uncorrelated" else single)
    }


def summed_chains_with_single_gain(context: CheckContext) -> Iterator[Doubt]:
    """Ask about the summed power of several chains beside one gain, which may lack array gain."""
    settled = _origins_settled_by_mimo(context)
    for radio in context.spec.evaluated:
        summed = [
            (mode, chains)
            for mode, use in _chain_uses(context, radio)
            if (chains := _summed_chains(radio, use)) > 1
            if len(mode.gains_dbi) == 1 and mode.level.kind == "power" and not mode.highest_gain
            if id(mode.origin) not in settled
        ]
        if summed:
            changes = [mode_changes.adding_array_gain([mode], chains) for mode, chains in summed]
            yield Doubt(partial(_array_gain_question, radio, summed), changes)


def _worst_chain_dbi(mode: Mode) -> float | None:
    """Give the gain of the chain that would be worse alone than all are together, if any is."""
    gain = gain_dbi(mode)
    if mode.level.kind == "power":
        highest = max(mode.gains_dbi)
        return highest if is_more_conservative("gain", highest, gain) else None
    lowest = min(mode.gains_dbi)  # which takes the most power to radiate as much
    return lowest if is_more_conservative("gain", gain, lowest) else None


def _one_chain_question(radio: Radio, doubtful: Sequence[tuple[Mode, float]]) -> Observation:
    modes, (first, chain_dbi) = [mode for mode, _ in doubtful], doubtful[0]
    gain = f"{printing.plain(chain_dbi, 2)} dBi"
    if first.level.kind == "power" and radio.diversity is None:
        edit = options.set_on_radio("Yes", radio, "diversity", "tx")
    else:
        edit = options.set_for_mode("Yes", radio, first, "gain", gain)
    return Observation(
        f"{radio.name}, {first.name} is evaluated with the directional gain of all its chains, "
        f"{printing.plain(gain_dbi(first) or 0, 2)} dBi. With the same power on one chain of "
        f"{gain}, the exposure would be higher.",
        first.origin.of("gain"),
        id_key=question_ids.key_for_modes(f"{radio.name}|one chain", modes),
        question="Can that chain transmit the whole power alone?",
        edits=[edit],
        declaration=Declaration(
            "No",
            f"{radio.name} reaches its stated power only with all its chains transmitting.",
            is_printed=True,
        ),
        modes=modes,
    )


def mode_may_use_one_chain(context: CheckContext) -> Iterator[Doubt]:
    """Ask about a directional gain for a mode that may use just one of its unequal chains."""
    single_chain = {id(found.mode.origin) for found in context.evidence(SingleChainMode)}
    for radio in context.spec.evaluated:
        doubtful = []
        for mode, use in _chain_uses(context, radio):
            if len(mode.gains_dbi) < 2 or use.is_summed:
                continue
            # A mode that is known to use one chain has its gain, unless its power is radiated.
            is_known, is_conducted = id(mode.origin) in single_chain, mode.level.kind == "power"
            is_open = not is_known and mode.origin.given_on.get("mimo") != "mode"
            if (is_open if is_conducted else is_known) and (
                dbi := _worst_chain_dbi(mode)
            ) is not None:
                doubtful.append((mode, dbi))
        if doubtful:
            changes = [
                TrialChange([mode], partial(mode_changes.with_gain, new_gain_dbi=dbi), Step.REPLACE)
                for mode, dbi in doubtful
            ]
            yield Doubt(partial(_one_chain_question, radio, doubtful), changes)
