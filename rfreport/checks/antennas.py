"""Questions on whether every antenna that the exhibit names was evaluated."""

import re
from collections.abc import Iterator, Sequence

from rfreport.checks.what_if import doubt_of
from rfreport.common import printing
from rfreport.inputs import Antenna, Radio, Remark, Spec
from rfreport.rules.sources import gain_dbi


def _users(spec: Spec, antenna: Antenna) -> list[Radio]:
    """The radios that it lists or, failing that, that its name mentions."""
    if antenna.radios:
        return [radio for radio in spec.evaluated if radio.name in antenna.radios]
    return [
        radio
        for radio in spec.evaluated
        if re.search(rf"\b{re.escape(radio.name)}\b", antenna.name, re.IGNORECASE)
    ]


def _evaluated_dbi(spec: Spec, antenna: Antenna, radios: Sequence[Radio]) -> float | None:
    modes = [mode for radio in radios for mode in radio.modes if mode.gains_dbi]
    if found := [mode.gains_dbi[0] for mode in modes if mode.highest_gain]:
        return min(found) if len(radios) == 1 else max(max(mode.gains_dbi) for mode in modes)
    # One item may stand for all the chains, with their directional gain.
    twins = [
        e for e in spec.report.antennas if (e.radios, e.gain) == (antenna.radios, antenna.gain)
    ]
    for mode in modes if len(twins) == 1 else ():
        if mode.mimo and abs((antenna.gain or 0) - (gain_dbi(mode) or 0)) < 0.05:
            return antenna.gain
    return max((gain for mode in modes for gain in mode.gains_dbi), default=None)


def _listed(spec: Spec) -> Iterator[Remark]:
    for antenna in spec.report.antennas:
        users = [[radio] for radio in _users(spec, antenna)]
        for radios in users if users or antenna.radios else [spec.evaluated]:
            ours_dbi = _evaluated_dbi(spec, antenna, radios)
            if antenna.gain is None or ours_dbi is None or antenna.gain <= ours_dbi + 0.005:
                continue
            who = radios[0].name if len(radios) == 1 else "every radio"
            message = (
                f"{antenna.name} is listed at {printing.plain(antenna.gain, 2)} dBi, but {who} is "
                f"evaluated with {printing.plain(ours_dbi, 2)} dBi or less. "
                'Can it transmit on that antenna? If so, list it under the radio\'s "antennas".'
            )
            yield Remark("antenna-gain-higher", message, spec.origin.of("report.antennas"), message)


def _shared_figures(radio: Radio) -> Iterator[Remark]:
    """A radiated power or a SAR was measured with one antenna, and is higher with a better one."""
    modes = [
        mode
        for mode in radio.modes
        if not mode.fields and (mode.level.kind != "power" or mode.sar_w_kg or mode.sar_10g_w_kg)
    ]
    gains = {(mode.gains_dbi, mode.cable_loss_db) for mode in modes}
    if len(radio.antennas) > 1 and len(gains) > 1:
        radiated = any(mode.level.kind != "power" for mode in modes)
        advice = 'give the conducted power, as "power"' if radiated else "give the highest of them"
        message = (
            f"{radio.name} has several antennas, and one {'radiated power' if radiated else 'SAR'} "
            f"for them all. Is it the highest with any of them? If not, {advice}."
        )
        doubt = doubt_of(radio.name, modes)
        yield Remark("antenna-shared", message, radio.origin.of("antennas"), doubt)


def review_antennas(spec: Spec) -> Iterator[Remark]:
    yield from _listed(spec)
    for radio in spec.evaluated:
        yield from _shared_figures(radio)
