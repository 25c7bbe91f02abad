"""One grid through the three stages, with an account of what each made of it."""

from collections.abc import Iterator, Mapping, Sequence

from rfreport.checks.tables.unread_cells import Sheet
from rfreport.common import limits
from rfreport.errors import InputError, Problem, refusal
from rfreport.spec.context import LoadContext
from rfreport.tables.cell_text import shown
from rfreport.tables.columns.column import Column, columns_of
from rfreport.tables.columns.layout import LONE_CHAIN, REPEATED, Layout, layouts_of
from rfreport.tables.columns.named_roles import ROLES, NamedRole, choices, line_to_paste
from rfreport.tables.columns.roles import CONDUCTED
from rfreport.tables.files.grid import Grid
from rfreport.tables.rows.row import TableRow
from rfreport.tables.rows.row_reader import rows_of
from rfreport.tables.structure.blocks import Block, shape_of
from rfreport.tables.table_report import ColumnReading, TableReading, Use

# What must hold for the first choice to be right, and what else the column may be.
_IF = {
    "power": ("the conducted power of all chains together", "chain power, eirp and erp"),
    "chain power": ("one of several chains that transmit together", "power, for alternatives"),
    "erp": ("an ERP", "eirp and power"),
    "gain": ("the antenna's highest gain", "gain in dBd and gain in numeric"),
    "tolerance": ("how far the power may rise", "power in dBm and gain in dBi"),
    "separation": ("the least distance to the body, and not a test site's", "result and ignore"),
    "field_strength": ("a field strength at that distance", "other distances"),
    "duty_cycle": ("the most that the product can ever transmit", "label and ignore"),
    "cable_loss": ("the least loss on the way to the antenna", "label and ignore"),
}


def _role(column: Column) -> str:
    """As `columns` would say it."""
    if column.role in CONDUCTED:
        return "chain power" if column.said.chain else "power"
    return {"name": "mode", "technology": "label"}.get(column.role, column.role)


def _unclear(column: Column, columns: Sequence[Column]) -> Problem:
    role, alike = _role(column), [column]
    if column.doubt == REPEATED and role in ("power", "chain power"):
        role, alike = "chain power", [each for each in columns if each.title == column.title]
    elif role == "chain power" and column.doubt != LONE_CHAIN:
        alike = [each for each in columns if each.doubt and _role(each) == role]
        alike = [each for each in alike if each.said.tags == column.said.tags]
    elif role == "power" and column.said.runs_across:
        alike = [each for each in columns if each.doubt and each.said.runs_across]
    elif column.doubt in (REPEATED, LONE_CHAIN):
        role = "ignore" if column.doubt == REPEATED else ""
    choice = choices(role, column.unit)[0] if role in ROLES else "ROLE"
    paste = f"add this to modes_from: {line_to_paste([each.key for each in alike], choice)}"
    if role in _IF:
        advice = f"if it is {_IF[role][0]}, in that unit, {paste} (or else: {_IF[role][1]})"
    elif role == "ignore":
        unless = "the kinder of the two" if column.doubt == REPEATED else "no distance to the body"
        advice = f"if it is {unless}, {paste}"
    elif role in ROLES:
        advice = f"check the unit, and {paste}"
    elif column.doubt == LONE_CHAIN:
        advice = 'give the column of every chain the role "chain power", all in one unit'
    else:
        advice = (
            f"{paste}, with a role like power in dBm, gain in dBi or frequencies in MHz; "
            "label is for what cannot change the result"
        )
    if column.doubt == REPEATED:
        advice += '. Of two tables side by side, put one below the other, or give each a "range"'
    return Problem(column.place, f"this column {column.doubt}; {advice}")


def _mark_uses(layouts: Sequence[Layout]) -> None:
    for layout in layouts:
        checked = [column for check in layout.checks for column in check.figure.columns]
        read = [column for figure in layout.read.values() for column in figure.columns]
        uses: dict[Use, list[Column]] = {
            "label": layout.labels,
            "compared": [*checked, *layout.twins],
            "evaluated": read,
        }
        for use, columns in uses.items():
            for column in columns:
                column.use = use


