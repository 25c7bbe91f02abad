"""Prints a Result for `rfreport evaluate`. Users' text is never read as rich's markup."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from rich import box
from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, RenderResult
from rich.segment import Segment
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
_GAP = "  "  # between columns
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


def _is_right_aligned(heading: str) -> bool:
    return heading in ("MHz", "Value", "Limit") or heading.endswith("dBi")


def _pad(cell: str, width: int, is_right_aligned: bool) -> str:
    padding = " " * (width - cell_len(cell))
    return padding + cell if is_right_aligned else cell + padding


@dataclass
class _Table:
    """A table that rich can print. A last column named "Verdict" is coloured."""

    columns: dict[str, list[str]]  # the cells under each heading

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        texts = [{heading, *cells} for heading, cells in self.columns.items()]
        widths = [max(map(cell_len, column)) for column in texts]
        full_width = sum(widths) + len(_GAP) * (len(widths) - 1)
        is_plain = all(text.isprintable() for column in texts for text in column)
        if options.ascii_only or not (is_plain and 0 < full_width <= options.max_width):
            yield self._folded()
            return
        # Where no cell is folded, padding gives the same lines as rich's Table, ten times sooner.
        headings = list(self.columns)

        def padded(cells: Iterable[str]) -> list[str]:
            return list(map(_pad, cells, widths, map(_is_right_aligned, headings)))

        yield Segment(_GAP.join(padded(headings)), console.get_style("bold"))
        yield Segment(f"\n{'─' * full_width}\n")
        for cells in zip(*self.columns.values(), strict=True):
            *others, last = padded(cells)
            style = _style_of(headings[-1], cells[-1])
            yield Segment(_GAP.join([*others, ""]))
            yield Segment(last, console.get_style(style) if style else None)
            yield Segment.line()

    def _folded(self) -> Table:
        table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True, show_edge=False)
        for heading in self.columns:
            is_right = _is_right_aligned(heading)
            table.add_column(heading, justify="right" if is_right else "left", overflow="fold")
        for cells in zip(*self.columns.values(), strict=True):
            pairs = zip(self.columns, cells, strict=True)
            table.add_row(*(Text(cell, _style_of(heading, cell)) for heading, cell in pairs))
        return table


def _style_of(heading: str, cell: str) -> str:
    return _STYLES[cell] if heading == "Verdict" else ""


def _table(headings: Sequence[str], lines: Sequence[Sequence[str | None]]) -> _Table:
    """Make a table, leaving out the columns that are empty."""
    columns = {
        heading: [line[column] or "" for line in lines] for column, heading in enumerate(headings)
    }
    return _Table({heading: cells for heading, cells in columns.items() if any(cells)})


def _rows_table(assessment: Assessment) -> _Table:
    names = "Radio", "Mode", "Antenna", "Position", "Place"
    lines = [
        (
            *(row.radio, row.mode, row.antenna, row.position, row.place),
            *(printing.plain(row.frequency_mhz), row.method, *_value_and_limit(row)),
            "pass" if row.passes else "fail",
        )
        for row in assessment.rows
    ]
    return _table((*names, "MHz", "Method", "Value", "Limit", "Verdict"), lines)


def _gains_table(assessment: Assessment) -> _Table | None:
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
            ratio = group.deciding_ratio or 0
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
