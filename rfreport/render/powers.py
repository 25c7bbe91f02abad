"""Builds the table that leads from each declared figure to the powers that the rules use."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import isclose
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.units import at_most, from_db, to_db
from rfreport.inputs import Mode, Radio, Spec
from rfreport.render import labels
from rfreport.render.duty_table import averaged
from rfreport.render.grid import ColumnHeading, LineLabel, PrintedTable, TableLine
from rfreport.result import Row
from rfreport.rules import RULE_SETS
from rfreport.rules.base import POWER, Method
from rfreport.rules.sources import (
    Source,
    directional_dbi,
    eirp_stands_in,
    gain_dbi,
    maximum_mw,
    source_of,
)

_BY_RULE_SET = "†"


class RadioGain(NamedTuple):
    """A radio's maximum antenna gain."""

    radio: str
    dbi: float
    numeric: float
    directional: bool  # of several chains together


class MimoChains(NamedTuple):
    """The gains of chains that transmit together, and their directional gain `dbi`."""

    radio: str
    modes: list[str]
    gains_dbi: tuple[float, ...]
    mimo: str | None
    dbi: float | None


class Powers(NamedTuple):
    """What the section on powers and gains prints."""

    grid: PrintedTable | None  # None where the result table shows the tune-up power itself
    gains: list[RadioGain]
    chains: list[MimoChains]
    kinds: set[str]
    with_erp: bool
    standing_in: list[str]  # radios whose EIRP stands in for the conducted power
    measured_above: bool
    worst_cases: bool  # the table has only the powers behind the worst cases
    by_rule_set: bool  # some P is left to the chapters, since each averages it differently


def highest_gain(radio: Radio) -> RadioGain | None:
    """Return the radio's maximum gain as it is evaluated, or None if it declares none."""
    antennas = {(mode.gains_dbi, mode.mimo) for mode in radio.modes}
    gains = [
        (gain, len(gains_dbi) > 1)
        for gains_dbi, mimo in antennas
        if (gain := directional_dbi(gains_dbi, mimo)) is not None
    ]
    if not gains:
        return None
    dbi, directional = max(gains)
    return RadioGain(radio.name, dbi, from_db(dbi), directional)


def _has_simple_powers(radio: Radio) -> bool:
    """Return whether the radio has only conducted powers in dBm, into one antenna."""
    return len({mode.gains_dbi for mode in radio.modes}) < 2 and all(
        mode.level.kind == "power"
        and mode.level.text.endswith(" dBm")
        and (mode.duty_cycle, mode.cable_loss_db) == (1, 0)
        and (mode.measured_mw, mode.sar_w_kg, mode.sar_10g_w_kg) == (None, None, None)
        for mode in radio.modes
        if not mode.fields
    )


def _common_source(spec: Spec, mode: Mode) -> Source | None:
    """Return the time-averaged source, or None if it depends on the rule set or the channel."""
    if not mode.burst:
        return source_of(mode, spec.exposure)
    edges_mhz = [mhz for span in mode.frequencies_mhz for mhz in span]
    first, *others = (
        averaged(spec, RULE_SETS[name], mode, mhz) for name in spec.rules for mhz in edges_mhz
    )
    return first if all(isclose(other.duty, first.duty) for other in others) else None


def _cells(spec: Spec, mode: Mode, shown: set[str]) -> tuple[str, ...]:
    """Format one mode's line. `shown` names the optional columns to fill."""
    source, gain = _common_source(spec, mode), gain_dbi(mode)
    quantity = "" if mode.level.kind in ("power", "field_strength") else mode.level.kind.upper()
    powers = [_BY_RULE_SET] * 3
    if source:
        radiated = (source.eirp_mw, source.erp_mw) if source.known_eirp_mw else (None, None)
        powers = [printing.power(mw) if mw else "" for mw in (source.power_mw, *radiated)]
    sars = mode.sar_w_kg, mode.sar_10g_w_kg
    return (
        f"{mode.level.text} {quantity}".strip(),
        printing.fixed(to_db(mode.measured_mw), 2) if mode.measured_mw else "",
        printing.fixed(to_db(maximum_mw(mode)), 2),
        "" if "duty" not in shown else printing.duty(source.duty) if source else _BY_RULE_SET,
        "" if gain is None else printing.fixed(gain, 2),
        printing.plain(mode.cable_loss_db, 3) if "loss" in shown else "",
        *powers[:2],
        powers[2] if "erp" in shown else "",
        *(printing.plain(sar) if sar is not None and "sar" in shown else "" for sar in sars),
    )


def _modes_behind(spec: Spec, rows: Sequence[Row] | None) -> Iterator[tuple[Radio, Mode]]:
    """Yield the modes whose powers give these rows or, without rows, all that have a power."""
    printed_mhz = defaultdict(list)
    for row in rows or ():
        key = row.radio, row.mode, row.antenna, row.position, row.channel, row.declared
        printed_mhz[key].append(row.frequency_mhz)

    def is_printed(radio: Radio, mode: Mode) -> bool:
        key = radio.name, mode.name, mode.antenna, mode.position, mode.channel, mode.level.text
        return key in printed_mhz and any(
            low <= mhz <= high for mhz in printed_mhz[key] for low, high in mode.frequencies_mhz
        )

    for radio in spec.radios:
        for mode in radio.modes:
            if not mode.fields and (rows is None or is_printed(radio, mode)):
                yield radio, mode


