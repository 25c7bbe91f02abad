"""Findings about what the spec declares, under any rule set."""

from collections import defaultdict
from collections.abc import Iterator

from rfreport import printing
from rfreport.inputs import Mode, Radio, Remark, SpanMhz, Spec
from rfreport.sources import gain_dbi
from rfreport.units import MOBILE_FROM_MM, at_most, to_db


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


def _review_antennas(spec: Spec) -> Iterator[Remark]:
    for antenna in spec.report.antennas:
        own = [[radio] for radio in spec.evaluated if radio.name in antenna.radios]
        for radios in own if antenna.radios else [spec.evaluated]:
            modes = [mode for radio in radios for mode in radio.modes if mode.gains_dbi]
            if antenna.gain is None or not modes:
                continue
            highest_dbi = max(gain for mode in modes for gain in mode.gains_dbi)
            directional = any(
                abs(antenna.gain - (gain_dbi(each) or 0)) < 0.05 for each in modes if each.mimo
            )
            if antenna.gain > highest_dbi + 0.005 and not directional:
                who = radios[0].name if len(radios) == 1 else "any radio"
                message = (
                    f"{antenna.name} is listed at {printing.plain(antenna.gain, 2)} dBi, but the "
                    f"most that {who} is evaluated with is {printing.plain(highest_dbi, 2)} dBi. "
                    'Can it transmit on that antenna? If so, list it under the radio\'s "antennas".'
                )
                yield Remark(
                    "antenna-gain-higher", message, spec.origin.of("report.antennas"), message
                )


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


def review_declarations(spec: Spec) -> Iterator[Remark]:
    for radio in spec.radios:
        if not radio.modes:
            message = f"{radio.name} is not evaluated, so the exhibit does not cover it."
            yield Remark("not-evaluated", message, radio.origin.of("not_evaluated"))
        yield from _review_bands(radio)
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
    yield from _review_antennas(spec)
