"""What a row is called."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from rfreport import spectrum
from rfreport.common import limits
from rfreport.common.nodes import Text
from rfreport.errors import refusal
from rfreport.spec.context import LoadContext
from rfreport.tables.cell_text import is_nothing
from rfreport.tables.files.grid import DATE, UNCALCULATED
from rfreport.tables.rows.frequencies import section_of
from rfreport.tables.rows.row import TableRow

# In this order they are added to a name that would not tell two rows apart.
_TELLING = ("antenna", "label", "place", "condition")


def _first_name(row: TableRow, radio_name: str) -> Text:
    layout, place = row.layout, row.node.place
    column = layout.label("name") or layout.label("technology", "band")
    if column and column not in row.labels and not section_of(row):
        cell = row.grid.place(row.entry.line, column.position, column.title)
        raise refusal(cell, "the first row needs a mode")
    if column in row.labels:
        return row.labels[column]
    labels = [text for each, text in row.labels.items() if each.role == "label"]
    texts = [*labels, layout.variant, section_of(row)]
    telling = [text for text in texts if spectrum.technology_in(text) or spectrum.bands_in(text)]
    texts = [*telling, *labels, section_of(row), radio_name]
    return Text(next(text for text in texts if _is_text(text)), place)


def _is_text(label: str) -> bool:
    return bool(label) and not is_nothing(label) and label not in (UNCALCULATED, DATE)


def _extras(row: TableRow) -> list[str]:
    by_role = defaultdict[str, list[str]](list)
    for column, text in row.labels.items():
        by_role[column.role] += [text] if _is_text(text) else []
    names, labels = by_role["name"][1:], [", ".join(by_role[role]) for role in _TELLING]
    return [", ".join(names), row.layout.variant, *labels, section_of(row), row.grid.sheet or ""]


def name_rows(
    rows: Sequence[TableRow], radio_name: str, reading: LoadContext
) -> Iterator[TableRow]:
    """By the mode, with as many other labels as it takes to tell rows at one frequency apart."""
    names: dict[TableRow, Text] = {}
    for row in rows:
        with reading.problems.gathering():
            name = _first_name(row, radio_name)
            if row.band and not spectrum.bands_in(name):
                name = Text(row.band if name.isdigit() else f"{row.band} {name}", name.place)
            names[row] = name
    extras = {row: _extras(row) for row in names}
    for level, texts_of_level in enumerate(zip(*extras.values(), strict=True)):
        if len(set(texts_of_level)) == 1:
            continue
        seen = defaultdict(set)
        for row, name in names.items():
            seen[name, str(row.node.get("frequencies"))].add(extras[row][level])
        alike = {name for (name, _), texts in seen.items() if len(texts) > 1}
        for row, name in names.items():
            if name in alike and extras[row][level] not in name:
                longer = f"{name}, {extras[row][level]}"[: limits.LINE_CHARACTERS]
                names[row] = Text(longer, name.place)
    for row, name in names.items():
        row.node["name"] = name
        yield row
