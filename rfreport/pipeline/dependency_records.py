"""Each step's record of what it read, which tells whether the step is out of date.

What a step depends on is known only once it has run: the files that a spec includes, the templates
that a page looked for. Contents are compared, not times, so a file that is restored with an old
date is noticed too.
"""

import json
from collections.abc import Iterator
from functools import cache
from importlib.metadata import distributions
from pathlib import Path
from typing import Any

from rfreport.common.files import fingerprint, fingerprint_of, write_whole
from rfreport.pipeline.steps import StepResult
from rfreport.workspace import PACKAGE, SNAKEFILE

FOLDER = ".snakemake/rfreport"
_WRITERS = ("weasyprint", "plutoprint", "python-docx")
# Templates count step by step, and the rest of these reach no exhibit.
_NOT_CODE = {"__pycache__", "bundled", "starter", "workbench"}


def _code() -> str:
    """Snakemake does not watch imported code, and a corrected formula must reach every PDF."""
    inside = (path for path in PACKAGE.rglob("*") if path.is_file())
    files = sorted(f for f in inside if _NOT_CODE.isdisjoint(f.relative_to(PACKAGE).parts))
    versions = [each.version for name in _WRITERS for each in distributions(name=name)]
    parts = [Path.cwd(), PACKAGE, *versions, *(fingerprint(str(f)) for f in (SNAKEFILE, *files))]
    return fingerprint_of(repr(parts).encode())


def _record(path: Path) -> dict[str, Any]:
    try:
        record: dict[str, Any] = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return {}
    return record


def recorded(folder: str) -> Iterator[tuple[str, str]]:
    """The files that steps wrote in this folder, with any release, and their fingerprints."""
    for path in Path(FOLDER).rglob("*.record"):
        name = path.relative_to(FOLDER).with_suffix("").as_posix()
        if was := _record(path).get("done", {}).get("read", {}).get(str(Path(folder, name))):
            yield name, was


class Ledger:
    def __init__(self) -> None:
        self._code = _code()
        self.fingerprint = cache(fingerprint)

    def path(self, output: str) -> Path:
        """Of the record for a file of build/, named from there. It is the rule's log."""
        return Path(FOLDER, f"{output}.record")

    def read(self, output: str, about: str) -> StepResult | None:
        """What the step told when it last ran for this subject, with this code."""
        record = _record(self.path(output))
        done: StepResult | None = (
            record.get("done") if record.get("key") == [self._code, about] else None
        )
        return done

    def holds(self, done: StepResult | None) -> bool:
        if done is None or "errors" in done:
            return False
        return all(self.fingerprint(name) == was for name, was in done.get("read", {}).items())

    def write(self, output: str, about: str, done: StepResult) -> None:
        record = {"key": [self._code, about], "done": done}
        write_whole(self.path(output), json.dumps(record).encode())
