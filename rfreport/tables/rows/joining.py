"""Rows that together make one mode: a row for each chain, or for each place of a probe."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from rfreport.common.nodes import Map, Seq, Text
from rfreport.spec.context import LoadContext
from rfreport.tables.rows.chains import is_total, power_of, summed
from rfreport.tables.rows.row import TableRow

_READING = ("distance", "e", "h")


def _grouped(rows: Sequence[TableRow], apart: str) -> Iterator[list[TableRow]]:
    """Rows that differ in nothing but the label of this role, and in their figures."""
    groups = defaultdict(list)
    for row in rows:
        labels = tuple(text for each, text in row.labels.items() if each.role != apart)
        section = row.entry.section and row.entry.section.number
        groups[labels, section, id(row.layout), str(row.node.get("frequencies"))].append(row)
    yield from groups.values()


def _add_up(group: Sequence[TableRow]) -> TableRow:
    first = group[0]
    for key in ("eirp", "erp", "power", "measured_power"):
        texts = [text for row in group if isinstance(text := row.node.get(key), Text)]
        if len(texts) > 1:
            first.put(key, summed([power_of(text) for text in texts]), texts[0])
    if len(gains := [row.node["gain"] for row in group if "gain" in row.node]) > 1:
        first.node["gain"] = Text(", ".join(map(str, gains)), gains[0].place)
    first.floors = [claim for row in group for claim in (*row.claims, *row.floors)]
    first.sources = {claim: each for row in group for claim, each in row.sources.items()}
    first.claims, first.is_sum = [], True
    return first


def with_chains_added(rows: Sequence[TableRow], reading: LoadContext) -> Iterator[TableRow]:
    """Where `columns` gives a column the role `chain`. A row of their total stays as it is."""
    yield from (row for row in rows if not row.label("chain") or is_total(row.label("chain")))
    chains = [row for row in rows if row.label("chain") and not is_total(row.label("chain"))]
    for group in _grouped(chains, "chain"):
        # A mode that is listed again, as at another data rate, has its own sum.
        rounds, seen = defaultdict(list), Counter[str]()
        for row in group:
            rounds[seen[row.label("chain")]].append(row)
            seen[row.label("chain")] += 1
        for together in rounds.values():
            with reading.problems.gathering():
                yield _add_up(together)


def with_readings_joined(rows: Sequence[TableRow], reading: LoadContext) -> Iterator[TableRow]:
    yield from (row for row in rows if "e" not in row.layout.read)
    for group in _grouped([row for row in rows if "e" in row.layout.read], "place"):
        first, readings = group[0], Seq(group[0].node.place)
        for number, row in enumerate(group, 1):
            figures = [(key, row.node.pop(key)) for key in _READING if key in row.node]
            place = Text(row.label("place") or f"Place {number}", row.node.place)
            if row.node.keys() - {"frequencies"} != first.node.keys() - {"frequencies"} or any(
                str(first.node[key]) != str(text) for key, text in row.node.items()
            ):
                message = "the rows of one mode must have the same settings; give this its own mode"
                reading.problems.add(row.node.place, message)
            if figures:
                readings.append(Map(row.node.place, [("place", place), *figures]))
        if readings:
            first.node["fields"] = readings
            yield first
