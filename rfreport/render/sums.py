"""A group of radios that transmit together, as the table of its terms."""

from rfreport.common import printing
from rfreport.render import labels
from rfreport.render.grid import Grid, Heading, Line, grid
from rfreport.render.notation import typeset
from rfreport.result import Group, GroupTerm, Row
from rfreport.rules.base import trimmed

FIGURES = [Heading("Value"), Heading("Limit"), Heading("Unit", words=True)]


def figures(of: GroupTerm | Row) -> list[str]:
    """Value, limit and unit, for a table whose lines are of different methods."""
    if of.value is None or of.limit is None:
        return ["", "", ""]
    if isinstance(of, Row) and of.rule_value is not None:
        by_rule = printing.fixed(of.rule_value, 1)
        return [f"{printing.result(of.value)} ({by_rule} by the rule)", trimmed(of.limit), ""]
    show = printing.power if of.unit == "mW" else printing.significant
    return [*printing.format_value_and_limit(of.value, of.limit, show, trimmed), of.unit or ""]


def name_of(group: Group) -> str:
    return " + ".join(group.radios) + (f", {group.position}" if group.position else "")


def _line(term: GroupTerm) -> Line:
    lacking = "No term" if term.mode else "Not evaluated"
    cells = [
        term.position or "",
        "" if term.frequency_mhz is None else printing.plain(term.frequency_mhz),
        typeset(term.basis or lacking),
        *figures(term),
        "" if term.ratio is None else printing.ratio(term.ratio),
    ]
    return Line(cells, labels.label_of(term), stressed=term.ratio is None)


def terms_table(group: Group) -> Grid | None:
    basis = Heading("Basis", words=True)
    headings = [labels.POSITION, labels.FREQUENCY, basis, *FIGURES, Heading("Term")]
    return grid(headings, [_line(term) for term in group.terms], "Radio and its worst mode")
