"""The Jinja filters that templates may use. They only format, and their names are public."""

import datetime
from collections.abc import Iterable, Mapping
from typing import Any

from markupsafe import Markup

from rfreport.common import printing
from rfreport.evaluation.stated_gains import asks_for_maximum_gain
from rfreport.quantities.dates import MONTHS
from rfreport.render import markup, specification, sums
from rfreport.render.field_tables import checklist_table, limits_table
from rfreport.render.grid import plain_grid
from rfreport.render.notation import formula, typeset
from rfreport.render.powers import highest_gain
from rfreport.render.prose import users_markdown
from rfreport.render.summary import worst_table
from rfreport.render.table_html import design_lines, table_lines, unbroken
from rfreport.rules.tables import LimitTable


def limit_rows(table: LimitTable, limit_at: int = 0, suffix: str = "") -> list[list[str]]:
    """Return a row of cells for each band.

    The evaluated limit is cell `limit_at` after the range.
    """
    rows = []
    for band in table.bands:
        cells = [*band.others[:limit_at], band.limit + suffix, *band.others[limit_at:]]
        span = printing.span(band.low_mhz, band.high_mhz)
        rows.append([span, *map(formula, cells)])
    return rows


def keyed_rows(rows: Mapping[Any, Iterable[float]], names: Any = None) -> list[list[str]]:
    """Return a row of cells for each key, headed by the key's name in `names` or by the key."""
    return [
        [(names or {}).get(key) or printing.plain(key), *map(printing.plain, cells)]
        for key, cells in rows.items()
    ]


def distance(distance_mm: float) -> Markup:
    """Format a distance so that it stays on one line with its unit."""
    return Markup('<span class="unbroken">{}</span>').format(printing.distance(distance_mm))


def date(day: datetime.date | None) -> str:
    """Format a date with the month in words, which is unambiguous in every country."""
    return f"{day.day} {MONTHS[day.month - 1]} {day.year}" if day else ""


FILTERS: dict[str, Any] = {
    "asks_for_maximum_gain": asks_for_maximum_gain,
    "checklist_table": checklist_table,
    "date": date,
    "demoted": markup.demoted,
    "design_lines": design_lines,
    "directional_gain": specification.directional_gain,
    "distance": distance,
    "duty": printing.duty,
    "element_gain": specification.element_gain,
    "field_limits": limits_table,
    "figures": lambda record: [typeset(figure) for figure in sums.figures(record)],
    "fixed": printing.fixed,
    "grid": lambda rows, headings, words=1: plain_grid(headings, rows, words),
    "group_name": sums.name_of,
    "highest_gain": highest_gain,
    "keyed_rows": keyed_rows,
    "limit_rows": limit_rows,
    "listed": printing.listed,
    "markdown": users_markdown,
    "numbered": markup.numbered,
    "output_power": specification.output_power,
    "plain": printing.plain,
    "quoted": lambda text, opening="“", closing="”": f"{opening}{text}{closing}",
    "ratio": lambda number: typeset(printing.ratio(number)),
    "sar_sum": sums.sar_sum,
    "separations": specification.separations,
    "significant": lambda number, digits=4: typeset(printing.significant(number, digits)),
    "table_lines": table_lines,
    "unbroken": unbroken,
    "with_languages": markup.with_languages,
    "worst_in_use": lambda chapter: worst_table(chapter.rules, chapter.assessment, with_use=True),
}
