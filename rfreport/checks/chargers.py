"""Questions about wireless chargers, which have conditions of their own to meet."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial

from rfreport.checks import options, question_ids
from rfreport.checks.context import CheckContext, passing_rows
from rfreport.checks.doubts import Doubt
from rfreport.checks.labels import mode_label, radio_name
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.what_if import TrialChange
from rfreport.common import printing
from rfreport.common.units import at_most
from rfreport.errors import quoted
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.inputs import Charger, Radio, SpanMhz, Spec
from rfreport.rules import fcc
from rfreport.rules.base import RuleSet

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
_TRACKING_NUMBER = re.compile(r"(?<!\d)\d{6}(?!\d)")
# The FCC's published guidance on exposure has numbers of the same form as an inquiry's.
_GUIDANCE_NUMBERS = {"680106", "447498", "865664", "388624", "648474"}
_NOT_YET_ANSWERED = re.compile(
    r"\b(?:to be|will|not|pending|planned|awaiting|in progress|draft|tb[acd])\b", re.IGNORECASE
)


@lru_cache(maxsize=4096)
def _is_in_charger_band(spans_mhz: tuple[SpanMhz, ...]) -> bool:
    """Tell whether a mode uses a charger's frequencies, other than an RFID reader's."""
    return any(
        low <= band_high and band_low <= high <= low * _WIDEST_RANGE
        for low, high in spans_mhz
        for band_low, band_high in _CHARGER_BANDS_MHZ
        if not (low == high and round(low, 6) in _RFID_FREQUENCIES_MHZ)
    )


def _has_charger_name(spec: Spec, row: EvaluatedRow) -> bool:
    return bool(_CHARGER_WORDS.search(f"{spec.product.name} {mode_label(row)}"))


def _is_evidently_charger(spec: Spec, rules: RuleSet, row: EvaluatedRow) -> bool:
    """Tell a charger by its name beside measured fields, or by a high power at a low frequency."""
    source = row.evaluation.source
    if source.reading:
        if source.charger or not rules.checklist or _READER_WORDS.search(mode_label(row)):
            return False
        return _has_charger_name(spec, row)
    if source.frequency_mhz >= _HIGH_POWER_BELOW_MHZ or source.sar_w_kg:
        return False
    return at_most(_HIGH_POWER_FROM_MW, source.power_mw / source.duty)


def _may_be_charger(spec: Spec, row: EvaluatedRow) -> bool:
    """Tell whether a row is at a charger's frequency, and is not evaluated as a charger."""
    source = row.evaluation.source
    is_low = source.frequency_mhz < _HIGH_POWER_BELOW_MHZ
    if not (
        _is_in_charger_band(row.mode.frequencies_mhz) or (is_low and _has_charger_name(spec, row))
    ):
        return False
    return not (source.charger or source.sar_w_kg or _READER_WORDS.search(mode_label(row)))


def _giving_charger(radio: Radio, charger: Charger) -> TrialChange:
    """Try a radio as this charger."""

    def with_charger(spec: Spec) -> Spec:
        radios = tuple(
            other.model_copy(update={"charger": charger}) if other.name == radio.name else other
            for other in spec.radios
        )
        return spec.model_copy(update={"radios": radios})

    return TrialChange(radio.modes, apply_to_spec=with_charger)


def _question(rows: Sequence[EvaluatedRow]) -> Observation:
    radio, mode = rows[0].radio, rows[0].mode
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


def possible_charger(context: CheckContext) -> Iterator[Observation | Doubt]:
    """Ask about each radio that its name, its power or its frequency marks as a charger."""
    spec, asked = context.spec, set()
    for run in context.runs:
        for rows in passing_rows(run, partial(_is_evidently_charger, spec, run.rules), radio_name):
            asked.add(rows[0].radio.name)
            yield _question(rows)
    for run in context.runs:
        for rows in passing_rows(run, partial(_may_be_charger, spec), radio_name):
            radio = rows[0].radio
            if radio.name in asked:
                continue
            if all(row.evaluation.source.reading for row in rows):
                change = _giving_charger(radio, _USUAL_CHARGER)
                yield Doubt(partial(_question, rows), [change], rules=run.rules)
            else:  # a charger's fields must be measured, so one with only a power never passes
                asked.add(radio.name)
                yield _question(rows)


def _is_tracking_number(inquiry: str) -> bool:
    """Tell "123456" from "KDB 680106" and "to be submitted in 2027"."""
    numbers = set(_TRACKING_NUMBER.findall(inquiry)) - _GUIDANCE_NUMBERS
    return bool(numbers) and not _NOT_YET_ANSWERED.search(inquiry)


def _inquiry_question(radio: Radio, charger: Charger, inquiry: str) -> Observation:
    keys = {
        "coil_power": f"{printing.plain(charger.coil_power_mw / 1000)} W",
        "contact": "yes" if charger.contact else "no",
    }
    numbered = ", ".join(f"{key}: {value}" for key, value in keys.items())
    hint = f"{{{numbered}, inquiry: <its six-digit tracking number>}}"
    return Observation(
        f"{radio.name} passes only with a KDB inquiry, but {quoted(inquiry)} does not "
        "read as the tracking number of an inquiry that has been answered.",
        radio.origin.of("charger"),
        id_key=f"{radio.name}|{inquiry}",
        question="Is the inquiry still to be made or answered?",
        edits=[
            options.set_on_radio("Yes", radio, "charger", keys),
            options.set_on_radio("No, but it has another number", radio, "charger", hint=hint),
        ],
        declaration=Declaration(
            "No, and this is its number",
            f"The FCC has accepted the evaluation of {radio.name} in the KDB inquiry stated.",
            is_printed=True,
            regime=fcc.REGIME,
        ),
        modes=radio.modes,
    )


def inquiry_may_not_exist(context: CheckContext) -> Iterator[Doubt]:
    """Ask when a charger passes only by an `inquiry` that does not read as an inquiry's number."""
    for radio in context.spec.evaluated:
        charger = radio.charger
        if charger and charger.inquiry and not _is_tracking_number(charger.inquiry):
            change = _giving_charger(radio, charger.model_copy(update={"inquiry": None}))
            yield Doubt(partial(_inquiry_question, radio, charger, charger.inquiry), [change])
