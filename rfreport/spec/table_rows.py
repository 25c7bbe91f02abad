"""Rows to modes, by the same model and inheritance as the modes in a spec."""

import dataclasses
import re
from collections.abc import Sequence
from typing import Any

from rfreport.common.nodes import Map, Text
from rfreport.common.problems import Problems
from rfreport.spec import model, table_conflicts
from rfreport.spec.context import LoadContext
from rfreport.spec.modes import resolve_mode
from rfreport.tables.rows.chains import top_mw
from rfreport.tables.rows.row import TableRow

# Such a cell reads differently from row to row: channels go by the mode, and MW may be asked about.
_BY_ROW = re.compile("[Cc][Hh]|M[Ww]")


class _Reader:
    """A table repeats most of its cells, so each is read once."""

    def __init__(self, reading: LoadContext) -> None:
        self.reading, self.values = reading, dict[tuple[str, str], Any]()
        self.first: model.WrittenMode | None = None

    def mode(self, row: TableRow) -> model.WrittenMode | None:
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
            if not (mode := model.WrittenMode.read(new, self.reading)):
                return None
            self.first = self.first or mode.model_copy(update=dict.fromkeys(new))
        for key, node in new.items():
            value = getattr(mode, key)
            if isinstance(node, Text) and value is not None and not _BY_ROW.search(node):
                self.values[key, node] = value
        return mode.model_copy(update=known | {"node": row.node})


def _lacks_gain(
    mode: model.WrittenMode,
    radio: model.WrittenRadio,
    document: model.WrittenSpec,
    reading: LoadContext,
) -> bool:
    trial = dataclasses.replace(reading, problems=Problems(), evidence=[])
    resolve_mode(mode, radio, document, (), trial)
    return any(problem.place.field.endswith(".gain") for problem in trial.problems.found)


def resolve_rows(
    rows: Sequence[TableRow],
    radio: model.WrittenRadio,
    document: model.WrittenSpec,
    reading: LoadContext,
) -> None:
    """Give each row its modes, at the worse of any two figures."""
    reader, written = _Reader(reading), {}
    has_gain = radio.antennas or radio.given("gain") or document.given("gain")
    for row in rows:
        reading.evidence += table_conflicts.with_highest_gain(row, radio, document)
        if not (mode := reader.mode(row)):
            continue
        gain = None if has_gain or "gain" in row.node else table_conflicts.implied_gain(row, mode)
        if gain and _lacks_gain(mode, radio, document, reading):
            row.node["gain"] = gain
            row.claims = [claim for claim in row.claims if claim.role != "field_strength"]
            mode = reader.mode(row) or mode
        written[row] = mode
    table_conflicts.with_the_radios(written, radio, document, reading)
    for row, mode in written.items():
        row.modes = resolve_mode(mode, radio, document, tuple(row.claims), reading)
        reading.evidence += table_conflicts.with_highest_power(row, mode)
        row.node = mode.node
