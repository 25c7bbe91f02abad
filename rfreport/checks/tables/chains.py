"""Checks on chains that may transmit together, and on their totals."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial

from rfreport.checks import mode_changes
from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Observation
from rfreport.checks.question_ids import chain_rows_key
from rfreport.checks.tables.edits import Edit, give_role, in_table
from rfreport.checks.tables.row_questions import RowQuestion, for_each_table, rows_with_power
from rfreport.checks.what_if import TrialChange
from rfreport.common import printing
from rfreport.common.units import to_db
from rfreport.errors import quoted
from rfreport.rules.sources import maximum_mw
from rfreport.spec.chain_gains import chain_use_in_text
from rfreport.spec.table_chains import is_bare_antenna_name
from rfreport.spec.table_evidence import ResolvedRow
from rfreport.tables.cell_text import has_content, normalise_text
from rfreport.tables.header_words import CHAIN
from rfreport.tables.rows.chains import (
    TOTAL_ROUNDING_DB,
    ChainTotalConflict,
    format_dbm,
    is_total,
)
from rfreport.tables.rows.records import RowSource

_SEVERAL_CHAINS = re.compile(r"mimo|(?<!\d)[2-8] ?(tx|[x×][2-8])")


def total_differs_from_sum(context: CheckContext) -> Iterator[Observation]:
    """Warn when a row's total is not the sum of its chains, or is left blank."""
    for conflict in context.evidence(ChainTotalConflict):
        stated = conflict.stated_total
        total = f"is {stated}. The higher" if stated else "is blank. The sum"
        message = (
            f"The chains add up to {format_dbm(conflict.sum_mw)}, but their total in the table "
            f"{total} is evaluated."
        )
        yield Observation(message, conflict.place)


@for_each_table
def declared_power_may_be_per_chain(rows: Sequence[ResolvedRow]) -> Iterator[RowQuestion]:
    """Ask when the measured chains add up to more than the declared power beside them."""
    for row in rows:
        if not row.figures.measured_chains:
            continue
        level, column = row.modes[0].level, row.source.power_columns.first
        sum_mw = sum(chain.maximum_mw for chain in row.figures.measured_chains)
        if to_db(sum_mw / level.maximum_mw) > TOTAL_ROUNDING_DB:
            place, chains = row.source.place(column), len(row.figures.measured_chains)
            rise_db = to_db(max(chains, sum_mw / level.maximum_mw))
            yield RowQuestion(
                "declared per chain",
                level.text,
                place,
                f"the measured chains add up to {format_dbm(sum_mw)}, which is more than the "
                f"{level.text} under {quoted(column.title)}.",
                "Is that figure for one chain only?",
                [in_table("Yes: give it for all chains together", place)],
                f"The powers under {quoted(column.title)} are those of all chains together.",
                TrialChange(row.modes, partial(mode_changes.with_power_raised, rise_db=rise_db)),
                states_figure=True,
            )


@for_each_table
def mimo_mode_with_one_chain(rows: Sequence[ResolvedRow]) -> Iterator[RowQuestion]:
    """Ask about a mode like "802.11n 2x2" that has a power for only one chain."""
    for row in rows_with_power(rows):
        powers, name = row.source.power_columns, row.modes[0].name
        if not (powers.first.heading.chain and _SEVERAL_CHAINS.search(name.lower())):
            continue
        if sum(has_content(row.source.cell(column)) for column in powers.columns) == 1:
            place, chains = row.source.place(powers.first), chain_use_in_text(name).summed
            yield RowQuestion(
                "lone chain",
                name,
                place,
                f"the name {quoted(name)} suggests several chains, but only one has a power.",
                "Do other chains transmit at the same time?",
                [in_table("Yes: give each chain's power, or their total", place)],
                "Each power that is given for one chain is the whole power of its mode.",
                TrialChange(row.modes, partial(mode_changes.with_power_per_chain, chains=chains)),
            )


def _with_more_chains(row: ResolvedRow, power_ratio: float, chains: int) -> TrialChange:
    add = partial(mode_changes.with_more_chains, rise_db=to_db(power_ratio), chains=chains)
    return TrialChange(row.modes, add)


def _count_chains(source: RowSource) -> int:
    return sum(has_content(source.cell(column)) for column in source.power_columns.chains)