def _maximum_heading(kinds: set[str]) -> str:
    """Head the column of maxima, which are of the same kind as the declared values."""
    headings = {"power": "Max. power", "erp": "Max. ERP"}
    found = {headings.get(kind, "Max. EIRP") for kind in kinds}
    return found.pop() if len(found) == 1 else "Max. declared value"


def _power_table(
    spec: Spec, kinds: set[str], shown: set[str], rows: Sequence[Row] | None
) -> PrintedTable | None:
    """Build the table of powers. Channels with the same figures share a line."""
    headings = [
        labels.CHANNEL,
        labels.FREQUENCY,
        ColumnHeading("Tune-up power" if kinds == {"power"} else "Declared value", words=True),
        ColumnHeading("Measured power", "dBm"),
        ColumnHeading(_maximum_heading(kinds), "dBm"),
        ColumnHeading("Duty cycle", "%"),
        ColumnHeading("Gain", "dBi"),
        ColumnHeading("Cable loss", "dB"),
        ColumnHeading(POWER.heading, "mW"),
        ColumnHeading("EIRP", "mW"),
        ColumnHeading("ERP", "mW"),
        ColumnHeading("SAR", "W/kg"),
        ColumnHeading("10-g SAR", "W/kg"),
    ]
    found: dict[tuple[LineLabel, tuple[str, ...]], list[float]] = defaultdict(list)
    for radio, mode in _modes_behind(spec, rows):
        label = labels.label(radio.name, mode.name, mode.antenna)
        found[label, (mode.channel or "", *_cells(spec, mode, shown))] += [
            mhz for span in mode.frequencies_mhz for mhz in span
        ]
    lines = [
        TableLine([channel, labels.frequency_range(mhz), *cells], label)
        for (label, (channel, *cells)), mhz in found.items()
    ]
    return labels.mode_grid(spec, headings, lines)


def _chains(radio: Radio) -> list[MimoChains]:
    """Group a radio's MIMO modes by their chains' gains."""
    found: dict[object, MimoChains] = {}
    for mode in radio.modes:
        if len(mode.gains_dbi) > 1:
            new = MimoChains(radio.name, [], mode.gains_dbi, mode.mimo, gain_dbi(mode))
            found.setdefault((mode.gains_dbi, mode.mimo), new).modes.append(mode.name)
    return [chains._replace(modes=list(dict.fromkeys(chains.modes))) for chains in found.values()]


def _optional_columns(
    modes: Sequence[Mode], kinds: set[str], methods: Sequence[Method | None]
) -> set[str]:
    """Return which of the power table's optional columns have something to show."""
    known = [method for method in methods if method]
    has_sar_table = any(method.kind == "sar" for method in known)
    is_needed = {
        "duty": any(mode.duty_cycle < 1 for mode in modes),
        "loss": any(mode.cable_loss_db for mode in modes),
        "erp": "erp" in kinds or any(method.radiated == "erp_mw" for method in known),
        "sar": not has_sar_table or any(mode.sar_10g_w_kg for mode in modes),
    }
    return {column for column, needed in is_needed.items() if needed}


def needs_power_table(spec: Spec, methods: Sequence[Method | None]) -> bool:
    """Return whether there is more to say about the powers than the result tables show."""
    results_show_declared = all(
        method
        and (
            method.kind == "measured" or any(column.key == "declared" for column in method.columns)
        )
        for method in methods
    )
    return not (results_show_declared and all(map(_has_simple_powers, spec.radios)))


def _is_measured_above_tune_up(mode: Mode) -> bool:
    return mode.measured_mw is not None and not at_most(mode.measured_mw, mode.level.maximum_mw)


def _gains(spec: Spec) -> list[RadioGain]:
    return [gain for radio in spec.radios if (gain := highest_gain(radio))]


def _radios_without_gain(spec: Spec) -> list[str]:
    return [radio.name for radio in spec.radios if any(map(eirp_stands_in, radio.modes))]


def powers_of(
    spec: Spec, methods: Sequence[Method | None], rows: Sequence[Row] | None = None
) -> Powers:
    """Build the section on powers and gains.

    `methods` are those that the exhibit uses. None stands for a row that no method applies to.
    `rows` are the worst cases, if the exhibit prints only those.
    """
    modes = [mode for mode in spec.modes if not mode.fields]
    kinds: set[str] = {mode.level.kind for mode in modes}
    optional = _optional_columns(modes, kinds, methods)
    has_table = needs_power_table(spec, methods)
    return Powers(
        grid=_power_table(spec, kinds, optional, rows) if has_table else None,
        gains=_gains(spec),
        chains=[chains for radio in spec.radios for chains in _chains(radio)],
        kinds=kinds,
        with_erp="erp" in optional,
        standing_in=_radios_without_gain(spec),
        measured_above=any(map(_is_measured_above_tune_up, modes)),
        worst_cases=rows is not None,
        by_rule_set=any(mode.burst and not _common_source(spec, mode) for mode in modes),
    )
