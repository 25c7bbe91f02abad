"""Each step's record of what it read, which tells Snakemake whether the step is out of date.

What a step depends on is known only once it has run: the files that a spec includes, the templates
that a page looked for. Contents are compared, not times, so a file that is restored with an old
date is noticed too.
"""

import json
import os
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from rfreport.common.files import fingerprint, fingerprint_of, write_whole
from rfreport.pipeline.products import DESIGN
from rfreport.pipeline.steps import StepResult
from rfreport.workspace import PACKAGE, SNAKEFILE, TEMPLATES

_DOCUMENT_LIBRARIES = ("weasyprint", "plutoprint", "python-docx")
# The exhibit's templates are tracked step by step, and the rest of these reach no exhibit.
_NOT_CODE = {"__pycache__", "bundled", "starter", "workbench"}
# The design summary always uses the package's own.
_DESIGN_TEMPLATES = ("design.html", "design.css", "density-chart.html", "gain-statement.html")


def _code_files() -> Iterator[str]:
    """List the package's files that could change an exhibit, in a fixed order."""
    for parent, folders, files in os.walk(PACKAGE):
        folders[:] = sorted(set(folders) - _NOT_CODE)
        yield from (f"{parent}{os.sep}{name}" for name in sorted(files))


def _code_fingerprint() -> str:
    """Fingerprint rfreport itself, so that a corrected formula reaches every exhibit."""
    from importlib.metadata import distributions  # slow, and a build of named specs needs none

    files = [SNAKEFILE, *_code_files(), *(TEMPLATES / name for name in _DESIGN_TEMPLATES)]
    fingerprints = [fingerprint(str(path)) for path in files]
    versions = [
        library.version for name in _DOCUMENT_LIBRARIES for library in distributions(name=name)
    ]
    return fingerprint_of(repr([Path.cwd(), PACKAGE, versions, fingerprints]).encode())


def _read_record(path: Path) -> dict[str, Any]:
    try:
        record: dict[str, Any] = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return {}
    return record


class DependencyRecords:
    """One record for each file of build/. The Snakefile names it as the log of the file's rule."""

    folder = Path(".snakemake/rfreport")

    def __init__(self) -> None:
        self._code = _code_fingerprint()
        self.fingerprint = cache(fingerprint)

    def path(self, file_name: str) -> Path:
        return self.folder / f"{file_name}.record"

    def read(self, file_name: str, source: str) -> StepResult | None:
        """What the step reported when it last ran, if that was on this source and this code."""
        record = _read_record(self.path(file_name))
        return record.get("done") if record.get("key") == [self._code, source] else None

    def write(self, file_name: str, source: str, result: StepResult) -> None:
        record = {"key": [self._code, source], "done": result}
        write_whole(self.path(file_name), json.dumps(record).encode())

    def is_current(self, result: StepResult | None) -> bool:
        """Whether the step succeeded, and no file that it read or wrote has changed since."""
        if result is None or "errors" in result:
            return False
        files = result.get("read", {})
        return all(self.fingerprint(name) == recorded for name, recorded in files.items())

    def output_fingerprints(self, out: Path) -> Iterator[tuple[str, str]]:
        """Give the name and fingerprint of each file that a recorded step wrote, in any release."""
        for path in self.folder.rglob("*.record"):
            name = path.relative_to(self.folder).with_suffix("").as_posix()
            files = _read_record(path).get("done", {}).get("read", {})
            for written in (name, name.removesuffix("json") + DESIGN):
                if recorded := files.get(str(out / written)):
                    yield written, recorded
