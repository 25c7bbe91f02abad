"""Checks the names and descriptions that the exhibit prints against what is evaluated.

Justifications are not searched, since their purpose is to discuss other figures.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from rfreport.checks import options
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import Doubt
from rfreport.checks.mode_changes import TOUCHING_MM
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.prose.antenna_counts import counts_antennas
from rfreport.checks.prose.discrepancies import Discrepancy, EvaluatedFigures
from rfreport.checks.prose.edits import setting_stated, transmit_together
from rfreport.checks.prose.negation import without_denials
from rfreport.checks.prose.readings import doubt_about_product
from rfreport.checks.prose.stated_figures import SETTING_BY_KIND
from rfreport.checks.prose.wording import evaluated_instead, question_about
from rfreport.checks.question_ids import discrepancy_key
from rfreport.checks.uses import inherits_extremity_near_head
from rfreport.common.units import to_db
from rfreport.errors import Place, quoted
from rfreport.inputs import Mode, Radio, Spec
from rfreport.quantities import numbers
from rfreport.result import Option
from rfreport.rules.sources import maximum_mw
from rfreport.spec.precedence import exceeds, most_conservative
from rfreport.tables.prose_figures import Statement, statements_in

# A description is full of watts and millimetres that are neither a radio's power nor a separation.
_ABOUT_RADIO = re.compile(r"dbm|dbw|\d ?mw|\brf\b|transmit|conducted|e\.?i?\.?r\.?p", re.IGNORECASE)
_ABOUT_BODY = re.compile(
    r"separation|(from|to) (\w+ ){0,2}(body|user|head|person|skin)", re.IGNORECASE
)
_ABOUT_SOMETHING_ELSE = re.compile(r"gnss|gps|receive|\brx\b|inside|thick", re.IGNORECASE)
_DUTY_CYCLE = re.compile(r"duty[^%]{0,40}?(\d+(?:[.,]\d+)?) ?%", re.IGNORECASE)
# "Beamforming gain of 4 dB", "beamforming adds 4 dB" and "4 dB of beamforming gain".
_BEAMFORMING_GAIN = re.compile(
    r"(?:beam.?form|txbf)\w* (?:gain|add)[^\d,]{0,15}(\d+(?:[.,]\d+)?) ?db(?!m)"
    r"|(?<![\d.,])(\d+(?:[.,]\d+)?) ?db (?:of )?(?:beam.?form|txbf)",
    re.IGNORECASE,
)
_INCLUDED = re.compile(r"(?<!not )includ", re.IGNORECASE)
_MOST_RADIOS_OFFERED = 6
_CLAUSE_END = re.compile(r"[;\n]|\. ")
_ALWAYS_RELEVANT = ("eirp", "erp", "sar", "says-body", "says-chain", "array-gain")


class _PrintedText(NamedTuple):
    """Text of the user's that the exhibit prints, and the modes that it may speak of."""

    text: str | None
    place: Place
    modes: Sequence[Mode]
    subject: str = ""  # the kind of figure that its key is for, if any


def _texts_of_product(spec: Spec) -> Iterator[_PrintedText]:
    modes, report, place_of = spec.modes, spec.report, spec.origin.of
    yield _PrintedText(spec.product.name, place_of("product"), modes)
    yield _PrintedText(spec.product.description, place_of("product"), modes)
    yield _PrintedText(report.power_source, place_of("report.power_source"), modes, "power")
    for figure in report.figures:
        yield _PrintedText(figure.caption, place_of("report.figures"), modes)
    for antenna in report.antennas:
        for text in (antenna.name, antenna.type, antenna.model):
            yield _PrintedText(text, place_of("report.antennas"), modes)


def _texts_of_radio(radio: Radio) -> Iterator[_PrintedText]:
    yield _PrintedText(radio.name, radio.origin.of("name"), radio.modes, "power")
    by_name, by_position = defaultdict(list), defaultdict(list)
    for mode in radio.modes:
        by_name[mode.name].append(mode)
        by_position[mode.position].append(mode)
    # The checks on tables compare a row's labels with that row.
    if not options.has_table(radio):
        for name, modes in by_name.items():
            yield _PrintedText(name, modes[0].origin.of("name"), modes, "power")
    for position, modes in by_position.items():
        yield _PrintedText(position, radio.origin.of("positions"), modes, "distance")
    for antenna in radio.antennas:
        modes = [mode for mode in radio.modes if mode.antenna == antenna.name]
        for text in (antenna.name, antenna.type, antenna.model):
            yield _PrintedText(text, radio.origin.of("antennas"), modes)


def _beamforming_gains(clause: str) -> list[Statement]:
    """Find a gain that adds to the antenna's own, unless the clause says that it is included."""
    found = [] if _INCLUDED.search(clause) else _BEAMFORMING_GAIN.findall(clause)
    gains_db = (numbers.plain_number(after or before) for after, before in found)
    return [Statement("array-gain", gain_db) for gain_db in gains_db if gain_db]


