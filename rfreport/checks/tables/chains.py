"""Questions about chains that may transmit together, and were not added up."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from rfreport.common import printing
from rfreport.common.units import to_db
from rfreport.errors import quoted
from rfreport.rules.sources import maximum_mw
from rfreport.tables.cell_text import folded, says_something
from rfreport.tables.header_words import CHAIN
from rfreport.tables.rows.chains import dbm, is_total, top_mw
from rfreport.tables.rows.frequencies import section_of
from rfreport.tables.rows.row import Doubt, TableRow

_ROUNDING_DB = 0.1


def _declared_for_one_chain(row: TableRow) -> Iterator[Doubt]:
    level = row.modes[0].level
    total_mw = sum(map(top_mw, row.chains))
    if row.chains and to_db(total_mw / level.maximum_mw) > _ROUNDING_DB:
        column = row.layout.read[row.layout.level].first
        question = (
            f"the chains add up to {dbm(total_mw)}, more than the {level.text} under "
            f"{quoted(column.title)}. Is that figure for one chain? Then give it for all together."
        )
        yield "declared per chain", level.text, question, row.place(column)


def _lone_chain(row: TableRow) -> Iterator[Doubt]:
    figure, name = row.layout.read[row.layout.level], row.modes[0].name
    several = re.search(r"mimo|(?<!\d)[2-8] ?(tx|[x×][2-8])", name.lower())
    cells = [row.entry.line.cell(column.position) for column in figure.columns]
    if several and figure.first.said.chain and sum(map(says_something, cells)) == 1:
        question = (
            f"{quoted(name)} names several chains, and has the power of one. "
            "Do others transmit too? Then give each chain's power, or their total."
        )
        yield "lone chain", name, question, row.place(figure.first)


def _blank_chains(rows: Sequence[TableRow]) -> Iterator[Doubt]:
    """A chain's cell may have been forgotten, where the mode's other rows have more chains."""
    counted, most = [], dict[str, int]()
    for row in rows:
        if (figure := row.layout.read.get(row.layout.level)) and figure.chains:
            cells = [row.entry.line.cell(column.position) for column in figure.chains]
            name, count = row.modes[0].name, sum(map(says_something, cells))
            most[name] = max(most.get(name, 0), count)
            has_total = figure.whole and row.entry.line.cell(figure.whole.position)
            if count and "" in cells and not has_total:
                counted.append((row, name, count, figure.chains[cells.index("")]))
    for row, name, count, column in counted:
        if count < most[name]:
            question = (
                f"{quoted(name)} has a blank under {quoted(column.title)}, and more chains in "
                'its other rows. Is that chain off here? Then write "N/A".'
            )
            yield (
                "blank chain",
                f"{name} {row.node.get('frequencies')}",
                question,
                row.place(column),
            )


def _chain_of(row: TableRow) -> tuple[tuple[str, ...], str]:
    """A row's labels without any that names a chain, and that chain."""
    rest, chains, remarks = [], [], []
    labels = [(each.role, str(text)) for each, text in row.labels.items()]
    for column in row.layout.others:
        cell = row.entry.line.cell(column.position)[:200]
        if column.role == "ignore" and "antenna" in column.said.tags:
            labels.append(("antenna", cell))
        elif column.role in ("ignore", "remark"):
            remarks.append(cell)
    labels.append(("remark", "; ".join(remarks)))
    others = (row.layout.variant, section_of(row), row.grid.sheet or "")
    for role, text in (*labels, *(("", text) for text in others)):
        if not text:
            continue
        plain = folded(text)
        if role == "antenna" and is_total(text):
            chains.append("total")
        elif role == "antenna" and re.fullmatch(r"#?\d\d?|[a-h]|j\d+", plain):
            chains.append(plain)
        elif role == "remark":
            chains += CHAIN.findall(plain)
        else:
            named = CHAIN.findall(plain)
            chains += ["total"] if role != "name" and is_total(text) else named
            left = CHAIN.sub("", plain) if named else plain
            rest.append(re.sub(r"\W+", "", left.replace(" ", "")) * (chains[-1:] != ["total"]))
    return (*filter(None, rest), str(row.node.get("frequencies"))), " ".join(chains)


def _rows_of_chains(rows: Sequence[TableRow]) -> Iterator[Doubt]:
    groups: dict[tuple[str, ...], dict[str, TableRow]] = defaultdict(dict)
    for row in rows:
        if not row.is_sum:
            rest, chain = _chain_of(row)
            groups[rest][chain] = row
    highest: dict[str, float] = defaultdict(float)
    for row in rows:
        at = str(row.node.get("frequencies"))
        highest[at] = max(highest[at], maximum_mw(row.modes[0]))
    for rest, group in groups.items():
        chains = [row for chain, row in group.items() if chain and "total" not in chain]
        if len(chains) < 2 or any("siso" in text or "diversity" in text for text in rest):
            continue
        total_mw = sum(maximum_mw(row.modes[0]) for row in chains)
        if to_db(total_mw / highest[rest[-1]]) > _ROUNDING_DB:
            names = printing.listed(quoted(chain) for chain in group if chain)
            question = (
                f"rows of one mode differ only by {names}, and each is evaluated alone. Do they "
                f"transmit together? Then they add up, here to {dbm(total_mw)}: give their column "
                'the role "chain" under "columns", or give each a column, or add their total.'
            )
            yield "chains", f"{rest} {dbm(total_mw)}", question, chains[0].node.place


def chain_doubts(rows: Sequence[TableRow]) -> Iterator[Doubt]:
    rows = [row for row in rows if row.layout.level]
    yield from _rows_of_chains(rows)
    yield from _blank_chains(rows)
    for row in rows:
        yield from _declared_for_one_chain(row)
        yield from _lone_chain(row)
