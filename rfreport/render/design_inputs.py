"""Lists the inputs that were evaluated, each with the file and line that it came from."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from rfreport.common import printing
from rfreport.errors import Place
from rfreport.inputs import Kind, Mode, Radio, Spec
from rfreport.render.design_tables import (
    DesignCell,
    DesignLine,
    DesignTable,
    table_of,
    word_columns,
)
from rfreport.render.labels import BODIES, QUANTITIES, joined

_MOST_NAMED = 4


def _first_few(names: Sequence[str]) -> str:
    """Join the distinct names, as in "a, b, c, d and 96 more"."""
    distinct = list(dict.fromkeys(names))
    more = len(distinct) - _MOST_NAMED
    return joined(*distinct[:_MOST_NAMED]) + (f" and {more} more" if more > 0 else "")


def _settings(mode: Mode) -> Iterator[tuple[str, str, str]]:
    """Yield the key, label and value of each of a mode's settings that has a value."""

    def figure(number: float | None, unit: str) -> str:
        return "" if number is None else f"{printing.plain(number, 4)} {unit}"

    gains = joined(*(figure(gain_dbi, "dBi") for gain_dbi in mode.gains_dbi))
    settings = [
        ("gain", "Antenna gain", gains + (", the maximum allowed" if mode.highest_gain else "")),
        ("mimo", "MIMO", mode.mimo),
        ("cable_loss", "Cable loss", figure(mode.cable_loss_db or None, "dB")),
        ("separation", "Separation", printing.distance(mode.separation_mm)),
        ("body", "Part of the body", "body" in mode.origin.keys and BODIES[mode.body]),
        ("duty_cycle", "Duty cycle", f"{printing.duty(mode.duty_cycle)} %"),
        (
            "tolerance",
            "Tolerance",
            "tolerance" in mode.origin.keys and figure(mode.level.tolerance_db, "dB"),
        ),
        ("sar", "Reported SAR, 1 g", figure(mode.sar_w_kg, "W/kg")),
        ("sar_10g", "Reported SAR, 10 g", figure(mode.sar_10g_w_kg, "W/kg")),
        ("power_density", "Reported power density", figure(mode.power_density_w_m2, "W/m²")),
        ("service_limit", "Service limit", mode.service_limit and mode.service_limit.text),
        ("aperture", "Dish diameter", mode.aperture and figure(mode.aperture.diameter_mm, "mm")),
        ("reflection", "Reflection", mode.reflection),
        ("method", "Method", mode.method),
    ]
    return ((key, label, value) for key, label, value in settings if value)


def _source(places: Sequence[Place | None]) -> DesignCell:
    """Word places in one file, such as "wlan.csv:2–40"."""
    known = [place for place in places if place]
    if not known:
        return DesignCell("Not in the spec")
    lines = [place.line for place in known]
    return DesignCell(f"{known[0].file}:{printing.span(min(lines), max(lines))}", known[0].field)


def _setting_lines(radio: Radio) -> Iterator[DesignLine]:
    """Yield a line for each value of each setting. Modes that share it share the line."""
    users: dict[tuple[str, str, str | None], list[tuple[Mode, Place | None]]] = defaultdict(list)
    for mode in radio.modes:
        for key, label, value in _settings(mode):
            place = mode.origin.keys.get(key)
            users[label, value, place and place.file].append((mode, place))
    labels = list(dict.fromkeys(label for label, _, _ in users))
    for (label, value, _), uses in sorted(users.items(), key=lambda item: labels.index(item[0][0])):
        names = [mode.name for mode, _ in uses]
        if len(set(names)) == len({mode.name for mode in radio.modes}):
            names = [mode.position or mode.antenna or mode.name for mode, _ in uses]
        scope = "All modes" if len(uses) == len(radio.modes) else _first_few(names)
        source = _source([place for _, place in uses])
        yield DesignLine(
            [DesignCell(radio.name, scope), DesignCell(label), DesignCell(value), source]
        )


def _power_lines(radio: Radio) -> Iterator[DesignLine]:
    """Yield a line for each mode's power. The rows of a table that share a name share a line."""
    users: dict[tuple[str, Kind, str], list[Mode]] = defaultdict(list)
    for mode in radio.modes:
        users[mode.name, mode.level.kind, mode.origin.of(mode.level.kind).file].append(mode)
    for (name, kind, _), modes in users.items():
        modes.sort(key=lambda mode: -mode.level.maximum_mw)
        ends_mhz = [end for mode in modes for span in mode.frequencies_mhz for end in span]
        frequencies = f"{printing.span(min(ends_mhz), max(ends_mhz))} MHz"
        label = "Field strength" if kind == "field_strength" else f"Power, {QUANTITIES[kind]}"
        cells = [
            DesignCell(radio.name, name),
            DesignCell("Probe readings" if kind == "fields" else label),
            DesignCell(_first_few([mode.level.text for mode in modes]), frequencies),
            _source([mode.origin.of(kind) for mode in modes]),
        ]
        yield DesignLine(cells)


def _product_lines(spec: Spec) -> Iterator[DesignLine]:
    combinations = "\n".join(" + ".join(radios) for radios in spec.groups) or "None"
    settings = [
        ("rules", "Rule sets", joined(*spec.rules)),
        ("category", "Device category", spec.category),
        ("exposure", "Exposure class", spec.exposure),
        ("simultaneous", "Simultaneous combinations", len(spec.radios) > 1 and combinations),
    ]
    for key, label, value in settings:
        if value:
            source = _source([spec.origin.keys.get(key)])
            yield DesignLine([DesignCell("Product"), DesignCell(label), DesignCell(value), source])


def inputs_table(spec: Spec) -> DesignTable:
    """Tabulate the inputs. A Spec from a saved Result has lost its places, and gets no table."""
    lines = list(_product_lines(spec))
    for radio_lines in (_setting_lines, _power_lines):
        lines += [line for radio in spec.evaluated for line in radio_lines(radio)]
    headings = word_columns("Applies to", "Input", "Value", "Source")
    return table_of(headings, lines if spec.origin.keys else [])
