"""What the table reader is asked to read."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from rfreport.common.nodes import Text
from rfreport.errors import Place
from rfreport.inputs import SpanMhz


class CellRange(NamedTuple):
    """A rectangle of cells, such as A3:F20."""

    rows: range  # by their numbers
    columns: range  # from 0


class TableRequest(NamedTuple):
    """A table's file, the user's directions for reading it, and what is known of its radio."""

    path: Path
    data: bytes
    file_place: Place  # where the file was named
    sheet_place: Place  # where the sheets are, or should be, named
    encoding: str | None = None
    sheets: Sequence[str] = ()  # if none, the reader chooses
    cell_range: CellRange | None = None
    column_roles: Mapping[str, Text] = {}  # by header: {"Pavg": "power in dBm"}
    ignored_headers: Sequence[str] = ()
    radio_name: str = ""  # may name the technology, and names the rows that have no label
    radio_has_band: bool = False  # then a row needs no frequency
    radio_bands_mhz: Sequence[SpanMhz] = ()
    radio_has_separation: bool = False
