"""Questions on whether the method that passed a row was meant for this kind of product."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from rfreport.checks import question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.labels import mode_label
from rfreport.checks.observation import Observation
from rfreport.checks.what_if import WhatIf, radio_name
from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM, at_most
from rfreport.evaluation.method_choice import why_not_applicable
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.rules import fcc
from rfreport.rules.aperture import efficiency_from_gain
from rfreport.rules.base import RuleSet
from rfreport.rules.sources import Source

_MEDRADIO_MHZ = 401, 406
_CHARGER_BELOW_MHZ = 1
_CHARGER_FROM_MW = 499.5  # 0.5 W, also when it was typed as 26.99 dBm
_CHARGER_WORDS = re.compile(r"charg|wireless power|\b(wpt|qi2?)\b", re.IGNORECASE)
_READER_WORDS = re.compile("nfc|rfid|reader", re.IGNORECASE)
_USUAL_EFFICIENCY = 0.35, 1
_IMPLIED_OVER_STATED_EFFICIENCY = 0.75, 1.15


def _question(subject: str, rows: Sequence[EvaluatedRow], key: str) -> Observation:
    id_key = question_ids.key_for_rows(subject, rows)
    return Observation(subject, rows[0].mode.origin.of(key), id_key)


def _may_be_implanted(row: EvaluatedRow) -> bool:
    low_mhz, high_mhz = _MEDRADIO_MHZ
    in_band = any(low_mhz <= low and high <= high_mhz for low, high in row.mode.frequencies_mhz)
    return in_band and "body" not in row.mode.origin.keys and row.evaluation.source.portable


def possible_implant(context: CheckContext) -> Iterator[Observation]:
    """Ask whether a portable in the medical implant band is implanted, if it would then fail."""
    for what_if in context.what_ifs:
        for rows in what_if.passing_rows(_may_be_implanted, radio_name):
            if what_if.fails(rows, body="implant"):
                subject = question_ids.MAYBE_IMPLANT.format(radio=rows[0].radio.name)
                yield _question(subject, rows, "frequencies")


def _may_be_charger(what_if: WhatIf, row: EvaluatedRow) -> bool:
    source = row.evaluation.source
    if source.reading:
        if source.charger or not what_if.rules.checklist or _READER_WORDS.search(mode_label(row)):
            return False
        return bool(_CHARGER_WORDS.search(f"{what_if.spec.product.name} {mode_label(row)}"))
    if source.frequency_mhz >= _CHARGER_BELOW_MHZ or source.sar_w_kg:
        return False
    return at_most(_CHARGER_FROM_MW, source.power_mw / source.duty)


def possible_charger(context: CheckContext) -> Iterator[Observation]:
    """Ask whether a radio that looks like a wireless charger is one."""
    for what_if in context.what_ifs:
        for rows in what_if.passing_rows(partial(_may_be_charger, what_if), radio_name):
            subject = question_ids.MAYBE_CHARGER.format(radio=rows[0].radio.name)
            yield _question(subject, rows, "frequencies")


def _is_in_unlicensed_band(row: EvaluatedRow) -> bool:
    return any(
        low <= band_high and band_low <= high
        for low, high in row.mode.frequencies_mhz
        for band_low, band_high in fcc.UNLICENSED_MHZ
    )


def with_general_limits(source: Source) -> Source:
    return source._replace(occupational=False)


def possible_unlicensed_device(context: CheckContext) -> Iterator[Observation]:
    """Ask about occupational limits in the FCC's bands where only the general limits may apply."""
    if context.spec.exposure != "occupational":
        return
    for what_if in context.what_ifs:
        rows = [row for row in what_if.rows if row.evaluation.passes]
        rows = [row for row in rows if _is_in_unlicensed_band(row)]
        if what_if.rules.regime == fcc.REGIME and what_if.fails(rows, with_general_limits):
            radios = printing.listed(dict.fromkeys(map(radio_name, rows)))
            subject = question_ids.MAYBE_UNLICENSED.format(radios=radios)
            yield _question(subject, rows, "frequencies")


def _exceeds_density_limit(rules: RuleSet, row: EvaluatedRow) -> bool:
    """Tell whether a row that passes by an exemption or a SAR fails the far-field limit."""
    source, method = row.evaluation.source, row.evaluation.method
    if method is None or method.kind not in ("exemption", "sar") or method.last_resort:
        return False
    distant = source._replace(distance_mm=max(source.distance_mm, MOBILE_FROM_MM))
    outcomes = [
        far_field.evaluate(distant)
        for far_field in rules.methods
        if far_field.kind == "far-field" and not why_not_applicable(far_field, distant)
    ]
    # An exemption at 20 cm or more, or a SAR closer in, is just what the rules provide for.
    is_unusual = source.portable == (method.kind == "exemption")
    failed = [outcome for outcome in outcomes if not outcome.passes]
    return any(is_unusual or "pulse_ratio" in outcome.working for outcome in failed)


def exempt_but_over_density_limit(context: CheckContext) -> Iterator[Observation]:
    """Ask about a row that passes by an exemption or a SAR, yet exceeds the power density limit."""
    for what_if in context.what_ifs:
        for rows in what_if.passing_rows(
            partial(_exceeds_density_limit, what_if.rules), mode_label
        ):
            separation_mm = rows[0].mode.separation_mm
            subject = question_ids.EXEMPT_OVER_LIMIT.format(
                mode=mode_label(rows[0]),
                separation=printing.distance(separation_mm),
                distance=printing.distance(max(separation_mm, MOBILE_FROM_MM)),
            )
            yield _question(subject, rows, "separation")


def _unlikely_efficiency(row: EvaluatedRow) -> str | None:
    """Describe the efficiency that a dish's gain and diameter imply, if it is hard to believe."""
    source = row.evaluation.source
    if row.evaluation.method is not fcc.APERTURE or source.dish is None:
        return None
    implied, stated = efficiency_from_gain(source), source.dish.efficiency
    is_usual = _USUAL_EFFICIENCY[0] <= implied <= _USUAL_EFFICIENCY[1]
    least, most = _IMPLIED_OVER_STATED_EFFICIENCY
    if is_usual and (not stated or least <= implied / stated <= most):
        return None
    contrast = f", not the {printing.plain(100 * stated, 1)} % given" if stated else ""
    return f"{printing.significant(100 * implied, 2)} %{contrast}"


def unlikely_dish_efficiency(context: CheckContext) -> Iterator[Observation]:
    """Ask about a dish whose gain, diameter and efficiency do not fit together."""
    for what_if in context.what_ifs:
        for rows in what_if.passing_rows(_unlikely_efficiency, mode_label):
            subject = question_ids.APERTURE_DOUBTFUL.format(
                mode=mode_label(rows[0]), efficiency=_unlikely_efficiency(rows[0])
            )
            yield _question(subject, rows, "aperture")
