"""Names and prose that the exhibit prints, held against what is evaluated."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Observation
from rfreport.checks.tables.notes import EvaluatedFigures
from rfreport.common.units import to_db
from rfreport.errors import Place, quoted
from rfreport.inputs import Mode, Spec
from rfreport.tables.prose_figures import Statement, statements_in

_TOUCHING_MM = 5
# A description is full of watts and millimetres that are neither a radio's power nor a separation.
_OF_RADIO = re.compile(r"dbm|dbw|\d ?mw|\brf\b|transmit|conducted|e\.?i?\.?r\.?p", re.IGNORECASE)
_OF_BODY = re.compile(
    r"separation|(from|to) (\w+ ){0,2}(body|user|head|person|skin)", re.IGNORECASE
)
_OF_SOMETHING_ELSE = re.compile(r"gnss|gps|receive|\brx\b|inside|thick", re.IGNORECASE)
_DUTY = re.compile(r"duty[^%]{0,40}?(\d+(?:\.\d+)?) ?%", re.IGNORECASE)
_CLAUSES = re.compile(r"[;\n]|\. ")

Text = tuple[str | None, Place, Sequence[Mode], str]  # and the kind of figure that it is about


def _texts(spec: Spec) -> Iterator[Text]:
    every, report, at = spec.modes, spec.report, spec.origin.of
    yield spec.product.name, at("product"), every, ""
    yield spec.product.description, at("product"), every, ""
    yield report.power_source, at("report.power_source"), every, "power"
    yield report.justifications.separation, at("report.justifications"), every, "distance"
    yield report.justifications.duty_cycle, at("report.justifications"), every, "duty"
    yield report.justifications.occupational, at("report.justifications"), every, ""
    yield from ((each.caption, at("report.figures"), every, "") for each in report.figures)
    for antenna in report.antennas:
        for text in (antenna.name, antenna.type, antenna.model):
            yield text, at("report.antennas"), every, ""
    for radio in spec.evaluated:
        yield radio.name, radio.origin.of("name"), radio.modes, "power"
        named = defaultdict(list)
        for mode in radio.modes:
            # A table's reader has held its labels against their rows already.
            if "modes_from" not in radio.origin.keys:
                named[mode.name, "name", "power"].append(mode)
            named[mode.position or "", "positions", "distance"].append(mode)
        for (text, key, about), modes in named.items():
            yield text, (modes[0] if key == "name" else radio).origin.of(key), modes, about
        for antenna in radio.antennas:
            modes = [mode for mode in radio.modes if mode.antenna == antenna.name]
            for text in (antenna.name, antenna.type, antenna.model):
                yield text, radio.origin.of("antennas"), modes, ""


def _bears(
    hint: Statement, clause: str, about: str, ours: EvaluatedFigures, peak_dbm: float
) -> bool:
    """Whether it tells of something that no mode covers."""
    figures, least = ours.figures, hint.value - hint.rounding
    if hint.kind == "power":
        highest_dbm = max((peak_dbm, *figures["eirp"]))
        return least > highest_dbm and (about == "power" or bool(_OF_RADIO.search(clause)))
    if hint.kind == "distance":
        nearer = max(hint.value, _TOUCHING_MM) < min(figures["distance"])
        return nearer and (about == "distance" or bool(_OF_BODY.search(clause)))
    if hint.kind in ("gain", "duty"):
        return least > max(figures[hint.kind], default=least)
    if hint.kind == "says-implant":
        return not any("body" in mode.origin.keys for mode in ours.modes)
    return hint.kind in ("eirp", "erp", "sar", "says-body", "says-chain")


def _hints(clause: str) -> list[Statement]:
    """In a table, "limit" marks a figure as none of ours. Here firmware limits a duty cycle."""
    if _OF_SOMETHING_ELSE.search(clause):
        return []
    return [
        *statements_in(clause),
        *(Statement("duty", float(x) / 100, 0.005) for x in _DUTY.findall(clause)),
    ]


def text_states_worse_figure(context: CheckContext) -> Iterator[Observation]:
    spec = context.spec
    peak_dbm = to_db(max((radio.peak_power_mw or 1e-20 for radio in spec.radios), default=1e-20))
    for text, place, modes, about in _texts(spec):
        ours = EvaluatedFigures(modes)
        for clause in _CLAUSES.split(text) if text and modes else ():
            for hint in _hints(clause):
                unsummed = hint.kind == "says-together" and not spec.groups and len(modes) > 1
                bears = unsummed or _bears(hint, clause, about, ours, peak_dbm)
                if bears and (instead := ours.worse(hint)):
                    message = (
                        f"The text says {quoted(clause.strip(), 200)}, but {instead}. "
                        "Does it apply? If so, give it under its own key."
                    )
                    yield Observation(message, place, f"{clause.strip()}|{instead}")
                    break