def _statements(clause: str) -> list[Statement]:
    """Find a clause's statements, including a duty cycle as in "duty is limited to 10 %".

    In a table, "limit" marks a figure as no input. Here it is firmware that limits a duty cycle.
    """
    if _ABOUT_SOMETHING_ELSE.search(clause):
        return []
    clause = without_denials(clause)
    percentages = filter(None, map(numbers.plain_number, _DUTY_CYCLE.findall(clause)))
    duty_cycles = [Statement("duty", percent / 100, 0.005) for percent in percentages]
    skipped = "says-chain" if counts_antennas(clause) else None
    stated = [found for found in statements_in(clause) if found.kind != skipped]
    return [*stated, *duty_cycles, *_beamforming_gains(clause)]


def _is_beyond_every_mode(statement: Statement, evaluated: EvaluatedFigures, spec: Spec) -> bool:
    """Tell whether a power, separation, gain or duty cycle is worse than even the worst mode's."""
    kind, by_kind = statement.kind, evaluated.figures.by_kind
    stated, covered = statement.value - statement.rounding, by_kind[kind]
    if kind == "power":  # it may be an EIRP, or a radio's peak
        peaks_dbm = {to_db(radio.peak_power_mw) for radio in spec.radios if radio.peak_power_mw}
        covered = by_kind["eirp"] | peaks_dbm
    elif kind == "distance":
        stated = max(statement.value, TOUCHING_MM)
    worst = most_conservative(SETTING_BY_KIND[kind], covered)
    return worst is not None and exceeds(SETTING_BY_KIND[kind], stated, worst)


def _is_relevant(
    statement: Statement, clause: str, subject: str, evaluated: EvaluatedFigures, spec: Spec
) -> bool:
    """Tell whether a statement is about RF exposure, and about something that no mode covers."""
    kind = statement.kind
    if kind == "says-together":
        return not spec.groups and len(evaluated.modes) > 1
    if kind == "says-implant":
        return not any("body" in mode.origin.keys for mode in evaluated.modes)
    if kind == "says-body" and subject == "distance":  # `uses.py` asks about such a position
        return not all(map(inherits_extremity_near_head, evaluated.modes))
    if kind not in ("power", "distance", "gain", "duty"):
        return kind in _ALWAYS_RELEVANT
    needed_words = {"power": _ABOUT_RADIO, "distance": _ABOUT_BODY}.get(kind)
    if needed_words and subject != kind and not needed_words.search(clause):
        return False
    return _is_beyond_every_mode(statement, evaluated, spec)


def _discrepancies(
    clause: str, subject: str, evaluated: EvaluatedFigures, spec: Spec
) -> Iterator[Discrepancy]:
    for statement in _statements(clause):
        is_relevant = _is_relevant(statement, clause, subject, evaluated, spec)
        if is_relevant and (discrepancy := evaluated.discrepancy(statement)):
            yield discrepancy


def _edit(label: str, radio: Radio, modes: Sequence[Mode], stated: Discrepancy) -> Option:
    """Offer the key that the text speaks of: a setting, a SAR, or else the strongest power."""
    if setting := setting_stated(label, radio, modes, stated):
        return setting
    mode = max(modes, key=maximum_mw)
    key: str = mode.level.kind
    hint = "<its maximum, for all chains together>"
    if stated.kind == "sar":
        key, hint = "sar", "<the highest reported SAR> W/kg"
    if options.has_table(radio):
        return options.edit_table(f"{label}: correct its table", mode.origin.of(key))
    return options.set_for_mode(label, radio, mode, key, hint=hint)


def _edits(context: CheckContext, modes: Sequence[Mode], stated: Discrepancy) -> list[Option]:
    if stated.kind == "says-together":
        return [transmit_together(context, within_radio=False)]
    origins = {id(mode.origin) for mode in modes}
    candidates = [
        (radio, own)
        for radio in context.spec.evaluated
        if (own := [mode for mode in radio.modes if id(mode.origin) in origins])
    ]
    return [
        _edit("Yes" if len(candidates) == 1 else f"Yes, for {radio.name}", radio, own, stated)
        for radio, own in candidates[:_MOST_RADIOS_OFFERED]
    ]


def _question(
    context: CheckContext, printed: _PrintedText, clause: str, first: Discrepancy
) -> Observation:
    text = quoted(clause, 200)
    return Observation(
        f"The spec says {text}, but {evaluated_instead(first)}.",
        printed.place,
        id_key=f"{clause}|{discrepancy_key(first)}",
        question=question_about(first),
        edits=_edits(context, printed.modes, first),
        declaration=Declaration("No", f"The evaluation is not affected by {text}."),
        modes=printed.modes,
    )


def text_states_worse_figure(context: CheckContext) -> Iterator[Doubt]:
    """Ask about a name or a sentence, like "with a 9 dBi antenna", that is not evaluated."""
    spec = context.spec
    texts = list(_texts_of_product(spec))
    for radio in spec.evaluated:
        texts += _texts_of_radio(radio)
    for printed in texts:
        if not (printed.text and printed.modes):
            continue
        evaluated = EvaluatedFigures(printed.modes)
        for clause in _CLAUSE_END.split(printed.text):
            if found := list(_discrepancies(clause, printed.subject, evaluated, spec)):
                ask = partial(_question, context, printed, clause.strip(), found[0])
                yield doubt_about_product(
                    ask, [(clause, stated, printed.modes) for stated in found]
                )
