"""Writes the heads and lines of tables as HTML. A template would take several times as long."""

import re
from collections.abc import Sequence
from functools import lru_cache

from markupsafe import Markup, escape

from rfreport.render.design_tables import DesignLine
from rfreport.render.grid import EMPTY, ColumnHeading, LineLabel, PrintedTable, TableLine
from rfreport.render.markup import as_html


def _escaped(text: str) -> str:
    """Escape a cell's text, unless it is HTML already."""
    return text if isinstance(text, Markup) else as_html(str(text))


@lru_cache(maxsize=256, typed=True)  # the same headings stand over most tables
def unbroken(heading: str) -> Markup:
    """Keep "tune-up" on one line. The font has no non-breaking hyphen."""
    return Markup(re.sub(r"\w+-\w+", r"<span>\g<0></span>", str(escape(heading))))


def _class_of(heading: ColumnHeading) -> str:
    return " class=words" if heading.words else ""


def _heading(heading: ColumnHeading, width_percent: float) -> str:
    unit = f"<br>({_escaped(heading.unit)})" if heading.unit else ""
    text = f"{unbroken(heading.text)}{unit}"
    return f'<th{_class_of(heading)} style="width:{width_percent}%">{text}</th>\n'


def _label(label: LineLabel, line_count: int) -> str:
    radio = f"<b>{_escaped(label.radio)}</b> " if label.radio else ""
    return f'<th rowspan="{line_count}">{radio}{_escaped(label.mode_after_radio)}</th>'


def _block(lines: Sequence[TableLine], classes: Sequence[str]) -> str:
    """Write lines that stay on one page. Their label, if they have one, spans all of them."""
    label = lines[0].label
    cell_classes = classes[1:] if label else classes
    parts = ["<tbody class=mode>\n" if label else "<tbody>\n"]
    for at, line in enumerate(lines):
        parts.append("<tr class=stressed>" if line.stressed else "<tr>")
        if label and at == 0:
            parts.append(_label(label, len(lines)))
        cells = zip(cell_classes, line.cells, strict=True)
        parts += [f"<td{cell_class}>{_escaped(cell)}</td>" for cell_class, cell in cells]
        parts.append("</tr>\n")
    return "".join([*parts, "</tbody>\n"])


def table_lines(table: PrintedTable) -> Markup:
    """Return the table's <thead>, and a <tbody> for each of its blocks."""
    head = "".join(map(_heading, table.headings, table.widths_percent))
    classes = [_class_of(heading) for heading in table.headings]
    body = "".join(_block(lines, classes) for lines in table.blocks)
    return Markup(f"<thead><tr>\n{head}</tr></thead>\n{body}")


def design_lines(lines: Sequence[DesignLine], headings: Sequence[ColumnHeading]) -> Markup:
    """Return the <thead> and the lines of one of the design summary's tables."""
    classes = ["" if heading.words else " class=figure" for heading in headings]
    parts = ["<thead><tr>"]
    for cell_class, heading in zip(classes, headings, strict=True):
        parts.append(f"<th{cell_class}>{_escaped(heading.text)}</th>")
    parts.append("</tr></thead>\n")
    for line in lines:
        parts.append("<tr class=fail>" if line.fails else "<tr>")
        for cell_class, cell in zip(classes, line.cells, strict=True):
            detail = f"<small>{_escaped(cell.detail)}</small>" if cell.detail else ""
            parts.append(f"<td{cell_class}>{_escaped(cell.text or EMPTY)}{detail}</td>")
        parts.append("</tr>\n")
    return Markup("".join(parts))
