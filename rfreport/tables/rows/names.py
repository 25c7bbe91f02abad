"""The last stage for rows: names each one."""

from collections import defaultdict
from collections.abc import Sequence

from rfreport import spectrum
from rfreport.common import limits
from rfreport.common.nodes import Text
from rfreport.common.problems import Problems
from rfreport.errors import refusal
from rfreport.tables.cell_text import is_not_applicable
from rfreport.tables.files.grid import DATE, UNCALCULATED
from rfreport.tables.rows.records import FrequencyRow, RowSource, TableRow

# Labels of these roles are added, in this order, to a name that two rows share.
_DISTINGUISHING_ROLES = ("antenna", "label", "place", "condition")


def _is_text(label: str) -> bool:
    return bool(label) and not is_not_applicable(label) and label not in (UNCALCULATED, DATE)


def _mode_name(row: FrequencyRow, radio_name: str) -> Text:
    """Take the mode's cell; failing that a label or heading, best one that names a technology."""
    source, section = row.source, row.source.section_title
    name_column = source.layout.label("name") or source.layout.label("technology", "band")
    if name_column and name_column in source.labels:
        return source.labels[name_column]
    if name_column and not section:
        raise refusal(source.place(name_column), "the first row needs a mode; fill it in")
    labels = [text for column, text in source.labels.items() if column.role == "label"]
    naming_spectrum = [
        text
        for text in (*labels, source.layout.variant, section)
        if spectrum.technology_in(text) or spectrum.bands_in(text)
    ]
    candidates = [*naming_spectrum, *labels, section, radio_name]
    return Text(next(filter(_is_text, candidates)), row.figures.values.place)


def _with_band(name: Text, band: str) -> Text:
    """Put the band before a name that has none: "QPSK" becomes "LTE B5 QPSK"."""
    if not band or spectrum.bands_in(name):
        return name
    return Text(band if name.isdigit() else f"{band} {name}", name.place)


def _suffixes(source: RowSource) -> list[str]:
    """List what could be added to a row's name. Every row's list has the same length."""
    by_role: dict[str, list[str]] = defaultdict(list)
    for column, text in source.labels.items():
        if _is_text(text):
            by_role[column.role].append(text)
    return [
        ", ".join(by_role["name"][1:]),
        source.layout.variant,
        *(", ".join(by_role[role]) for role in _DISTINGUISHING_ROLES),
        source.section_title,
        source.grid.sheet or "",
    ]


def _distinguish(
    rows: Sequence[FrequencyRow], names: Sequence[Text], suffixes: Sequence[str]
) -> list[Text]:
    """Add each row's suffix to its name, if that tells two rows at one frequency apart."""
    suffixes_seen = defaultdict(set)
    for row, name, suffix in zip(rows, names, suffixes, strict=True):
        suffixes_seen[name, row.figures.frequency_text].add(suffix)
    ambiguous = {name for (name, _), seen in suffixes_seen.items() if len(seen) > 1}
    return [
        Text(f"{name}, {suffix}"[: limits.LINE_CHARACTERS], name.place)
        if name in ambiguous and suffix not in name
        else name
        for name, suffix in zip(names, suffixes, strict=True)
    ]


def name_rows(rows: Sequence[FrequencyRow], radio_name: str, problems: Problems) -> list[TableRow]:
    """Name rows by their mode, and by as many other labels as it takes to tell them apart."""
    named_rows, names = [], []
    for row in rows:
        with problems.gathering():
            names.append(_with_band(_mode_name(row, radio_name), row.spectrum.band_for_name))
            named_rows.append(row)
    for suffixes in zip(*(_suffixes(row.source) for row in named_rows), strict=True):
        if len(set(suffixes)) > 1:
            names = _distinguish(named_rows, names, suffixes)
    return [TableRow(name, *row) for name, row in zip(names, named_rows, strict=True)]
