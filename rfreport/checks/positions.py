"""Checks on a radio's positions, each of which should say how near the body is."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

from rfreport.checks import mode_changes, options, question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import Doubt
from rfreport.checks.mode_changes import TOUCHING_MM
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.what_if import Step, TrialChange
from rfreport.common import printing
from rfreport.errors import quoted
from rfreport.inputs import Mode, Radio


def _positions_that_add_nothing(radio: Radio) -> dict[str, list[Mode]]:
    """Find positions with no separation of their own that are evaluated just as another one is.

    A single position with no separation counts too: it is evaluated just as no position would be.
    """
    by_position: dict[str, list[Mode]] = {}
    for mode in radio.modes:
        if mode.position:
            by_position.setdefault(mode.position, []).append(mode)
    setups = {
        position: tuple((mode.separation_mm, mode.body, *mode.reported.items()) for mode in modes)
        for position, modes in by_position.items()
    }
    alike = Counter(setups.values())
    return {
        position: modes
        for position, modes in by_position.items()
        if alike[setups[position]] > 1 or len(by_position) == 1
        if all(mode.origin.given_on["separation"] != "position" for mode in modes)
    }


def _touching(mode: Mode) -> Mode:
    if mode.separation_mm <= TOUCHING_MM or mode.fields:
        return mode
    return mode_changes.with_fields(mode, separation_mm=TOUCHING_MM)


def _question(radio: Radio, positions: dict[str, list[Mode]], modes: Sequence[Mode]) -> Observation:
    names = printing.listed(map(quoted, positions))
    separation = printing.distance(min(mode.separation_mm for mode in modes))
    hint = "<the minimum distance to the body there> mm"
    return Observation(
        f"{radio.name}: no separation is given for {names}, so the inherited {separation} is "
        "evaluated. Against the body, the product would fail.",
        radio.origin.of("positions"),
        id_key=question_ids.key_for_modes(f"{radio.name}|{'|'.join(positions)}", modes),
        question=f"Can the body be closer than {separation} there?",
        edits=[
            options.add_key(
                f"Yes, at {quoted(name)}", own[0].origin.of("position"), "separation", hint=hint
            )
            for name, own in positions.items()
        ],
        declaration=Declaration(
            "No",
            f"The antenna of {radio.name} is at least {separation} from the body at {names}.",
            is_printed=True,
        ),
        modes=modes,
    )


def positions_without_separation(context: CheckContext) -> Iterator[Doubt]:
    """Ask about positions such as "Desk" and "On the lap" that both inherit 20 cm."""
    for radio in context.spec.evaluated:
        positions = _positions_that_add_nothing(radio)
        modes = [mode for own in positions.values() for mode in own]
        if modes:
            change = TrialChange(modes, _touching, Step.REPLACE)
            yield Doubt(partial(_question, radio, positions, modes), [change])
