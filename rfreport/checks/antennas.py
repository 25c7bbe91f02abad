"""Checks on antenna gains: those that are listed, unknown, or left to rfreport to find."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from rfreport.checks import mode_changes, options, question_ids
from rfreport.checks.context import CheckContext, modes_of, passing_rows
from rfreport.checks.doubts import ALWAYS_WARN, Doubt
from rfreport.checks.labels import radio_name
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.prose.stated_figures import fitting_small_antenna
from rfreport.checks.what_if import Step, TrialChange
from rfreport.common import printing
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.inputs import Antenna, Mode, Radio, Spec
from rfreport.rules.sources import eirp_stands_in, gain_dbi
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


def _is_directional_gain(spec: Spec, antenna: Antenna, modes: Sequence[Mode]) -> bool:
    """Tell whether one listed item stands for all the chains, with their directional gain."""
    listed = [(other.radios, other.gain) for other in spec.report.antennas]
    directional_gains = [gain_dbi(mode) or 0 for mode in modes if mode.mimo]
    return listed.count((antenna.radios, antenna.gain)) == 1 and any(
        abs((antenna.gain or 0) - gain) < _DIRECTIONAL_GAIN_ROUNDING_DB
        for gain in directional_gains
    )


def _evaluated_gain_dbi(spec: Spec, antenna: Antenna, radios: Sequence[Radio]) -> float | None:
    """Give the gain up to which the evaluation of these radios covers a listed antenna."""
    modes = [mode for radio in radios for mode in radio.modes if mode.gains_dbi]
    maximum_gains = [mode.gains_dbi[0] for mode in modes if mode.highest_gain]
    if maximum_gains and len(radios) == 1:
        return min(maximum_gains)
    if not maximum_gains and _is_directional_gain(spec, antenna, modes):
        return antenna.gain
    return max((gain for mode in modes for gain in mode.gains_dbi), default=None)


def _with_antenna(mode: Mode, antenna_dbi: float) -> Mode:
    """Fit an antenna of higher gain to each chain. A radiated power rises with it."""
    rise_db = antenna_dbi - max(mode.gains_dbi, default=antenna_dbi)
    if rise_db <= 0:
        return mode
    fitted = mode_changes.with_fields(mode, gains_dbi=(antenna_dbi,) * len(mode.gains_dbi))
    return fitted if mode.level.kind == "power" else mode_changes.with_power_raised(fitted, rise_db)


def _listed_gain_question(
    context: CheckContext, antenna: Antenna, radios: Sequence[Radio], evaluated_dbi: float
) -> Observation:
    modes = [mode for radio in radios for mode in radio.modes]
    listed, evaluated = printing.plain(antenna.gain or 0, 2), printing.plain(evaluated_dbi, 2)
    who = radios[0].name if len(radios) == 1 else "every radio"
    names = printing.listed((radio.name for radio in radios), "or")
    return Observation(
        f"The antenna table lists {antenna.name} with {listed} dBi, but {who} is evaluated with "
        f"{evaluated} dBi or less.",
        context.spec.origin.of("report.antennas"),
        id_key=question_ids.ANTENNA_GAIN_HIGHER.format(
            antenna=antenna.name, listed=listed, radio=who, evaluated=evaluated
        ),
        question=f"Can {names} transmit on that antenna?",
        edits=[
            options.set_for_modes(
                f"Yes, {radio.name} can", radio, radio.modes, "gain", f"{listed} dBi"
            )
            for radio in radios
        ],
        declaration=Declaration(
            "No", f"The antenna {antenna.name} is not used for transmission by {names}.", True
        ),
        modes=modes,
    )


def _fitting(antenna: Antenna, radios: Sequence[Radio]) -> list[TrialChange]:
    modes = [mode for radio in radios for mode in radio.modes]
    if any(mode.reported for mode in modes):
        return []  # only a test can tell the SAR or power density with another antenna
    return [TrialChange(modes, partial(_with_antenna, antenna_dbi=antenna.gain or 0), Step.BOUND)]


def listed_gain_not_evaluated(context: CheckContext) -> Iterator[Doubt]:
    """Ask about an antenna in `report.antennas` that has more gain than was evaluated."""
    for antenna in context.spec.report.antennas:
        for radios in _radios_to_compare(context.spec, antenna):
            evaluated_dbi = _evaluated_gain_dbi(context.spec, antenna, radios)
            if is_more_conservative("gain", antenna.gain, evaluated_dbi):
                ask = partial(_listed_gain_question, context, antenna, radios, evaluated_dbi or 0)
                # Whatever the result, the exhibit would list a gain that it does not evaluate.
                yield Doubt(ask, _fitting(antenna, radios), ALWAYS_WARN)


def _reported_names(modes: Sequence[Mode]) -> str:
    """Name what the modes have from a test report: "SAR", "power density", or both."""
    keys = (key for mode in modes for key in mode.reported)
    names = {"power density" if key == "power_density" else "SAR" for key in keys}
    return " or ".join(sorted(names))


def one_figure_for_several_antennas(context: CheckContext) -> Iterator[Observation]:
    """Ask about a radiated power or a reported figure of one antenna that serves unlike ones."""
    for radio in context.spec.evaluated:
        if len(radio.antennas) < 2:
            continue
        modes = [
            mode
            for mode in radio.modes
            if not mode.fields and (mode.level.kind != "power" or mode.reported)
        ]
        gains = {(mode.gains_dbi, mode.cable_loss_db) for mode in modes}
        if len(gains) < 2:
            continue
        mode = next((mode for mode in modes if mode.level.kind != "power"), modes[0])
        if mode.level.kind == "power":
            key, figure = next(iter(mode.reported)), _reported_names(modes)
        else:
            figure, key = "radiated power", mode.level.kind
        hint = f"<the highest {figure} with any of the antennas>"
        yield Observation(
            f"{radio.name} has antennas of different gain, but one {figure} for all of them.",
            radio.origin.of("antennas"),
            id_key=question_ids.key_for_modes(radio.name, modes),
            question=f"Could the {figure} be higher with one of the antennas?",
            edits=[options.set_for_mode("Yes", radio, mode, key, hint=hint)],
            declaration=Declaration(
                "No",
                f"The {figure} stated for {radio.name} is the highest with any of its antennas.",
                is_printed=True,
            ),
            modes=modes,
        )


def _unknown_gain_question(rows: Sequence[EvaluatedRow]) -> Observation:
    radio, mode = rows[0].radio, rows[0].mode
    return Observation(
        f"{radio.name} has no antenna gain, so its EIRP is taken as its conducted power. With a "
        "small antenna the conducted power is higher than the EIRP, and the product would fail.",
        mode.origin.of(mode.level.kind),
        id_key=question_ids.key_for_rows(question_ids.GAIN_UNKNOWN.format(radio=radio.name), rows),
        question="Could the antenna gain be below 0 dBi?",
        edits=[options.set_on_radio("Yes", radio, "gain", hint="<the antenna gain> dBi")],
        declaration=Declaration(
            "No", f"The conducted power of {radio.name} does not exceed its EIRP.", is_printed=True
        ),
        modes=[row.mode for row in rows],
    )


def small_antenna_would_fail(context: CheckContext) -> Iterator[Doubt]:
    """Ask for the gain of a radio that is known by its EIRP alone, if a low gain would fail."""
    for run in context.runs:
        for rows in passing_rows(run, lambda row: eirp_stands_in(row.mode), radio_name):
            change = fitting_small_antenna(modes_of(rows))
            yield Doubt(partial(_unknown_gain_question, rows), [change], rules=run.rules)


def maximum_gain_unbounded(context: CheckContext) -> Iterator[Observation]:
    """Note `gain: highest` on a mode whose result does not depend on the gain."""
    for radio, mode in context.modes():
        if mode.highest_gain and not mode.gains_dbi:
            message = (
                f"{radio.name}, {mode.name}: none of the chosen rules bounds its gain, "
                "so none is stated."
            )
            yield Observation(message, mode.origin.of("gain"))
