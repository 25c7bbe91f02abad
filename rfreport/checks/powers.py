"""Checks that the evaluated power is really the maximum."""

from collections.abc import Iterator
from functools import partial

from rfreport.checks import mode_changes, options, question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import ALWAYS_WARN, Doubt
from rfreport.checks.labels import dbm_text
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.what_if import TrialChange
from rfreport.common.units import at_most, to_db
from rfreport.errors import Place
from rfreport.inputs import Radio

_HIGHEST_CREST_FACTOR = 20  # 13 dB, which is more than OFDM peaks above its average


def measured_above_maximum(context: CheckContext) -> Iterator[Observation]:
    """Warn when a measured power exceeds the tune-up maximum."""
    for radio, mode in context.modes():
        if mode.measured_mw and not at_most(mode.measured_mw, mode.level.maximum_mw):
            message = (
                f"{radio.name}, {mode.name}: the measured {dbm_text(mode.measured_mw)} is above "
                f"the maximum of {dbm_text(mode.level.maximum_mw)}, and is evaluated in its place."
            )
            yield Observation(message, mode.origin.of("measured_power"))


def power_without_tolerance(context: CheckContext) -> Iterator[Observation]:
    """Note a power that has no tune-up tolerance. A table gets one note for all its rows."""
    for radio in context.spec.radios:
        names_by_place: dict[Place, dict[str, None]] = {}
        table_places: dict[str, Place] = {}
        has_table = options.has_table(radio)
        for mode in radio.modes:
            if mode.level.tolerance_db is None and not mode.fields:
                place = mode.origin.of(mode.level.kind)
                if has_table:
                    place = table_places.setdefault(place.file, place)
                names_by_place.setdefault(place, {})[mode.name] = None
        for place, (first, *others) in names_by_place.items():
            name = f"{first} and {len(others)} more" if others else first
            message = f"{radio.name}, {name}: the power has no tolerance. Is it really the maximum?"
            yield Observation(message, place)


def _peak_power_question(radio: Radio, peak_mw: float, highest_mw: float) -> Observation:
    peak, highest, place = dbm_text(peak_mw), dbm_text(highest_mw), radio.origin.of("peak_power")
    strongest = max(radio.modes, key=mode_changes.highest_power_mw)
    return Observation(
        f"{radio.name} has a peak power of {peak}, but its strongest mode has {highest}.",
        place,
        id_key=question_ids.PEAK_POWER_UNUSED.format(radio=radio.name, peak=peak, highest=highest),
        question="Is a mode missing, or is a power mistyped?",
        edits=[
            options.add_mode("A mode is missing", radio, "<its frequencies>"),
            options.set_for_mode(
                "The mode's power is mistyped",
                radio,
                strongest,
                strongest.level.kind,
                hint="<power>",
            ),
            options.replace_key("The peak power is mistyped", place, hint="<peak power>"),
        ],
        declaration=Declaration(
            "Both are right",
            f"The average power of {radio.name} does not exceed {highest} in any mode.",
            is_printed=True,
        ),
        modes=radio.modes,
    )


def peak_power_far_above_modes(context: CheckContext) -> Iterator[Doubt]:
    """Ask about a `peak_power` that is too high to be the peak of any of its radio's modes."""
    for radio in context.spec.evaluated:
        if not radio.peak_power_mw:
            continue
        highest_mw = max(map(mode_changes.highest_power_mw, radio.modes))
        if highest_mw and radio.peak_power_mw > highest_mw * _HIGHEST_CREST_FACTOR:
            rise_db = to_db(radio.peak_power_mw / highest_mw)
            yield Doubt(
                partial(_peak_power_question, radio, radio.peak_power_mw, highest_mw),
                [
                    TrialChange(
                        radio.modes, partial(mode_changes.with_power_raised, rise_db=rise_db)
                    )
                ],
                ALWAYS_WARN,
            )
