"""Checks the names and prose that the exhibit prints against what is evaluated."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Observation
from rfreport.checks.tables.discrepancies import SETTING_BY_KIND, Discrepancy, EvaluatedFigures
from rfreport.checks.tables.question_ids import discrepancy_key
from rfreport.checks.tables.wording import evaluated_instead
from rfreport.common.units import to_db
from rfreport.errors import Place, quoted
from rfreport.inputs import Mode, Radio, Spec
from rfreport.spec.precedence import exceeds, most_conservative
from rfreport.tables.prose_figures import Statement, statements_in

_TOUCHING_MM = 5  # the rules treat any smaller separation as this
# A description is full of watts and millimetres that are neither a radio's power nor a separation.
_ABOUT_RADIO = re.compile(r"dbm|dbw|\d ?mw|\brf\b|transmit|conducted|e\.?i?\.?r\.?p", re.IGNORECASE)
_ABOUT_BODY = re.compile(
    r"separation|(from|to) (\w+ ){0,2}(body|user|head|person|skin)", re.IGNORECASE
)
_ABOUT_SOMETHING_ELSE = re.compile(r"gnss|gps|receive|\brx\b|inside|thick", re.IGNORECASE)
_DUTY_CYCLE = re.compile(r"duty[^%]{0,40}?(\d+(?:\.\d+)?) ?%", re.IGNORECASE)
_CLAUSE_END = re.compile(r"[;\n]|\. ")
_ALWAYS_RELEVANT = ("eirp", "erp", "sar", "says-body", "says-chain")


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
    reasons, place = report.justifications, place_of("report.justifications")
    yield _PrintedText(reasons.separation, place, modes, "distance")
    yield _PrintedText(reasons.duty_cycle, place, modes, "duty")
    yield _PrintedText(reasons.occupational, place, modes)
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
    if "modes_from" not in radio.origin.keys:
        for name, modes in by_name.items():
            yield _PrintedText(name, modes[0].origin.of("name"), modes, "power")
    for position, modes in by_position.items():
        yield _PrintedText(position, radio.origin.of("positions"), modes, "distance")
    for antenna in radio.antennas:
        modes = [mode for mode in radio.modes if mode.antenna == antenna.name]
        for text in (antenna.name, antenna.type, antenna.model):
            yield _PrintedText(text, radio.origin.of("antennas"), modes)


def _statements(clause: str) -> list[Statement]:
    """Find a clause's statements, including a duty cycle as in "duty is limited to 10 %".

    In a table, "limit" marks a figure as no input. Here it is firmware that limits a duty cycle.
    """
    if _ABOUT_SOMETHING_ELSE.search(clause):
        return []
    percentages = _DUTY_CYCLE.findall(clause)
    duty_cycles = [Statement("duty", float(percent) / 100, 0.005) for percent in percentages]
    return [*statements_in(clause), *duty_cycles]


def _is_beyond_every_mode(statement: Statement, evaluated: EvaluatedFigures, spec: Spec) -> bool:
    """Tell whether a power, separation, gain or duty cycle is worse than even the worst mode's."""
    kind, by_kind = statement.kind, evaluated.figures.by_kind
    stated, covered = statement.value - statement.rounding, by_kind[kind]
    if kind == "power":  # it may be an EIRP, or a radio's peak
        peaks_dbm = {to_db(radio.peak_power_mw) for radio in spec.radios if radio.peak_power_mw}
        covered = by_kind["eirp"] | peaks_dbm
    elif kind == "distance":
        stated = max(statement.value, _TOUCHING_MM)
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
    if kind not in ("power", "distance", "gain", "duty"):
        return kind in _ALWAYS_RELEVANT
    needed_words = {"power": _ABOUT_RADIO, "distance": _ABOUT_BODY}.get(kind)
    if needed_words and subject != kind and not needed_words.search(clause):
        return False
    return _is_beyond_every_mode(statement, evaluated, spec)


def _discrepancies(printed: _PrintedText, spec: Spec) -> Iterator[tuple[str, Discrepancy]]:
    """Find the first discrepancy in each clause of a text."""
    evaluated = EvaluatedFigures(printed.modes)
    for clause in _CLAUSE_END.split(printed.text or ""):
        for statement in _statements(clause):
            if not _is_relevant(statement, clause, printed.subject, evaluated, spec):
                continue
            if discrepancy := evaluated.discrepancy(statement):
                yield clause.strip(), discrepancy
                break


def text_states_worse_figure(context: CheckContext) -> Iterator[Observation]:
    """Ask about a name or a sentence, like "with a 9 dBi antenna", that is not evaluated."""
    spec = context.spec
    texts = list(_texts_of_product(spec))
    for radio in spec.evaluated:
        texts += _texts_of_radio(radio)
    for printed in texts:
        if not (printed.text and printed.modes):
            continue
        for clause, discrepancy in _discrepancies(printed, spec):
            message = (
                f"The text says {quoted(clause, 200)}, but {evaluated_instead(discrepancy)}. "
                "Does it apply? If so, give it under its own key."
            )
            yield Observation(message, printed.place, f"{clause}|{discrepancy_key(discrepancy)}")