@for_each_table
def chain_left_blank(rows: Sequence[ResolvedRow]) -> Iterator[RowQuestion]:
    """Ask about a blank chain, where the mode's other rows have more chains."""
    rows = [row for row in rows_with_power(rows) if row.source.power_columns.chains]
    most_chains: dict[str, int] = defaultdict(int)
    highest_mw: dict[str, float] = defaultdict(float)
    for row in rows:
        name = row.modes[0].name
        most_chains[name] = max(most_chains[name], _count_chains(row.source))
        highest_mw[name] = max(highest_mw[name], maximum_mw(row.modes[0]))
    for row in rows:
        source, name = row.source, row.modes[0].name
        powers = source.power_columns
        blank = next((column for column in powers.chains if not source.cell(column)), None)
        has_total = powers.main and source.cell(powers.main)
        if blank and not has_total and 0 < _count_chains(source) < most_chains[name]:
            # The blank chains may be as strong as this row's, or as those of another row.
            ratio = max(
                most_chains[name] / _count_chains(source),
                1 + highest_mw[name] / maximum_mw(row.modes[0]),
            )
            yield RowQuestion(
                "blank chain",
                f"{name} {row.figures.frequency_text}",
                source.place(blank),
                f"{quoted(name)} has a blank under {quoted(blank.title)}, although its other rows "
                "have more chains.",
                "Does that chain transmit here too?",
                [in_table("Yes: fill in its power", source.place(blank))],
                "A chain whose cell is blank does not transmit in that row.",
                _with_more_chains(row, ratio, most_chains[name]),
            )


def _texts_of_row(source: RowSource) -> tuple[tuple[str, str], ...]:
    """List all the text that may name a row's chain, each with its role."""
    texts: list[tuple[str, str]] = [(column.role, text) for column, text in source.labels.items()]
    remarks = []
    for column in source.layout.unused:
        if column.role == "ignore" and "antenna" in column.heading.tags:
            texts.append(("antenna", source.cell(column)[:200]))
        elif column.role in ("ignore", "remark"):
            remarks.append(source.cell(column)[:200])
    return (
        *texts,
        ("remark", "; ".join(remarks)),
        ("heading", source.layout.variant),
        ("heading", source.section_title),
        ("heading", source.grid.sheet or ""),
    )


@lru_cache(maxsize=4096)
def _split_off_chain(texts: tuple[tuple[str, str], ...]) -> tuple[tuple[str, ...], str]:
    """Separate the chain that a row's texts name from its other labels.

    The mode "HT20 Ant 1" gives the labels ("ht20",) and the chain of Ant 1.
    """
    labels: list[str] = []
    chains: list[str] = []
    for role, text in texts:
        if not text:
            continue
        plain = normalise_text(text)
        if role == "antenna" and is_total(text):
            chains.append("total")
        elif role == "antenna" and is_bare_antenna_name(text):
            chains.append(plain)
        elif role == "remark":
            chains += CHAIN.findall(plain)
        else:
            chains += ["total"] if role != "name" and is_total(text) else CHAIN.findall(plain)
            if chains[-1:] != ["total"]:
                labels.append(re.sub(r"\W+", "", CHAIN.sub("", plain)))
    return tuple(filter(None, labels)), " ".join(chains)


def _rows_by_chain(rows: Sequence[ResolvedRow]) -> dict[tuple[str, ...], dict[str, ResolvedRow]]:
    """Group the rows that differ only by their chain, unless they say that they take turns."""
    groups: dict[tuple[str, ...], dict[str, ResolvedRow]] = defaultdict(dict)
    for row in rows:
        if row.figures.joins_chain_rows:
            continue
        labels, chain = _split_off_chain(_texts_of_row(row.source))
        if not chain:
            continue
        words = " ".join(labels)
        if "mimo" in words or not ("siso" in words or "diversity" in words):
            groups[*labels, row.figures.frequency_text][chain] = row
    return groups


def _add_up_rows(row: ResolvedRow) -> Edit:
    if column := row.source.layout.label("antenna"):
        return give_role("Yes", column, "chain")
    return in_table("Yes: give each chain a column, or add a row with the total", row.values.place)


@for_each_table
def rows_may_be_chains(rows: Sequence[ResolvedRow]) -> Iterator[RowQuestion]:
    """Ask about rows like "Ant 0" and "Ant 1" whose sum no row at that frequency reaches."""
    rows = rows_with_power(rows)
    if not (groups := _rows_by_chain(rows)):
        return
    highest_mw: dict[str, float] = defaultdict(float)
    for row in rows:
        frequency = row.figures.frequency_text
        highest_mw[frequency] = max(highest_mw[frequency], maximum_mw(row.modes[0]))
    for labels, by_chain in groups.items():
        chains = [row for chain, row in by_chain.items() if "total" not in chain]
        if len(chains) < 2:
            continue
        sum_mw = sum(maximum_mw(row.modes[0]) for row in chains)
        if to_db(sum_mw / highest_mw[labels[-1]]) <= TOTAL_ROUNDING_DB:
            continue
        names, detail = printing.listed(map(quoted, by_chain)), chain_rows_key(labels, sum_mw)
        for row in chains:
            yield RowQuestion(
                "chains",
                detail,
                row.values.place,
                f"rows of one mode differ only by {names}. Each is evaluated alone, but together "
                f"they would give {format_dbm(sum_mw)}.",
                "Do they transmit at the same time?",
                [_add_up_rows(row)],
                "The antennas that have rows of their own transmit one at a time.",
                _with_more_chains(row, sum_mw / maximum_mw(row.modes[0]), len(chains)),
            )
