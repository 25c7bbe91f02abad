"""Rows to modes, by the same model and inheritance as the modes in a spec."""

import dataclasses
import re
from collections.abc import Sequence
from typing import Any

from rfreport.spec import model
from rfreport.spec.modes import resolve_mode
from rfreport.spec.nodes import Map, Text
from rfreport.spec.problems import Problems
from rfreport.spec.reading import Reading
from rfreport.spec.tables import worse
from rfreport.spec.tables.chains import top_mw
from rfreport.spec.tables.table_row import Row

# Such a cell reads differently from row to row: channels go by the mode, and MW may be asked about.
_BY_ROW = re.compile("[Cc][Hh]|M[Ww]")


class _Reader:
    """A table repeats most of its cells, so each is read once."""

    def __init__(self, reading: Reading) -> None:
        self.reading, self.values = reading, dict[tuple[str, str], Any]()
        self.first: model.Mode | None = None

    def mode(self, row: Row) -> model.Mode | None:
        known, new = {}, Map(row.node.place)
        for key, node in row.node.items():
            if key in row.sums:
                known[key] = top_mw(row.sums[key]) if key == "measured_power" else row.sums[key]
            elif isinstance(node, Text) and (key, node) in self.values:
                known[key] = self.values[key, node]
            else:
                new[key] = node
        mode = self.first
        if new or not mode:
            new["name"] = row.node["name"]
            if not (mode := model.Mode.read(new, self.reading)):
                return None
            self.first = self.first or mode.model_copy(update=dict.fromkeys(new))
        for key, node in new.items():
            value = getattr(mode, key)
            if isinstance(node, Text) and value is not None and not _BY_ROW.search(node):
                self.values[key, node] = value
        return mode.model_copy(update=known | {"node": row.node})


def _lacks_gain(
    mode: model.Mode, radio: model.Radio, document: model.Document, reading: Reading
) -> bool:
    trial = dataclasses.replace(reading, problems=Problems(), remarks=[])
    resolve_mode(mode, radio, document, (), trial)
    return any(problem.place.field.endswith(".gain") for problem in trial.problems.found)


def resolve_rows(
    rows: Sequence[Row], radio: model.Radio, document: model.Document, reading: Reading
) -> None:
    """Give each row its modes, at the worse of any two figures."""
    reader, written = _Reader(reading), {}
    has_gain = radio.antennas or radio.given("gain") or document.given("gain")
    for row in rows:
        reading.remarks += worse.with_highest_gain(row, radio, document)
        if not (mode := reader.mode(row)):
            continue
        gain = None if has_gain or "gain" in row.node else worse.implied_gain(row, mode)
        if gain and _lacks_gain(mode, radio, document, reading):
            row.node["gain"] = gain
            row.claims = [claim for claim in row.claims if claim.role != "field_strength"]
            mode = reader.mode(row) or mode
        written[row] = mode
    worse.with_the_radios(written, radio, document, reading)
    for row, mode in written.items():
        row.modes = resolve_mode(mode, radio, document, tuple(row.claims), reading)
        reading.remarks += worse.with_highest_power(row, mode)
        row.node = mode.node
