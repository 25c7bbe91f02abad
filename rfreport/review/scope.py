"""Questions on whether the method that passed a row was meant for this product."""

from collections.abc import Iterator

from rfreport import printing
from rfreport.evaluation.choice import objection
from rfreport.evaluation.entries import Entry
from rfreport.inputs import Remark
from rfreport.review.trials import Trials, named
from rfreport.rules import fcc
from rfreport.rules.aperture import efficiency_from_gain
from rfreport.sources import Source
from rfreport.units import MOBILE_FROM_MM

_MEDRADIO_MHZ = 401, 406
_CHARGER_BELOW_MHZ, _CHARGER_FROM_MW = 1, 500
_CHARGER_WORDS = ("charg", "wpt", "wireless power", "qi")
# Unlicensed PCS and U-NII, which take the general limits (47 CFR 2.1091(d)(1), 2.1093(d)(1)).
_UNLICENSED_MHZ = ((1920, 1930), (5150, 5895), (5925, 7125))
_USUAL_EFFICIENCY = 0.25, 1


def _implants(trials: Trials) -> Iterator[Remark]:
    def maybe(entry: Entry) -> object:
        low, high = _MEDRADIO_MHZ
        inside = any(low <= span[0] and span[1] <= high for span in entry.mode.frequencies_mhz)
        unstated = "body" not in entry.mode.origin.keys
        return inside and unstated and entry.judgement.source.portable and entry.radio.name

    for rows in trials.by(maybe):
        if trials.fails(rows, body="implant"):
            message = (
                f"{rows[0].radio.name} transmits in 401–406 MHz, the band of medical implants. "
                'Is it implanted? Say so with "body: implant", or else give the part of the body.'
            )
            yield trials.question("maybe-implant", message, rows, "frequencies")


def _chargers(trials: Trials) -> Iterator[Remark]:
    def maybe(entry: Entry) -> object:
        source = entry.judgement.source
        if source.frequency_mhz >= _CHARGER_BELOW_MHZ or source.charger or source.sar_w_kg:
            return None
        if source.reading:
            words = f" {trials.spec.product.name} {named(entry)}".lower()
            suspect = trials.rules.checklist and any(f" {each}" in words for each in _CHARGER_WORDS)
            return suspect and entry.radio.name
        return source.power_mw / source.duty >= _CHARGER_FROM_MW * 0.999 and entry.radio.name

    for rows in trials.by(maybe):
        message = (
            f"{rows[0].radio.name} sends power below 1 MHz. Is it a wireless charger? If so, "
            'give the radio "charger", and each mode its measured "fields".'
        )
        yield trials.question("maybe-charger", message, rows, "frequencies")


def _unlicensed(trials: Trials) -> Iterator[Remark]:
    def inside(entry: Entry) -> bool:
        spans = entry.mode.frequencies_mhz
        return any(a <= high and low <= b for a, b in spans for low, high in _UNLICENSED_MHZ)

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


def _exempt_only_when_close(trials: Trials) -> Iterator[Remark]:
    far_field = [method for method in trials.rules.methods if method.kind == "far-field"]

    def fails_at_20_cm(entry: Entry) -> object:
        source, method = entry.judgement.source, entry.judgement.method
        if not (source.portable and method and method.kind == "exemption"):
            return None
        there = source._replace(distance_mm=MOBILE_FROM_MM)
        applying = (each for each in far_field if not objection(each, there))
        return any(not each.judge(there).passes for each in applying) and named(entry)

    for rows in trials.by(fails_at_20_cm):
        message = (
            f"{named(rows[0])} is exempt at {printing.distance(rows[0].mode.separation_mm)}, yet "
            "exceeds the power density limit at 20 cm. Is the exemption meant for this antenna?"
        )
        yield trials.question("exempt-over-limit", message, rows, "separation")


def _odd_efficiency(source: Source) -> str | None:
    if source.dish is None:
        return None
    implied, (least, most) = efficiency_from_gain(source), _USUAL_EFFICIENCY
    stated = source.dish.efficiency
    if least <= implied <= most and implied <= 1.15 * (stated or implied):
        return None
    beside = f", not the {printing.plain(100 * stated, 1)} % given" if stated else ""
    return f"{printing.significant(100 * implied, 2)} %{beside}"


def _dishes(trials: Trials) -> Iterator[Remark]:
    def by_regions(entry: Entry) -> object:
        method = entry.judgement.method
        return method is fcc.APERTURE and _odd_efficiency(entry.judgement.source) and named(entry)

    for rows in trials.by(by_regions):
        found = _odd_efficiency(rows[0].judgement.source)
        message = (
            f"{named(rows[0])}: the gain and the diameter imply an efficiency of {found}. "
            "Is one of them mistyped?"
        )
        yield trials.question("aperture-doubtful", message, rows, "aperture")


def review_scope(trials: Trials) -> Iterator[Remark]:
    for review in (_implants, _chargers, _unlicensed, _exempt_only_when_close, _dishes):
        yield from review(trials)
