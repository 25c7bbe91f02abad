"""Questions on whether the method that passed a row was meant for this product."""

import re
from collections.abc import Iterator

from rfreport.checks.what_if import WhatIf, named
from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM
from rfreport.evaluation.method_choice import why_not_applicable
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.inputs import Remark
from rfreport.rules import fcc
from rfreport.rules.aperture import efficiency_from_gain
from rfreport.rules.sources import Source

_MEDRADIO_MHZ = 401, 406
_CHARGER_BELOW_MHZ, _CHARGER_FROM_MW = 1, 500
_CHARGER = re.compile(r"charg|wireless power|\b(wpt|qi2?)\b", re.IGNORECASE)
_READER = re.compile("nfc|rfid|reader", re.IGNORECASE)
_USUAL_EFFICIENCY = 0.35, 1


def _implants(trials: WhatIf) -> Iterator[Remark]:
    def maybe(entry: EvaluatedRow) -> object:
        low, high = _MEDRADIO_MHZ
        inside = any(low <= span[0] and span[1] <= high for span in entry.mode.frequencies_mhz)
        unstated = "body" not in entry.mode.origin.keys
        return inside and unstated and entry.evaluation.source.portable and entry.radio.name

    for rows in trials.by(maybe):
        if trials.fails(rows, body="implant"):
            message = (
                f"{rows[0].radio.name} transmits in 401–406 MHz, the band of medical implants. "
                'Is it implanted? Say so with "body: implant", or else give the part of the body.'
            )
            yield trials.question("maybe-implant", message, rows, "frequencies")


def _chargers(trials: WhatIf) -> Iterator[Remark]:
    def maybe(entry: EvaluatedRow) -> object:
        source = entry.evaluation.source
        if source.reading and not source.charger and trials.rules.checklist:
            words = f"{trials.spec.product.name} {named(entry)}"
            return _CHARGER.search(words) and not _READER.search(named(entry)) and entry.radio.name
        if source.frequency_mhz >= _CHARGER_BELOW_MHZ or source.reading or source.sar_w_kg:
            return None
        return source.power_mw / source.duty >= _CHARGER_FROM_MW * 0.999 and entry.radio.name

    for rows in trials.by(maybe):
        message = (
            f"Is {rows[0].radio.name} a wireless charger? It looks like one. If so, "
            'give the radio "charger", and each mode its measured "fields".'
        )
        yield trials.question("maybe-charger", message, rows, "frequencies")


def _unlicensed(trials: WhatIf) -> Iterator[Remark]:
    def inside(entry: EvaluatedRow) -> bool:
        spans = entry.mode.frequencies_mhz
        return any(a <= high and low <= b for a, b in spans for low, high in fcc.UNLICENSED_MHZ)

    if trials.spec.exposure != "occupational" or trials.rules.regime != fcc.REGIME:
        return
    for rows in trials.by(inside):
        if trials.fails(rows, lambda source: source._replace(occupational=False)):
            radios = printing.listed(dict.fromkeys(row.radio.name for row in rows))
            message = (
                f"Is {radios} a U-NII or unlicensed PCS device? Those always take the general "
                'limits, which it does not meet. If it is, write "exposure: general".'
            )
            yield trials.question("maybe-unlicensed", message, rows, "frequencies")


def _over_the_far_field_limit(trials: WhatIf) -> Iterator[Remark]:
    far_field = [method for method in trials.rules.methods if method.kind == "far-field"]

    def over_the_limit(entry: EvaluatedRow) -> object:
        source, method = entry.evaluation.source, entry.evaluation.method
        if method is None or method.kind not in ("exemption", "sar") or method.last_resort:
            return None
        there = source._replace(distance_mm=max(source.distance_mm, MOBILE_FROM_MM))
        found = [each.evaluate(there) for each in far_field if not why_not_applicable(each, there)]
        # An exemption at 20 cm or more, or a SAR closer in, is just what the rules provide for.
        suspect = source.portable == (method.kind == "exemption")
        failing = (each for each in found if not each.passes)
        return any(suspect or "pulse_ratio" in each.working for each in failing) and named(entry)

    for rows in trials.by(over_the_limit):
        distance_mm = rows[0].mode.separation_mm
        message = (
            f"{named(rows[0])} passes at {printing.distance(distance_mm)} by an exemption or a "
            "SAR, yet exceeds the limit on power density at "
            f"{printing.distance(max(distance_mm, MOBILE_FROM_MM))}. Is that method meant for it?"
        )
        yield trials.question("exempt-over-limit", message, rows, "separation")


def _odd_efficiency(source: Source) -> str | None:
    if source.dish is None:
        return None
    implied, (least, most) = efficiency_from_gain(source), _USUAL_EFFICIENCY
    stated = source.dish.efficiency
    if least <= implied <= most and 0.75 <= implied / (stated or implied) <= 1.15:
        return None
    beside = f", not the {printing.plain(100 * stated, 1)} % given" if stated else ""
    return f"{printing.significant(100 * implied, 2)} %{beside}"


def _dishes(trials: WhatIf) -> Iterator[Remark]:
    def by_regions(entry: EvaluatedRow) -> object:
        method = entry.evaluation.method
        return method is fcc.APERTURE and _odd_efficiency(entry.evaluation.source) and named(entry)

    for rows in trials.by(by_regions):
        found = _odd_efficiency(rows[0].evaluation.source)
        message = (
            f"{named(rows[0])}: the gain and the diameter imply an efficiency of {found}. "
            "Is one of them mistyped?"
        )
        yield trials.question("aperture-doubtful", message, rows, "aperture")


def review_scope(trials: WhatIf) -> Iterator[Remark]:
    for review in (_implants, _chargers, _unlicensed, _over_the_far_field_limit, _dishes):
        yield from review(trials)
