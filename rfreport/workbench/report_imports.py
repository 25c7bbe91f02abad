"""Imports a dropped report, and remembers pictures of its pages. The report itself is not kept."""

from itertools import count
from pathlib import Path
from typing import NamedTuple

from rfreport.errors import InputError
from rfreport.importing.command import parse_pages, save_draft
from rfreport.importing.isolation import draw_pages, import_document
from rfreport.importing.records import Draft
from rfreport.workbench.confined_files import RequestRefused, is_inside
from rfreport.workbench.file_names import safe_stem

_MOST_PICTURES = 40
_MOST_REPORTS = 10


class ImportedReport(NamedTuple):
    """What the page shows to check a draft against its report."""

    name: str
    draft: Draft
    pictures: dict[int, bytes]  # a PNG for each page's number
    no_picture: str  # why a page has none


def _unused_stem(folder: Path, stem: str) -> str:
    """Number the stem until no file starts with it, since the draft's tables will too."""
    used = [path.name.lower() for path in folder.glob("*")]
    stems = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    return next(
        name
        for name in stems
        if not any(file.startswith((f"{name}.", f"{name}-")) for file in used)
    )


class ReportImports:
    """The latest imports by their spec's path, for as long as the workbench runs."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.reports: dict[Path, ImportedReport] = {}
        self.progress = ""  # of the import that is running

    def _note_progress(self, task: str, done: int, total: int) -> None:
        self.progress = f"{task}: {done + 1} of {total}"

    def _pictures(self, data: bytes, name: str, draft: Draft) -> tuple[dict[int, bytes], str]:
        if b"%PDF-" not in data[:1024]:
            return {}, "Only the pages of a PDF can be shown."
        pages = sorted({page for table in draft.tables for page in table.pages})[:_MOST_PICTURES]
        try:
            pictures = draw_pages(data, name, pages, self._note_progress)
        except InputError:
            return {}, "The pages of this PDF could not be drawn."
        return pictures, f"Only {_MOST_PICTURES} pages are shown."

    def run(self, data: bytes, name: str, pages: str) -> Path:
        """Write a draft spec with its tables into specs/, and return the spec's path."""
        folder = self.root / "specs"
        if not is_inside(self.root, folder):
            raise RequestRefused("The folder specs is outside the workspace.")
        try:
            numbers = parse_pages(pages) if pages.strip() else None
        except ValueError as error:
            raise RequestRefused(f"{error}.") from None
        stem = _unused_stem(folder, safe_stem(Path(name).stem, "imported")[:45].strip("-"))
        try:
            draft = import_document(
                data, name, pages=numbers, spec_file=f"{stem}.yaml", progress=self._note_progress
            )
            report = ImportedReport(name, draft, *self._pictures(data, name, draft))
            save_draft(draft, folder)
        except InputError as error:
            reasons = "; ".join(problem.message for problem in error.problems)
            raise RequestRefused(f"{name} was not imported: {reasons}.") from None
        finally:
            self.progress = ""
        self.reports = dict([*self.reports.items(), (folder / draft.file, report)][-_MOST_REPORTS:])
        return folder / draft.file
