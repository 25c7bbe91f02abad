"""Applies the rules of `precedence.py` to the settings in a table's rows, such as gain.

Where two columns, or a row and its radio, give one setting, the more conservative is evaluated.
`table_powers.py` does the same for powers.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from rfreport.common import printing
from rfreport.common.context import ReadContext
from rfreport.common.nodes import Text
from rfreport.inputs import Mimo
from rfreport.quantities import parsing
from rfreport.rules.sources import directional_dbi
from rfreport.spec import model
from rfreport.spec.chain_gains import ChainUse
from rfreport.spec.precedence import (
    RADIO_SETTINGS,
    conservatism,
    overrules_table,
    typed_text,
    written_value,
)
from rfreport.spec.table_evidence import GainConflict, RadioOverrulesTable
from rfreport.tables.rows.lab_figures import stated_gain
from rfreport.tables.rows.records import ComparedCell, TableRow, without_values


class WrittenRow(NamedTuple):
    """A row as a written mode, with the cells that are still to be compared with it."""

    row: TableRow
    mode: model.WrittenMode
    compared: Sequence[ComparedCell]
    chains: ChainUse

    def without_comparing(self, role: str) -> "WrittenRow":
        """Stop expecting the lab's figures of this role to equal ours."""
        kept = [cell for cell in self.compared if cell.may_be_lower or cell.figure.role != role]
        return self._replace(compared=kept)

    def changed(self, *removed: str, **values: Any) -> "WrittenRow":
        """Copy the row, with some keys removed from its mode and others set."""
        node = without_values(self.mode.node, *removed)
        update = {**dict.fromkeys(removed), **values, "node": node}
        return self._replace(mode=self.mode.model_copy(update=update))

    def inheriting(self, key: str) -> "WrittenRow":
        """Take a setting out of the row, so that it inherits the spec's."""
        return self.changed(key).without_comparing(key)


def higher_gain(row: TableRow, mimo: Mimo | None, context: ReadContext) -> Text | None:
    """Find a gain in another column that is above the row's own, or that stands in for none."""
    others = [
        (stated, cell)
        for cell in row.figures.compared
        if cell.figure.role == "gain" and (stated := stated_gain(cell.figure))
    ]
    if not others:
        return None
    highest, cell = max(others, key=lambda pair: (pair[0], pair[1].figure))
    if isinstance(own := row.figures.values.get("gain"), str):
        try:
            own_dbi = directional_dbi(parsing.gains_dbi(own), mimo)
        except ValueError:
            return None  # it gets its error when the mode is read
        if own_dbi is not None and not overrules_table("gain", highest.least, own_dbi):
            return None
        conflict = GainConflict(own_dbi or 0, highest.value, cell.figure, not cell.may_be_lower)
        context.evidence.append(conflict)
    return Text(f"{printing.plain(highest.value, 4)} dBi", cell.figure.place)


def _settle_setting(
    key: str,
    rows: Sequence[WrittenRow],
    radio: model.WrittenRadio,
    top: model.WrittenSpec,
    context: ReadContext,
) -> Sequence[WrittenRow]:
    owner = radio if radio.given(key) else top
    spec_value = written_value(key, owner, top)
    if spec_value is None or not any(key in written.mode.node for written in rows):
        return rows
    row_values = [written_value(key, written.mode, radio, top) for written in rows]
    overruled = [overrules_table(key, spec_value, value) for value in row_values]
    if owner is radio and all(overruled):
        worst, _ = max(zip(rows, row_values, strict=True), key=lambda p: conservatism(key, p[1]))
        texts = typed_text(radio, key), typed_text(worst.mode, key)
        context.evidence.append(RadioOverrulesTable(str(radio.name), key, *texts, radio.place(key)))
        return [written.inheriting(key) for written in rows]
    # A blank cell may as well mean the spec's figure as the one above.
    return [
        written.inheriting(key)
        if is_overruled and key in written.row.figures.filled_down
        else written
        for written, is_overruled in zip(rows, overruled, strict=True)
    ]


def settle_with_radio(
    rows: Sequence[WrittenRow],
    radio: model.WrittenRadio,
    top: model.WrittenSpec,
    context: ReadContext,
) -> Sequence[WrittenRow]:
    """Let rows inherit a more conservative setting: all if it beats them all, else blank ones.

    With "gain: 5 dBi" on the radio and gains of 2 and 3 dBi in its table, every row gets 5 dBi.
    """
    for key in RADIO_SETTINGS:
        rows = _settle_setting(key, rows, radio, top, context)
    return rows
