"""Asks whether a transmitter is a wireless charger, which has conditions of its own to meet."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from rfreport.checks import options, question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.labels import mode_label
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.what_if import WhatIf, radio_name
from rfreport.common.units import at_most
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.inputs import Charger

# Qi; the coils for watches and magnetic mounts; and the resonant chargers at 6.78 MHz.
_CHARGER_BANDS_MHZ = ((0.101, 0.205), (0.31, 0.36), (1.77, 1.79), (6.765, 6.795))
_WIDEST_RANGE = 6  # from its lowest frequency to its highest, as in 87-500 kHz
_RFID_FREQUENCIES_MHZ = (0.125, 0.134, 0.1342)
_HIGH_POWER_BELOW_MHZ = 1
_HIGH_POWER_FROM_MW = 499.5  # 0.5 W, also when it was typed as 26.99 dBm
_CHARGER_WORDS = re.compile(r"charg|wireless power|\b(wpt|qi2?)\b", re.IGNORECASE)
_READER_WORDS = re.compile("nfc|rfid|reader", re.IGNORECASE)
_IS_A_CHARGER = re.compile(r"^(?:(?:it|this|the device) is )?an? (?:\S+ ){0,4}charger$", re.I)
# One that meets every condition but those on its fields, which can then be tried.
_USUAL_CHARGER = Charger(coil_power_mw=15_000, contact=True)


def _is_in_charger_band(row: EvaluatedRow) -> bool:
    """Tell whether a mode uses a charger's frequencies, other than an RFID reader's."""
    return any(
        low <= band_high and band_low <= high <= low * _WIDEST_RANGE
        for low, high in row.mode.frequencies_mhz
        for band_low, band_high in _CHARGER_BANDS_MHZ
        if not (low == high and round(low, 6) in _RFID_FREQUENCIES_MHZ)
    )


def _has_charger_name(what_if: WhatIf, row: EvaluatedRow) -> bool:
    return bool(_CHARGER_WORDS.search(f"{what_if.spec.product.name} {mode_label(row)}"))


def _is_evidently_charger(what_if: WhatIf, row: EvaluatedRow) -> bool:
    """Tell a charger by its name beside measured fields, or by a high power at a low frequency."""
    source = row.evaluation.source
    if source.reading:
        if source.charger or not what_if.rules.checklist or _READER_WORDS.search(mode_label(row)):
            return False
        return _has_charger_name(what_if, row)
    if source.frequency_mhz >= _HIGH_POWER_BELOW_MHZ or source.sar_w_kg:
        return False
    return at_most(_HIGH_POWER_FROM_MW, source.power_mw / source.duty)


def _may_be_charger(what_if: WhatIf, row: EvaluatedRow) -> bool:
    """Tell whether a row is at a charger's frequency, and is not evaluated as a charger."""
    source = row.evaluation.source
    if source.charger or source.sar_w_kg or _READER_WORDS.search(mode_label(row)):
        return False
    is_low = source.frequency_mhz < _HIGH_POWER_BELOW_MHZ
    return _is_in_charger_band(row) or (is_low and _has_charger_name(what_if, row))


def _would_fail_as_charger(what_if: WhatIf, rows: Sequence[EvaluatedRow]) -> bool:
    """A charger's fields must be measured, so one that is given by a power never passes."""
    if not all(row.evaluation.source.reading for row in rows):
        return True
    return what_if.fails(rows, lambda source: source._replace(charger=_USUAL_CHARGER))


def _question(rows: Sequence[EvaluatedRow]) -> Observation:
    radio, mode, _ = rows[0]
    subject = question_ids.MAYBE_CHARGER.format(radio=radio.name)
    label = "Yes" if mode.fields else 'Yes. Each mode then needs its measured "fields"'
    hint = "{coil_power: <the highest power of one coil> W, contact: <yes or no>}"
    return Observation(
        f"{radio.name} looks like a wireless charger, but is not evaluated as one. A charger is "
        "evaluated by its measured E and H fields, and under conditions of its own.",
        mode.origin.of("frequencies"),
        id_key=question_ids.key_for_rows(subject, rows),
        question="Does it transfer power to another device?",
        edits=[options.set_on_radio(label, radio, "charger", hint=hint)],
        declaration=Declaration(
            "No",
            f"{radio.name} does not transfer power wirelessly.",
            is_printed=True,
            contradicted_by=_IS_A_CHARGER,
        ),
        modes=[row.mode for row in rows],
    )


def possible_charger(context: CheckContext) -> Iterator[Observation]:
    """Ask once about each radio that its name, its power or its frequency marks as a charger."""
    asked = set()
    for what_if in context.what_ifs:
        for rows in what_if.passing_rows(partial(_is_evidently_charger, what_if), radio_name):
            asked.add(rows[0].radio.name)
            yield _question(rows)
    for what_if in context.what_ifs:
        for rows in what_if.passing_rows(partial(_may_be_charger, what_if), radio_name):
            if rows[0].radio.name not in asked and _would_fail_as_charger(what_if, rows):
                asked.add(rows[0].radio.name)
                yield _question(rows)