def _account(column: Column, layouts: Sequence[Layout]) -> ColumnReading:
    role = _role(column)
    offered = choices(role, column.unit)
    if any(
        column in figure.columns for each in layouts if (figure := each.read.get("measured_power"))
    ):
        role = "measured_power" if role == "power" else role
    if column.use == "compared" and column.role == "maximum":
        role = "maximum"
    if role in ("condition", "detail", "remark", "unit", "unused", "correction"):
        role = "label" if column.use == "label" else "ignore"
    samples = tuple(cell[:60] for cell in column.cells.texts[:3])
    role = "" if column.doubt else role
    return ColumnReading(
        column.title,
        column.key,
        role,
        shown(column.unit),
        column.use,
        offered,
        column.place,
        column.doubt,
        samples,
    )


def _lacks(grid: Grid, block: Block, layouts: Sequence[Layout]) -> Iterator[Problem]:
    place = grid.whole(block.header[0].number)
    read = layouts[0].read
    if not block.body:
        yield Problem(place, "the table has a header and no rows")
    elif read.keys() & {"e", "h"}:
        names = {"e": "E (V/m)", "h": "H (A/m)", "distance": "Distance (cm)"}
        for key in sorted(names.keys() - read.keys()):
            yield Problem(place, f'measured fields need a column like "{names[key]}"; add it')
    elif not all(layout.level for layout in layouts):
        line = line_to_paste(["HEADER"], "power in dBm")
        message = f'no column gives a power; add one like "Power (dBm)", or name it with {line}'
        yield Problem(place, message)


def read_sheet(
    grid: Grid,
    named: Mapping[str, NamedRole],
    has_separation: bool,
    account: TableReading,
    reading: LoadContext,
) -> Sheet:
    """Its rows still lack their names, and any frequency that is not a figure in a column."""
    place = grid.whole(grid.rows[0].number if grid.rows else 1)
    reading.budget.spend(place, 0, sum(len(cell) for line in grid.rows for cell in line.cells))

    def count(block: Block) -> None:
        tens = -(-max(len(line.cells) for line in block.header) // 10)
        reading.count(grid.whole(block.header[0].number), "table headers", tens, limits.HEADERS)

    shape = shape_of(grid, named, count)
    if not shape.blocks:
        message = (
            'no header row was found; start with one like "Mode, Frequency (MHz), Power (dBm)", '
            f"or say what the headers mean, like {line_to_paste(['Pavg'], 'power in dBm')}"
        )
        raise refusal(place, message)
    sheet, problems, tables = Sheet(grid, shape, [], [], []), list[Problem](), []
    for block in shape.blocks:
        columns = list(columns_of(grid, block, named))
        layouts = layouts_of(columns, has_separation)
        _mark_uses(layouts)
        known = {each.key for each in account.columns}
        account.columns += [_account(each, layouts) for each in columns if each.key not in known]
        problems += [_unclear(column, columns) for column in columns if column.doubt]
        if layouts and (lacks := list(_lacks(grid, block, layouts))):
            if len(shape.blocks) > 1 and not any(each.level for each in layouts):
                # Some other table, as of antennas or limits, that stands beside the powers.
                shape.notes.extend([*block.header, *(entry.line for entry in block.body)])
                continue
            problems += lacks
        sheet.columns.extend((block, column) for column in columns)
        tables.append((block, columns, layouts))
    if problems or not tables:
        raise InputError(problems or lacks)
    for block, columns, layouts in tables:
        end, rows = grid.whole(block.body[-1].line.number), len(block.body) * len(layouts)
        free = ("technology", "band", "channel")
        cells = sum(each.use != "unused" and each.role not in free for each in columns)
        reading.count(end, "table rows", rows, limits.ROWS)
        reading.count(end, "table cells", len(block.body) * cells, limits.CELLS)
        for row in rows_of(grid, block, columns, layouts, reading):
            if isinstance(row, TableRow):
                sheet.rows.append(row)
            else:
                sheet.skipped.append(row)
    return sheet
