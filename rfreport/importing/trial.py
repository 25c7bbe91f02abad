"""Tries a draft's files on the spec reader, without writing them."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from rfreport.errors import InputError, Problem
from rfreport.inputs import Mode, Spec
from rfreport.spec.context import LoadContext
from rfreport.spec.file_reader import FileReader
from rfreport.spec.loading import read_spec
from rfreport.tables.table_report import TableReport


class _FilesInMemory(FileReader):
    def __init__(self, texts: Mapping[str, str]) -> None:
        super().__init__()
        self._texts = texts

    def _fetch(self, path: Path, most_bytes: int) -> bytes:
        return self._texts[path.name].encode()[:most_bytes]


class Trial(NamedTuple):
    spec: Spec | None
    tables: list[TableReport]
    problems: list[Problem]

    @property
    def modes(self) -> list[Mode]:
        return self.spec.modes if self.spec else []

    def gives(self, key: str) -> bool:
        """Tell whether every row of the tables has its own value for a mode's key."""
        rows = [row for table in self.tables for row in table.rows]
        return bool(rows) and all(key in row.values for row in rows)


def try_spec(file: str, texts: Mapping[str, str]) -> Trial:
    """Load the spec `file`, where `texts` holds it and its tables by their names."""
    context = LoadContext(files=_FilesInMemory(texts), workspace=Path())
    try:
        return Trial(read_spec(Path(file), context), context.table_reports, [])
    except InputError as error:
        return Trial(None, context.table_reports, error.problems)


def try_radio(radio: Mapping[str, Any], tables: Mapping[str, str], **spec_keys: Any) -> Trial:
    """Load one radio in a stand-in product. `tables` holds its files by their names."""
    spec = {"product": "Trial", **spec_keys, "radios": [radio]}
    return try_spec("trial.yaml", {**tables, "trial.yaml": json.dumps(spec, ensure_ascii=False)})
