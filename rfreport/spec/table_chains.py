"""Works out which chains a table's rows use, from their cells and their labels."""

import re
from collections.abc import Iterable, Sequence

from rfreport.common.context import ReadContext
from rfreport.inputs import Diversity
from rfreport.spec.chain_gains import ChainGains, ChainUse, chain_number, chain_use_in_text
from rfreport.tables.cell_text import normalise_text
from rfreport.tables.rows.blank_cells import columns_with_figures
from rfreport.tables.rows.chains import is_total
from rfreport.tables.rows.records import RowFigures, RowSource

_BARE_ANTENNA_NAME = re.compile(r"#?\d\d?|[a-h]|j\d+")


def _chain_use_in_labels(source: RowSource) -> ChainUse:
    texts = [source.layout.variant, source.section_title, source.grid.sheet or ""]
    for column, text in source.labels.items():
        if column.role not in ("antenna", "chain"):
            texts.append(text)
        elif is_total(text):
            texts.append("mimo")
        else:
            texts.append(f"ant {text.lstrip('#Jj')}" if is_bare_antenna_name(text) else text)
    return chain_use_in_text("; ".join(texts))


def is_bare_antenna_name(text: str) -> bool:
    return bool(_BARE_ANTENNA_NAME.fullmatch(normalise_text(text)))


def chain_use_in_row(source: RowSource, figures: RowFigures) -> ChainUse:
    """Find a row's chains, by the cells that have a power or else by its labels."""
    if not source.layout.power_key:
        return ChainUse()
    labelled, powers = _chain_use_in_labels(source), source.power_columns
    if not powers.first.heading.chain and not powers.chains:
        powers = source.layout.inputs.get("measured_power", powers)
    filled = columns_with_figures(source.entry.line, powers)
    chains = [column.heading.chain for column in filled if column.heading.chain]
    if len(chains) == 1:
        return ChainUse(is_single=True, chain=chain_number(chains[0]))
    count = max([len(chains), *(total.chains for total in figures.chain_sums.values())])
    count = count or labelled.summed
    if figures.chain_sums or (count and any(column.is_total for column in filled)):
        return ChainUse(is_summed=True, is_in_cells=True, summed=count)
    # Several chains that were not added up are alternatives, of which the highest power was read.
    return ChainUse(is_single=True) if chains else labelled


def _chains_of_table(rows: Iterable[RowSource]) -> set[int]:
    layouts = {id(source.layout): source.layout for source in rows}.values()
    groups = (
        layout.inputs.get(key) for layout in layouts for key in (layout.power_key, "measured_power")
    )
    columns = (column for group in groups if group for column in group.columns)
    return {chain_number(column.heading.chain) for column in columns if column.heading.chain}


def chain_gains_of_table(
    rows: Sequence[RowSource],
    uses: Sequence[ChainUse],
    diversity: Diversity | None,
    context: ReadContext,
) -> ChainGains:
    return ChainGains(diversity, {*_chains_of_table(rows), *(use.chain for use in uses)}, context)
