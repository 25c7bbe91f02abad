"""The way from each declared figure to the powers that the rules read."""

from collections import defaultdict
from collections.abc import Sequence
from math import isclose
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.units import at_most, from_db, to_db
from rfreport.inputs import Mode, Radio, Spec
from rfreport.render import labels
from rfreport.render.duty_table import averaged
from rfreport.render.grid import Grid, Heading, Label, Line
from rfreport.rules import RULE_SETS
from rfreport.rules.base import POWER, Method
from rfreport.rules.sources import Source, eirp_stands_in, gain_dbi, maximum_mw, source_of

_BY_RULE_SET = "†"


class Gain(NamedTuple):
    radio: str
    dbi: float
    numeric: float
    directional: bool  # of several chains together


class Chains(NamedTuple):
    radio: str
    modes: list[str]
    gains_dbi: tuple[float, ...]
    mimo: str | None
    dbi: float | None


class Powers(NamedTuple):
    grid: Grid | None  # None where the result table shows the tune-up power itself
    gains: list[Gain]
    chains: list[Chains]
    kinds: set[str]
    with_erp: bool
    standing_in: list[str]  # radios whose EIRP stands in for the conducted power
    measured_above: bool
    by_rule_set: bool  # some P is left to the chapters, since each averages it differently


def highest_gain(radio: Radio) -> Gain | None:
    """As it is evaluated."""
    gains = [
        (g, len(mode.gains_dbi) > 1) for mode in radio.modes if (g := gain_dbi(mode)) is not None
    ]
    if not gains:
        return None
    dbi, directional = max(gains)
    return Gain(radio.name, dbi, from_db(dbi), directional)


def _plain(radio: Radio) -> bool:
    """Conducted power in dBm into one antenna, with nothing more to show."""
    return len({mode.gains_dbi for mode in radio.modes}) < 2 and all(
        mode.level.kind == "power"
        and mode.level.text.endswith(" dBm")
        and (mode.duty_cycle, mode.cable_loss_db) == (1, 0)
        and (mode.measured_mw, mode.sar_w_kg, mode.sar_10g_w_kg) == (None, None, None)
        for mode in radio.modes
        if not mode.fields
    )


def _averaged(spec: Spec, mode: Mode) -> Source | None:
    """None where its power depends on the rule set or the channel."""
    if not mode.burst:
        return source_of(mode, spec.exposure)
    edges_mhz = [mhz for span in mode.frequencies_mhz for mhz in span]
    first, *others = (
        averaged(spec, RULE_SETS[name], mode, mhz) for name in spec.rules for mhz in edges_mhz
    )
    return first if all(isclose(each.duty, first.duty) for each in others) else None


def _cells(spec: Spec, mode: Mode, shown: set[str]) -> tuple[str, ...]:
    source, gain = _averaged(spec, mode), gain_dbi(mode)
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


def _grid(spec: Spec, shown: set[str]) -> Grid | None:
    headings = [
        labels.FREQUENCY,
        Heading("Declared, with tune-up tolerance", words=True),
        Heading("Measured", "dBm"),
        Heading("Maximum", "dBm"),
        Heading("Duty cycle", "%"),
        Heading("Gain", "dBi"),
        Heading("Cable loss", "dB"),
        Heading(POWER.heading, "mW"),
        Heading("EIRP", "mW"),
        Heading("ERP", "mW"),
        Heading("SAR", "W/kg"),
        Heading("10-g SAR", "W/kg"),
    ]
    found: dict[tuple[Label, tuple[str, ...]], list[float]] = defaultdict(list)
    for radio in spec.radios:
        for mode in (mode for mode in radio.modes if not mode.fields):
            key = labels.label(radio.name, mode.name, mode.antenna), _cells(spec, mode, shown)
            found[key] += [mhz for span in mode.frequencies_mhz for mhz in span]
    lines = [Line([labels.reach(mhz), *cells], label) for (label, cells), mhz in found.items()]
    return labels.mode_grid(spec, headings, lines)


def _chains(radio: Radio) -> list[Chains]:
    found: dict[object, Chains] = {}
    for mode in radio.modes:
        if len(mode.gains_dbi) > 1:
            new = Chains(radio.name, [], mode.gains_dbi, mode.mimo, gain_dbi(mode))
            found.setdefault((mode.gains_dbi, mode.mimo), new).modes.append(mode.name)
    return [each._replace(modes=list(dict.fromkeys(each.modes))) for each in found.values()]


def powers_of(spec: Spec, methods: Sequence[Method | None]) -> Powers:
    """`methods` are those that the exhibit uses; None stands for a row that has none."""
    modes = [mode for mode in spec.modes if not mode.fields]
    methods = [each for each in methods if not (each and each.kind == "measured")]
    kinds: set[str] = {mode.level.kind for mode in modes}
    with_erp = "erp" in kinds or any(each and each.radiated == "erp_mw" for each in methods)
    shown_in_results = all(map(_plain, spec.radios)) and all(
        each and any(column.key == "declared" for column in each.columns) for each in methods
    )
    optional = {
        "duty": any(mode.duty_cycle < 1 for mode in modes),
        "loss": any(mode.cable_loss_db for mode in modes),
        "erp": with_erp,
        "sar": any(mode.sar_10g_w_kg for mode in modes)
        or not any(each and each.kind == "sar" for each in methods),
    }
    return Powers(
        grid=None if shown_in_results else _grid(spec, {key for key in optional if optional[key]}),
        gains=[gain for radio in spec.radios if (gain := highest_gain(radio))],
        chains=[each for radio in spec.radios for each in _chains(radio)],
        kinds=kinds,
        with_erp=with_erp,
        standing_in=[each.name for each in spec.radios if any(map(eirp_stands_in, each.modes))],
        measured_above=any(not at_most(maximum_mw(m), m.level.maximum_mw) for m in modes),
        by_rule_set=any(mode.burst and not _averaged(spec, mode) for mode in modes),
    )
