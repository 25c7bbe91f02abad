"""Builds the table of exposure ratios for a simultaneous combination."""

from rfreport.common import printing
from rfreport.render import labels
from rfreport.render.grid import ColumnHeading, PrintedTable, TableLine, grid
from rfreport.render.notation import typeset
from rfreport.result import Group, GroupTerm, Row
from rfreport.rules.base import trimmed

FIGURES = [ColumnHeading("Value"), ColumnHeading("Limit"), ColumnHeading("Unit", words=True)]


def figures(record: GroupTerm | Row) -> list[str]:
    """Format the value, limit and unit, for a table whose lines use different methods."""
    if record.value is None or record.limit is None:
        return ["", "", ""]
    if isinstance(record, Row) and record.rule_value is not None:
        by_rule = printing.fixed(record.rule_value, 1)
        return [
            f"{printing.result(record.value)} ({by_rule} by the rule)",
            trimmed(record.limit),
            "",
        ]
    show = printing.power if record.unit == "mW" else printing.significant
    return [
        *printing.format_value_and_limit(record.value, record.limit, show, trimmed),
        record.unit or "",
    ]


def name_of(group: Group) -> str:
    """Name a combination, such as "BLE + LTE, Rear"."""
    return " + ".join(group.radios) + (f", {group.position}" if group.position else "")


def _line(term: GroupTerm) -> TableLine:
    """Format one radio's exposure ratio, or say why it has none."""
    lacking = "No term" if term.mode else "Not evaluated"
    cells = [
        term.position or "",
        "" if term.frequency_mhz is None else printing.plain(term.frequency_mhz),
        typeset(term.basis or lacking),
        *figures(term),
        "" if term.ratio is None else printing.ratio(term.ratio),
    ]
    return TableLine(cells, labels.label_of(term), stressed=term.ratio is None)


def ratios_table(group: Group) -> PrintedTable | None:
    """Build the table with each radio's exposure ratio in the combination."""
    basis = ColumnHeading("Basis", words=True)
    headings = [labels.POSITION, labels.FREQUENCY, basis, *FIGURES, ColumnHeading("Term")]
    return grid(headings, [_line(term) for term in group.terms], "Radio and its worst mode")
