"""Findings about what the spec declares, under any rule set."""

from collections import defaultdict
from collections.abc import Iterator

from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM, at_most, to_db
from rfreport.inputs import Mode, Radio, Remark, SpanMhz, Spec
from rfreport.rules.sources import maximum_mw, source_of

_HIGHEST_CREST = 20  # 13 dB, which is more than OFDM peaks above its average


def _covered(span: SpanMhz, bands: tuple[SpanMhz, ...]) -> bool:
    reached_mhz = span[0]
    for low_mhz, high_mhz in sorted(bands):
        if low_mhz <= reached_mhz <= high_mhz:
            if span[1] <= high_mhz:
                return True
            reached_mhz = high_mhz
    return False


def _dbm(power_mw: float) -> str:
    return f"{printing.plain(to_db(power_mw), 3)} dBm"


def _review_mode(spec: Spec, radio: Radio, mode: Mode) -> Iterator[Remark]:
    name, level, origin = f"{radio.name}, {mode.name}", mode.level, mode.origin
    if mode.measured_mw and not at_most(mode.measured_mw, level.maximum_mw):
        message = (
            f"{name}: the measured {_dbm(mode.measured_mw)} is above the maximum of "
            f"{_dbm(level.maximum_mw)}, and is evaluated in its place."
        )
        yield Remark("measured-above-maximum", message, origin.of("measured_power"))
    if mode.fields and not spec.report.probe:
        message = "A reviewer will ask which probe measured the fields. Name it in report.probe."
        yield Remark("no-probe", message, spec.origin.of("report"))
    distant = mode.separation_mm >= MOBILE_FROM_MM and not (mode.fields or mode.aperture)
    if spec.category == "fixed" and distant and mode.reflection is None:
        message = (
            f"{radio.name}: no reflection is allowed for. Over ground, which multiplies the power "
            'density by 2.56, write "reflection: ground".'
        )
        yield Remark("no-reflection", message, spec.origin.of("category"))
    if mode.highest_gain and not mode.gains_dbi:
        message = f"{name}: none of the chosen rules bounds its gain, so none is stated."
        yield Remark("gain-unbounded", message, origin.of("gain"))
    if level.tolerance_db is None and not mode.fields:
        message = f"{name}: the power has no tolerance. Is it really the maximum?"
        yield Remark("no-tolerance", message, origin.of(level.kind))
    if mode.duty_cycle < 1 and not spec.report.justifications.duty_cycle:
        message = (
            f"{radio.name}: a duty cycle under 100 % must be built into the source. "
            "State its basis in report.justifications.duty_cycle."
        )
        yield Remark("needs-justification", message, origin.of("duty_cycle"))


def _review_bands(radio: Radio) -> Iterator[Remark]:
    strays: dict[str, dict[SpanMhz, Mode]] = defaultdict(dict)
    for mode in radio.modes if radio.bands_mhz else ():
        for span in mode.frequencies_mhz:
            if not _covered(span, radio.bands_mhz):
                strays[mode.name].setdefault(span, mode)
    bands = printing.listed(printing.span(*span) for span in radio.bands_mhz[:6])
    for name, found in strays.items():
        spans = [printing.span(*span) for span in sorted(found)]
        message = (
            f"{radio.name}, {name} is at {printing.listed(spans[:6])} MHz, outside the radio's "
            f"{bands} MHz. Is the frequency mistyped, or is a band missing?"
        )
        place = next(iter(found.values())).origin.of("frequencies")
        doubt = f"{radio.name}|{name}|{spans}|{sorted(radio.bands_mhz)}"
        yield Remark("frequency-outside-band", message, place, doubt)


def _review_radio(radio: Radio) -> Iterator[Remark]:
    """What the specification table prints of a radio, and no mode bears out."""
    spans = {span for mode in radio.modes for span in mode.frequencies_mhz}
    # A frequency outside the bands is asked about already, and may be the same slip.
    sound = spans and all(_covered(span, radio.bands_mhz) for span in spans)
    for low_mhz, high_mhz in radio.bands_mhz if sound else ():
        slack = 1.05 if low_mhz == high_mhz else 1  # a list of channels
        if not any(low <= high_mhz * slack and low_mhz <= high * slack for low, high in spans):
            message = (
                f"{radio.name} has the band {printing.span(low_mhz, high_mhz)} MHz, but no mode "
                "in it. Does it transmit there? If so, add that mode."
            )
            yield Remark("band-unused", message, radio.origin.of("band"), message)
    conducted_mw = (source_of(mode, "general").power_mw / mode.duty_cycle for mode in radio.modes)
    highest_mw = max((*conducted_mw, *map(maximum_mw, radio.modes)), default=0)
    if highest_mw and (radio.peak_power_mw or 0) > highest_mw * _HIGHEST_CREST:
        message = (
            f"{radio.name} has a peak power of {_dbm(radio.peak_power_mw or 0)}, but no mode above "
            f"{_dbm(highest_mw)}. Is a mode missing, or a power mistyped?"
        )
        yield Remark("setting-unused", message, radio.origin.of("peak_power"), message)


def review_declarations(spec: Spec) -> Iterator[Remark]:
    for radio in spec.radios:
        if not radio.modes:
            message = f"{radio.name} is not evaluated, so the exhibit does not cover it."
            yield Remark("not-evaluated", message, radio.origin.of("not_evaluated"))
        yield from _review_bands(radio)
        yield from _review_radio(radio)
        for mode in radio.modes:
            yield from _review_mode(spec, radio, mode)
    if spec.simultaneous is None and spec.groups:
        message = (
            "All radios are taken to transmit together. If they can, write "
            '"simultaneous: all". Only if the product prevents it, list the groups that can.'
        )
        yield Remark("simultaneous-assumed", message, spec.origin.of("radios"))
    if spec.exposure == "occupational" and not spec.report.justifications.occupational:
        message = (
            "Occupational limits need users who know of the exposure and can control it. "
            "State the basis in report.justifications.occupational."
        )
        yield Remark("needs-justification", message, spec.origin.of("exposure"))
