"""The third stage for rows: joins those that together make one mode.

A table may have a row for each chain, or a row for each place at which a field was measured.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from rfreport.common import printing
from rfreport.common.nodes import Map, Seq, Text
from rfreport.common.problems import Problems
from rfreport.quantities import parsing
from rfreport.tables.rows.chains import add_chains, is_total, parse_power, sum_as_text
from rfreport.tables.rows.records import FrequencyRow, with_values, without_values

_SETTINGS = ("separation", "body", "tolerance", "duty_cycle", "cable_loss", "power_density")
_KEYS_OF_PROBE_READING = ("distance", "e", "h")


def _group_rows(rows: Iterable[FrequencyRow], varying_role: str) -> Iterable[list[FrequencyRow]]:
    """Group the rows of one frequency whose labels differ only in the one with this role."""
    groups = defaultdict(list)
    for row in rows:
        source = row.source
        labels = tuple(
            text for column, text in source.labels.items() if column.role != varying_role
        )
        section = source.entry.section and source.entry.section.number
        groups[labels, section, id(source.layout), row.figures.frequency_text].append(row)
    return groups.values()


def _sum_of_sar(texts: Sequence[Text]) -> Text:
    """Add up the chains' SARs. A figure that every row repeats is that of all chains together."""
    figures = []
    for text in texts:
        try:
            figures.append(parsing.sar_w_kg(text))
        except ValueError:
            return text  # it gets its error when the mode is read
    if len(set(figures)) == 1:
        return texts[0]
    return Text(f"{printing.plain(sum(figures))} W/kg", texts[0].place)


def _with_own_settings(rows: Sequence[FrequencyRow]) -> Iterable[FrequencyRow]:
    """Keep one row for each set of settings, so that no chain's separation or loss is dropped."""
    distinct: dict[tuple[str, ...], FrequencyRow] = {}
    for row in rows:
        distinct.setdefault(tuple(str(row.figures.values.get(key)) for key in _SETTINGS), row)
    return distinct.values()


def _sum_of_chain_rows(rows: Sequence[FrequencyRow], first: FrequencyRow) -> FrequencyRow:
    """Give `first` the sum of these rows' powers and SARs, and a list of their gains."""
    values, sums = with_values(first.figures.values), dict(first.figures.chain_sums)
    for key in ("eirp", "erp", "power", "measured_power"):
        texts = [text for row in rows if isinstance(text := row.figures.values.get(key), Text)]
        if len(texts) > 1:
            sums[key] = add_chains([parse_power(text) for text in texts])
            values[key] = sum_as_text(sums[key], texts[0].place)
    for key in ("sar", "sar_10g"):
        if texts := [text for row in rows if isinstance(text := row.figures.values.get(key), Text)]:
            values[key] = _sum_of_sar(texts)
    gains = [row.figures.values["gain"] for row in rows if "gain" in row.figures.values]
    if len(gains) > 1:
        values["gain"] = Text(", ".join(map(str, gains)), gains[0].place)
    # What the lab worked out for one chain is lower than our figure for all of them.
    compared = [
        cell._replace(may_be_lower=True)
        for row in rows
        for cell in sorted(row.figures.compared, key=lambda cell: cell.may_be_lower)
    ]
    figures = first.figures._replace(
        values=values, chain_sums=sums, compared=compared, joins_chain_rows=True
    )
    return first._replace(figures=figures)


def _is_one_chain(row: FrequencyRow) -> bool:
    label = row.source.label("chain")
    return bool(label) and not is_total(label)


def _join_chains(rows: Sequence[FrequencyRow], problems: Problems) -> Iterator[FrequencyRow]:
    """Add up rows by their column with the role "chain". A row of their total stays as it is."""
    yield from (row for row in rows if not _is_one_chain(row))
    for group in _group_rows(filter(_is_one_chain, rows), "chain"):
        # A mode that is listed again, as at another data rate, has its own sum.
        repeats = defaultdict(list)
        times_seen: Counter[str] = Counter()
        for row in group:
            chain = row.source.label("chain")
            repeats[times_seen[chain]].append(row)
            times_seen[chain] += 1
        for chain_rows in repeats.values():
            with problems.gathering():
                for row in _with_own_settings(chain_rows):
                    yield _sum_of_chain_rows(chain_rows, row)


def _is_probe_reading(row: FrequencyRow) -> bool:
    return "e" in row.source.layout.inputs


def _join_probe_readings(
    rows: Sequence[FrequencyRow], problems: Problems
) -> Iterator[FrequencyRow]:
    """Gather a mode's measured fields under its key "fields"."""
    yield from (row for row in rows if not _is_probe_reading(row))
    for group in _group_rows(filter(_is_probe_reading, rows), "place"):
        first = group[0]
        settings = without_values(first.figures.values, *_KEYS_OF_PROBE_READING)
        readings = Seq(settings.place)
        for number, row in enumerate(group, 1):
            values = row.figures.values
            if without_values(values, *_KEYS_OF_PROBE_READING) != settings:
                message = "the rows of one mode must have the same settings; give this its own mode"
                problems.add(values.place, message)
            if reading := [(key, values[key]) for key in _KEYS_OF_PROBE_READING if key in values]:
                spot = Text(row.source.label("place") or f"Place {number}", values.place)
                readings.append(Map(values.place, [("place", spot), *reading]))
        if readings:
            settings["fields"] = readings
            yield first._replace(figures=first.figures._replace(values=settings))


def join_rows(rows: Sequence[FrequencyRow], problems: Problems) -> list[FrequencyRow]:
    """Join chains and probe readings. A joined row stands where its first part stood."""
    position = {row.source: number for number, row in enumerate(rows)}
    joined = _join_probe_readings(list(_join_chains(rows, problems)), problems)
    return sorted(joined, key=lambda row: position[row.source])
