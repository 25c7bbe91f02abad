"""Prints a Result for `rfreport evaluate`. Users' text is never read as rich's markup."""

from collections.abc import Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from rfreport.common import printing
from rfreport.result import Assessment, GainLimit, Result, Row
from rfreport.rules.base import trimmed

_STYLES = {
    "pass": "green",
    "partial": "yellow",
    "fail": "bold red",
    "warning": "yellow",
    "note": "",
}
_DECIDED_BY = {
    "alone": "standalone",
    "together": "simultaneous",
    "service": "service",
    None: "no bound",
}


def _coloured(word: str) -> Text:
    return Text(word, _STYLES[word])


def _value_and_limit(row: Row) -> tuple[str, str]:
    """Format a row's value and limit, with the rule's rounded value in brackets if it has one."""
    if row.value is None or row.limit is None:
        return "", ""
    if row.rule_value is not None:
        return f"{printing.result(row.value)} ({row.rule_value})", trimmed(row.limit)
    value, limit = printing.format_value_and_limit(
        row.value, row.limit, printing.significant, trimmed
    )
    return value, f"{limit} {row.unit}"


def _table(headings: Sequence[str], lines: Sequence[Sequence[str | Text | None]]) -> Table:
    """Make a table, leaving out the columns that are empty."""
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True, show_edge=False)
    kept = [column for column in range(len(headings)) if any(line[column] for line in lines)]
    for heading in (headings[column] for column in kept):
        right = heading in ("MHz", "Value", "Limit") or heading.endswith("dBi")
        table.add_column(heading, justify="right" if right else "left", overflow="fold")
    for line in lines:
        table.add_row(*(Text.assemble(line[column] or "") for column in kept))
    return table


def _rows_table(assessment: Assessment) -> Table:
    names = "Radio", "Mode", "Antenna", "Position", "Place"
    lines = [
        (
            *(row.radio, row.mode, row.antenna, row.position, row.place),
            *(printing.plain(row.frequency_mhz), row.method, *_value_and_limit(row)),
            _coloured("pass" if row.passes else "fail"),
        )
        for row in assessment.rows
    ]
    return _table((*names, "MHz", "Method", "Value", "Limit", "Verdict"), lines)


def _gains_table(assessment: Assessment) -> Table | None:
    """Tabulate each mode's maximum antenna gain, if any mode has one."""

    def line(gain: GainLimit) -> list[str | None]:
        bounds = gain.alone_dbi, gain.together_dbi, gain.service_dbi, gain.max_gain_dbi
        return [
            *(gain.radio, gain.mode, gain.antenna),
            *(None if dbi is None else printing.down(dbi, 2) for dbi in bounds),
            _DECIDED_BY[gain.decided_by] if gain.attainable else "fails with any antenna",
        ]

    if not any(gain.decided_by for gain in assessment.gains):
        return None
    bounds = "Standalone dBi", "Simultaneous dBi", "Service dBi", "Maximum gain dBi"
    headings = "Radio", "Mode", "Antenna", *bounds, "Decided by"
    return _table(headings, [line(gain) for gain in assessment.gains])


def print_result(spec_name: str, result: Result) -> None:
    """Print each rule set's rows, sums of ratios and conclusion, and then the findings."""
    console = Console(highlight=False, markup=False, emoji=False)
    if not console.is_terminal:
        console.width = 160

    def line(*parts: str | Text) -> None:
        console.print(Text.assemble(*parts), soft_wrap=True)

    line(Text(f"{spec_name}: {result.inputs.product.name}", "bold"))
    for assessment in result.assessments:
        line()
        console.print(_rows_table(assessment))
        for group in assessment.groups:
            ratio = max(group.ratio or 0, 0 if group.passes else group.density_ratio or 0)
            total = "no sum" if group.ratio is None else f"{printing.ratio(ratio)} of 1"
            name = ", ".join(filter(None, (" + ".join(group.radios), group.position)))
            line(f"{name}: {total}, ", _coloured("pass" if group.passes else "fail"))
        if gains := _gains_table(assessment):
            line()
            console.print(gains)
        line()
        line(f"{assessment.rules}: ", _coloured(assessment.verdict), f". {assessment.conclusion}")
        if assessment.spare_db is not None:
            line(f"Margin: {printing.down(assessment.spare_db, 2)} dB")
        if assessment.public_separation_mm:
            line(f"Distance for the public: {printing.distance(assessment.public_separation_mm)}")
    for finding in result.findings:
        place = f"{finding.file}:{finding.line}: {finding.field}: "
        answer = f" Answered: {finding.answer}" if finding.answer else ""
        line(place, _coloured(finding.severity), f" {finding.code}: {finding.message}{answer}")
    line()
