"""What is gathered while one spec is read."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from rfreport.common.context import ReadContext
from rfreport.common.nodes import Text
from rfreport.errors import Place
from rfreport.spec.file_reader import FileReader
from rfreport.spec.table_cache import TableCache, Value
from rfreport.tables.table_report import TableReport

if TYPE_CHECKING:
    from rfreport.tables.files.table_files import OpenFiles


@dataclass
class LoadContext(ReadContext):
    """Adds the spec's files, images and tables to what all readers share."""

    files: FileReader
    workspace: Path
    images: dict[str, str] = field(default_factory=dict)  # SHA-256 to data URI
    characters: dict[str, Place] = field(default_factory=dict)  # first use of each non-ASCII
    table_files: "OpenFiles" = field(default_factory=dict)
    table_cache: TableCache | None = None
    table_reports: list[TableReport] = field(default_factory=list)  # for `rfreport table`
    reports_rows: bool = True  # whether those list each row too, which takes time

    def cached(self, step: object, inputs: object, read: Callable[[], Value]) -> Value:
        """Run a step of reading a table, by way of the cache if there is one."""
        return self.table_cache.read(step, inputs, read, self) if self.table_cache else read()

    def for_base(self, number: int) -> "LoadContext":
        """Start a context in which to read a base apart, with errors and limits of its own."""
        self.files.start_count()
        cache = self.table_cache.for_base(number) if self.table_cache else None
        return LoadContext(self.files, self.workspace, table_cache=cache, reports_rows=False)

    def note_characters(self, text: Text) -> None:
        """Remember where each special character is first used, in case no font has it."""
        for character in re.findall("[^\x00-\x7f]", text):
            self.characters.setdefault(character, text.place)
