"""One workspace as the pages see it. It knows nothing of HTTP."""

import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal, get_args

from pydantic import BaseModel

from rfreport.api import assemble_document, evaluate, for_rule_set, load
from rfreport.common.files import fingerprint_of
from rfreport.errors import InputError
from rfreport.pipeline.options import options_of
from rfreport.spec.table_explanation import table_reports_of
from rfreport.workbench.confined_files import (
    ConfinedFileReader,
    RequestRefused,
    page_path,
    without_root,
)
from rfreport.workbench.merging import Side
from rfreport.workbench.page_templates import render_template
from rfreport.workbench.product_status import ProductStatus, StatusCache, is_text
from rfreport.workbench.saving import EditConflict, TextFiles
from rfreport.workbench.spec_changes import TABLE_SUFFIXES
from rfreport.workbench.spec_outline import radios_of

_PAGE_PARTS = ("status", "tabs", "trouble", "notes", "tables", "notice")


class EditorState(BaseModel):
    """What an open page sends after each key, and whenever a file changes."""

    file: str | None = None  # in its editor; none while it shows the tables
    base: str | None = None  # the saved text that `text` was typed from; none at first
    text: str = ""
    stamp: str = ""  # of the exhibit that it shows
    remedy: Literal["utf-8", "again"] | None = None


class Editor:
    """Saves what is typed, and gives the page its status, its exhibit and its downloads."""

    def __init__(self, root: Path) -> None:
        self.root, self.texts, self.statuses = root, TextFiles(root), StatusCache(root)
        self.lock = threading.Lock()  # held by whoever uses the two above
        self._converting = threading.Lock()

    def _editable_path(self, spec: str, file: str) -> Path:
        """Resolve the file that the page names, and refuse one that is not this product's text."""
        path = self.root / file
        in_specs = path.is_relative_to(self.root / "specs") and ".." not in path.parts
        if not (is_text(path) and (in_specs or path in self.statuses.status_of(spec).inputs)):
            raise RequestRefused("This is not one of the product's specs or tables.")
        return path

    def _save(self, spec: str, file: str, state: EditorState) -> str:
        """Save the page's text if it has changed, and return the file's text as it now is."""
        path = self._editable_path(spec, file)
        if state.remedy == "again":
            self.texts.save_again(path, state.text)
        elif state.base not in (None, state.text):
            return self.texts.save(path, state.base or "", state.text, state.remedy == "utf-8")
        return self.texts.read(path)

    def _line_marks(self, status: ProductStatus, file: str | None) -> Iterator[dict[str, object]]:
        """Give the marks for the editor's margin.

        A note on a table is marked in the spec too, at the line that names the table.
        """
        named_at = {
            page_path(self.root, radio.table): name.place
            for radio in radios_of(Path(status.product.spec), ConfinedFileReader(self.root))
            if radio.table and (name := radio.table_key("file"))
        }
        for note in status.notes:
            place = note.place if note.place.file == file else named_at.get(note.place.file)
            if place and page_path(self.root, self.root / place.file) == file:
                yield {"line": place.line, "kind": note.kind, "message": note.message}

    def _render_parts(
        self, status: ProductStatus, state: EditorState, trouble: RequestRefused | None
    ) -> dict[str, str]:
        """Render each part of the product's page that changes as the user types."""
        spec, wants_tables = Path(status.product.spec), state.file is None
        values = {
            "status": status,
            "spec": page_path(self.root, spec),
            "file": state.file,
            "page_path": lambda path: page_path(self.root, path),
            "texts": [page_path(self.root, path) for path in status.texts],
            "radios": radios_of(spec, ConfinedFileReader(self.root)) if wants_tables else [],
            "suffixes": TABLE_SUFFIXES,
            "tables": table_reports_of(spec, ConfinedFileReader(self.root)) if wants_tables else [],
            "undone": list(self.texts.lost_edits(status.texts)),
            "trouble": trouble,
            "clashes": trouble.merged.clashes if isinstance(trouble, EditConflict) else [],
        }
        return {
            name: render_template(f"parts/{name}.html", **values).strip() for name in _PAGE_PARTS
        }

    def synchronise(self, spec: str, state: EditorState) -> dict[str, Any]:
        """Save what was typed, and give all that the page shows of the files as they now are."""
        self.statuses.find_product(spec)
        reply: dict[str, Any] = {}
        trouble: RequestRefused | None = None
        try:
            if state.file is not None:
                reply["text"] = self._save(spec, state.file, state)
        except EditConflict as clash:
            choices = {side: clash.merged.text(side) for side in get_args(Side)}
            trouble, reply = clash, {"theirs": clash.on_disk, "choices": choices}
        except RequestRefused as refusal:
            trouble = refusal
        except OSError as error:
            trouble = RequestRefused(f"The file cannot be written: {error.strerror}.")
        status = self.statuses.status_of(spec)
        # Beside text that is not in the file, the file's exhibit would mislead.
        exhibit = None if trouble else status.exhibit
        stamp = fingerprint_of(exhibit.encode()) if exhibit else ""
        return reply | {
            "title": status.title,
            "parts": self._render_parts(status, state, trouble),
            "marks": [] if trouble else list(self._line_marks(status, state.file)),
            "stamp": stamp,
            "exhibit": None if stamp == state.stamp else exhibit,
        }

    def document(self, spec: str, kind: str, rules: str | None) -> tuple[str, bytes]:
        """Make the name and the bytes of a file that `snakemake all` would write."""
        product, fault = self.statuses.find_product(spec)
        try:
            if fault:
                raise InputError([fault])
            result = evaluate(load(product.spec, ConfinedFileReader(self.root)))
            if kind not in ("pdf", "docx") or rules not in (None, *result.inputs.rules):
                raise RequestRefused("This product has no such file.")
            engine = options_of(self.root, files=ConfinedFileReader(self.root)).engine
            with self._converting:
                part = for_rule_set(result, rules) if rules else result
                data = assemble_document(part, kind, engine=engine).data
        except InputError as error:
            raise RequestRefused(without_root(self.root, str(error))) from None
        return product.output(f"{rules}.{kind}" if rules else kind).name, data
