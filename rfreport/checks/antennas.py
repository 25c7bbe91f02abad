"""Checks on antenna gains: those that are listed, unknown, or left to rfreport to find."""

import re
from collections.abc import Iterator, Sequence

from rfreport.checks import question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Observation
from rfreport.checks.what_if import radio_name
from rfreport.common import printing
from rfreport.common.units import from_db
from rfreport.inputs import Antenna, Radio, Spec
from rfreport.rules.sources import Source, eirp_stands_in, gain_dbi
from rfreport.spec.precedence import is_more_conservative

# A lab prints a directional gain to one decimal place or more.
_DIRECTIONAL_GAIN_ROUNDING_DB = 0.05


def _radios_to_compare(spec: Spec, antenna: Antenna) -> list[list[Radio]]:
    """Find each radio that an antenna lists or names. If it names none, any one may use it."""
    if antenna.radios:
        return [[radio] for radio in spec.evaluated if radio.name in antenna.radios]
    named = [
        [radio]
        for radio in spec.evaluated
        if re.search(rf"\b{re.escape(radio.name)}\b", antenna.name, re.IGNORECASE)
    ]
    return named or [spec.evaluated]


def _evaluated_gain_dbi(spec: Spec, antenna: Antenna, radios: Sequence[Radio]) -> float | None:
    """Give the gain up to which the evaluation of these radios covers a listed antenna."""
    modes = [mode for radio in radios for mode in radio.modes if mode.gains_dbi]
    maximum_gains = [mode.gains_dbi[0] for mode in modes if mode.highest_gain]
    if maximum_gains and len(radios) == 1:
        return min(maximum_gains)
    # A single item may stand for all the chains, with their directional gain.
    listed = [(other.radios, other.gain) for other in spec.report.antennas]
    if not maximum_gains and listed.count((antenna.radios, antenna.gain)) == 1:
        for mode in modes:
            difference_db = abs((antenna.gain or 0) - (gain_dbi(mode) or 0))
            if mode.mimo and difference_db < _DIRECTIONAL_GAIN_ROUNDING_DB:
                return antenna.gain
    return max((gain for mode in modes for gain in mode.gains_dbi), default=None)


def listed_gain_not_evaluated(context: CheckContext) -> Iterator[Observation]:
    """Ask about an antenna in `report.antennas` that has more gain than was evaluated."""
    spec = context.spec
    for antenna in spec.report.antennas:
        for radios in _radios_to_compare(spec, antenna):
            evaluated_dbi = _evaluated_gain_dbi(spec, antenna, radios)
            if not is_more_conservative("gain", antenna.gain, evaluated_dbi):
                continue
            id_key = question_ids.ANTENNA_GAIN_HIGHER.format(
                antenna=antenna.name,
                listed=printing.plain(antenna.gain or 0, 2),
                radio=radios[0].name if len(radios) == 1 else "every radio",
                evaluated=printing.plain(evaluated_dbi or 0, 2),
            )
            yield Observation(id_key, spec.origin.of("report.antennas"), id_key)


def one_figure_for_several_antennas(context: CheckContext) -> Iterator[Observation]:
    """Ask about a radiated power or a SAR, measured with one antenna, that serves unlike ones."""
    for radio in context.spec.evaluated:
        modes = [
            mode
            for mode in radio.modes
            if not mode.fields
            and (mode.level.kind != "power" or mode.sar_w_kg or mode.sar_10g_w_kg)
        ]
        gains = {(mode.gains_dbi, mode.cable_loss_db) for mode in modes}
        if len(radio.antennas) < 2 or len(gains) < 2:
            continue
        if any(mode.level.kind != "power" for mode in modes):
            figure, advice = "radiated power", 'give the conducted power, as "power"'
        else:
            figure, advice = "SAR", "give the highest of them"
        message = (
            f"{radio.name} has several antennas, and one {figure} for them all. "
            f"Is it the highest with any of them? If not, {advice}."
        )
        id_key = question_ids.key_for_modes(radio.name, modes)
        yield Observation(message, radio.origin.of("antennas"), id_key)


def _with_small_antenna(source: Source) -> Source:
    """Give a source the conducted power that its EIRP needs with a small built-in antenna."""
    small_antenna_dbi = -5 if source.frequency_mhz >= 1000 else -15
    return source._replace(power_mw=source.eirp_mw / from_db(small_antenna_dbi))


def small_antenna_would_fail(context: CheckContext) -> Iterator[Observation]:
    """Ask for the gain of a radio that is known by its EIRP alone, if a low gain would fail."""
    for what_if in context.what_ifs:
        for rows in what_if.passing_rows(lambda row: eirp_stands_in(row.mode), radio_name):
            if what_if.fails(rows, _with_small_antenna):
                radio, mode, _ = rows[0]
                subject = question_ids.GAIN_UNKNOWN.format(radio=radio.name)
                id_key = question_ids.key_for_rows(subject, rows)
                yield Observation(subject, mode.origin.of(mode.level.kind), id_key)


def maximum_gain_unbounded(context: CheckContext) -> Iterator[Observation]:
    """Note `gain: highest` on a mode whose result does not depend on the gain."""
    for radio, mode in context.modes():
        if mode.highest_gain and not mode.gains_dbi:
            message = (
                f"{radio.name}, {mode.name}: none of the chosen rules bounds its gain, "
                "so none is stated."
            )
            yield Observation(message, mode.origin.of("gain"))
