"""Builds the table of exposure ratios for a simultaneous combination."""

from collections.abc import Sequence

from rfreport.common import printing
from rfreport.evaluation.row_facts import sar_mass_g, sar_sum_w_kg
from rfreport.render import labels
from rfreport.render.grid import ColumnHeading, PrintedTable, TableLine, grid
from rfreport.render.notation import typeset
from rfreport.result import Group, GroupTerm, Row
from rfreport.rules.base import trimmed

FIGURES = [ColumnHeading("Value"), ColumnHeading("Limit"), ColumnHeading("Unit", words=True)]
_RATIO = ColumnHeading("Exposure ratio")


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
    mass_g = sar_mass_g(record)
    return [
        *printing.format_value_and_limit(record.value, record.limit, show, trimmed),
        f"{record.unit}\xa0({mass_g}\xa0g)" if mass_g else record.unit or "",
    ]


def sar_sum(group: Group) -> list[str]:
    """Format the sum of a combination's SARs, its limit and its mass. Empty if there is none."""
    total_w_kg, term = sar_sum_w_kg(group), group.terms[0]
    if total_w_kg is None or term.limit is None:
        return []

    def as_on_a_grant(sar_w_kg: float) -> str:
        return printing.fixed(sar_w_kg, 2) if sar_w_kg >= 0.1 else printing.significant(sar_w_kg, 2)

    total, limit = printing.format_value_and_limit(total_w_kg, term.limit, as_on_a_grant, trimmed)
    return [typeset(total), limit, str(sar_mass_g(term))]


def name_of(group: Group) -> str:
    """Name a combination, such as "BLE + LTE, Rear"."""
    return " + ".join(group.radios) + (f", {group.position}" if group.position else "")


def _line(term: GroupTerm, position: str | None) -> TableLine:
    """Format one radio's exposure ratio, or say why it has none.

    The combination's `position` is in the caption, so only another one is printed.
    """
    lacking = "Not established" if term.mode else "Not evaluated"
    cells = [
        "" if term.position == position else term.position or "",
        "" if term.frequency_mhz is None else printing.plain(term.frequency_mhz),
        typeset(term.basis or lacking),
        *figures(term),
        "" if term.ratio is None else printing.ratio(term.ratio),
    ]
    return TableLine(cells, labels.label_of(term), stressed=term.ratio is None)


def ratios_table(group: Group) -> PrintedTable | None:
    """Build the table with each radio's exposure ratio in the combination."""
    basis = ColumnHeading("Basis", words=True)
    headings = [labels.POSITION, labels.FREQUENCY, basis, *FIGURES, _RATIO]
    return grid(
        headings, [_line(term, group.position) for term in group.terms], "Radio and worst-case mode"
    )


def totals_table(groups: Sequence[Group]) -> PrintedTable | None:
    """Build the table with one line for each combination at each position."""

    def line(group: Group) -> TableLine:
        ratio = group.worst_ratio
        sar = sar_sum(group)
        cells = [
            group.position or "",
            *(sar or ["", "", ""]),
            "Not established" if ratio is None else printing.ratio(ratio),
            labels.verdict(group.passes),
        ]
        return TableLine(cells, labels.label("", " + ".join(group.radios)), not group.passes)

    headings = [
        labels.POSITION,
        *(
            ColumnHeading("Sum of SAR", "W/kg"),
            ColumnHeading("Limit", "W/kg"),
            ColumnHeading("SAR over", "g"),
        ),
        *(ColumnHeading("Total exposure ratio"), labels.VERDICT),
    ]
    return grid(headings, [line(group) for group in groups], "Combination")
