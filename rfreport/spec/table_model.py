"""The keys of `modes_from`."""

import re
from typing import Annotated, Any

from pydantic import PlainValidator, WithJsonSchema

from rfreport.common import limits
from rfreport.common.nodes import Map, Node, Text
from rfreport.common.problems import past_limit
from rfreport.errors import quoted, refusal
from rfreport.spec import field_types as f
from rfreport.spec.section import Section, key
from rfreport.tables.request import CellRange

_CELL = r"\$?([a-z]{1,3})?\$?(\d{1,7})?"
_LAST_ROW = 10**7


def _column_index(letters: str) -> int:
    """Turn a column's letters into its index: 0 for "a", 26 for "aa"."""
    return sum((ord(letter) - 96) * 26**at for at, letter in enumerate(reversed(letters))) - 1


def _range(node: Node) -> CellRange:
    """Read a range such as "A3:F20", "A:F" or "3:20"."""
    text = f.text_of(node)
    found = re.fullmatch(f"{_CELL} ?: ?{_CELL}", text.strip().lower())
    if found and any(found.groups()[:2]) and any(found.groups()[2:]):
        rows = range(int(found[2] or 1), int(found[4] or _LAST_ROW) + 1)
        columns = range(_column_index(found[1] or "a"), _column_index(found[3] or "zzz") + 1)
        if rows and columns:
            return CellRange(rows, columns)
    advice = 'write its top left and bottom right cells, like "A3:F20"'
    raise refusal(text.place, f"{quoted(text)} is not a range of cells; {advice}")


def _columns(node: Node) -> dict[str, Text]:
    if not isinstance(node, Map):
        raise refusal(node.place, 'this takes a role for each header, like "{Pavg: power in dBm}"')
    if len(node) > limits.COLUMNS:
        raise past_limit(node.place, "too many columns", limits.COLUMNS)
    return {header: f.text_of(role) for header, role in node.items()}


_ROLES = WithJsonSchema({"type": "object", "additionalProperties": {"type": "string"}})


class WrittenTable(Section):
    # Where a radio's power table is, and how to read it. A docstring would go into the schema.
    required = ("file",)
    shorthand = "file"

    file: f.FileName = key("A CSV, TSV or xlsx file, relative to this file.")
    sheet: f.Names = key(
        "The sheet of a workbook that has several, or a list of them.",
        label="Sheets",
        example="2.4 GHz",
    )
    range: Annotated[Any, PlainValidator(_range), WithJsonSchema({"type": "string"})] = key(
        "The cells that hold the table, with its header: A3:F20.", label="Cell range"
    )
    columns: Annotated[dict[str, Any] | None, PlainValidator(_columns), _ROLES] = key(
        "What a header means, with its unit: {Pavg: power in dBm, Port A: chain power}.",
        label="Column meanings",
    )
    encoding: f.Line = key("The code page of a CSV file that is not Unicode: gbk, cp1250.")
    ignore: f.Names = key(
        "Headers of columns that have no bearing on the evaluation.",
        label="Columns to ignore",
        example="Test date",
    )
