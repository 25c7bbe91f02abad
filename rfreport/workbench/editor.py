"""One workspace as the pages see it. It knows nothing of HTTP."""

import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal, get_args

from pydantic import BaseModel

from rfreport.api import Document, assemble_document, for_rule_set
from rfreport.common.files import fingerprint_of
from rfreport.errors import InputError
from rfreport.pipeline.options import options_of
from rfreport.pipeline.products import ProductFiles
from rfreport.result import Result
from rfreport.workbench.confined_files import (
    ConfinedFileReader,
    RequestRefused,
    page_path,
    without_root,
)
from rfreport.workbench.form_edits import FormEdit, SpecWriter, apply_edit
from rfreport.workbench.form_view import FormBuilder
from rfreport.workbench.merging import Side
from rfreport.workbench.page_templates import render_template
from rfreport.workbench.product_status import ProductStatus, StatusCache, is_table, is_text
from rfreport.workbench.report_imports import ReportImports
from rfreport.workbench.saving import EditConflict, TextFiles
from rfreport.workbench.spec_changes import TABLE_SUFFIXES
from rfreport.workbench.spec_outline import radios_of
from rfreport.workbench.written_keys import read_written

_PAGE_PARTS = ("status", "tabs", "trouble", "notes", "tables", "notice", "form")


class EditorState(BaseModel):
    """What an open page sends after each key, and whenever a file changes."""

    view: Literal["form", "edit", "tables", "compare"] = "edit"
    file: str | None = None  # in its form or its editor; none in the other views
    base: str | None = None  # the saved text that `text` was typed from; none at first
    text: str = ""
    stamp: str = ""  # of the exhibit that it shows
    remedy: Literal["utf-8", "again"] | None = None
    edit: FormEdit | None = None  # to make in `text`
    is_followed: bool = False  # by another edit at once, so this one need not be evaluated
    shown: list[str] = []  # the form's fields that the user asked for


class Editor:
    """Saves what is typed, and gives the page its status, its exhibit and its downloads."""

    def __init__(self, root: Path) -> None:
        self.root, self.texts, self.statuses = root, TextFiles(root), StatusCache(root)
        self.lock = threading.Lock()  # held by whoever uses the two above
        self._converting = threading.Lock()
        self.imports = ReportImports(root)

    def editable_path(self, spec: str, file: str) -> Path:
        """Resolve the file that the page names, and refuse one that is not this product's text."""
        path = self.root / file
        in_specs = path.is_relative_to(self.root / "specs") and ".." not in path.parts
        if not (is_text(path) and (in_specs or path in self.statuses.status_of(spec).inputs)):
            raise RequestRefused("This is not one of the product's specs or tables.")
        return path

    def _save(self, spec: str, file: str, state: EditorState) -> str:
        """Save the page's text if it has changed, and return the file's text as it now is."""
        path = self.editable_path(spec, file)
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
            if page_path(self.root, name.place.file) == file
        }
        for note in status.notes:
            place = note.place if note.place.file == file else named_at.get(note.place.file)
            if place:
                yield {"line": place.line, "kind": note.kind, "message": note.message}

    def _is_base_table(self, status: ProductStatus, table: Path) -> bool:
        """Whether a file that the product extends reads this table too."""
        bases = (path for path in status.texts[1:] if not is_table(path))
        return any(
            radio.table == table
            for base in bases
            for radio in radios_of(base, ConfinedFileReader(self.root))
        )

    def _form_values(self, status: ProductStatus, state: EditorState, text: str) -> dict[str, Any]:
        """Give the form of the page's file; or no form, if its text is not YAML."""
        if state.view != "form" or state.file is None or is_table(Path(state.file)):
            return {"form": None}
        path = self.root / state.file
        try:
            written = read_written(self.root, path, text)
        except InputError:
            return {"form": None}
        errors = [note for note in status.of_kind("error") if not is_table(Path(note.place.file))]
        if path != Path(status.product.spec):
            errors = [note for note in errors if note.place.file == state.file]
        return {
            "form": FormBuilder(self.root, errors, state.shown).form(written),
            "radio_names": SpecWriter(self.root, path, text).radio_names(),
        }

    def _render_parts(
        self, status: ProductStatus, state: EditorState, trouble: RequestRefused | None, text: str
    ) -> dict[str, str]:
        """Render each part of the product's page that changes as the user types."""
        spec, wants_tables = (
            Path(status.product.spec),
            state.file is None and state.view != "compare",
        )
        has_table_open = state.file is not None and is_table(Path(state.file))
        values = {
            **self._form_values(status, state, text),
            "view": "tables" if wants_tables else state.view,
            "is_imported": spec in self.imports.reports,
            "status": status,
            "spec": page_path(self.root, spec),
            "file": state.file,
            "page_path": lambda path: page_path(self.root, path),
            "texts": [page_path(self.root, path) for path in status.texts],
            "radios": radios_of(spec, ConfinedFileReader(self.root)) if wants_tables else [],
            "is_shared_table": has_table_open
            and self._is_base_table(status, self.root / str(state.file)),
            "suffixes": TABLE_SUFFIXES,
            "tables": self.statuses.table_reports(spec) if wants_tables else [],
            "undone": list(self.texts.lost_edits(status.texts)),
            "trouble": trouble,
            "clashes": trouble.merged.clashes if isinstance(trouble, EditConflict) else [],
        }
        return {
            name: render_template(f"parts/{name}.html", **values).strip() for name in _PAGE_PARTS
        }

    def _apply(
        self, spec: str, file: str, state: EditorState
    ) -> tuple[dict[str, Any], RequestRefused | None]:
        """Make the form's edit and save the text. Give the texts for the page, and any refusal."""
        reply: dict[str, Any] = {}
        try:
            if state.edit:
                path = self.editable_path(spec, file)
                state.text = reply["edited"] = apply_edit(self.root, path, state.text, state.edit)
            return reply | {"text": self._save(spec, file, state)}, None
        except EditConflict as clash:
            choices = {side: clash.merged.text(side) for side in get_args(Side)}
            return reply | {"theirs": clash.on_disk, "choices": choices}, clash
        except RequestRefused as refusal:
            if state.edit and "edited" not in reply:
                refusal.remedy = "discard"
            return reply, refusal
        except OSError as error:
            return reply, RequestRefused(f"The file cannot be written: {error.strerror}.")

    def synchronise(self, spec: str, state: EditorState) -> dict[str, Any]:
        """Save what was typed, and give all that the page shows of the files as they now are."""
        self.statuses.find_product(spec)
        reply, trouble = ({}, None) if state.file is None else self._apply(spec, state.file, state)
        if state.is_followed and not trouble:
            return reply
        status = self.statuses.status_of(spec)
        # Beside text that is not in the file, the file's exhibit would mislead.
        exhibit = None if trouble else status.exhibit
        stamp = fingerprint_of(exhibit.encode()) if exhibit else ""
        wants_marks = state.view == "edit" and status.notes and not trouble
        return reply | {
            "title": status.title,
            "parts": self._render_parts(status, state, trouble, reply.get("text", state.text)),
            "marks": list(self._line_marks(status, state.file)) if wants_marks else [],
            "stamp": stamp,
            "exhibit": None if stamp == state.stamp else exhibit,
        }

    def evaluated(self, spec: str) -> tuple[ProductFiles, Result]:
        """Give a product with its Result, or refuse with its errors. It takes the lock."""
        with self.lock:
            status = self.statuses.status_of(spec)
        if not status.result:
            raise RequestRefused(
                "\n".join(f"{note.place}: {note.message}" for note in status.notes)
            )
        return status.product, status.result

    def document(self, spec: str, kind: str, rules: str | None) -> tuple[str, Document]:
        """Make a file that `snakemake all` would write, and give its name."""
        product, result = self.evaluated(spec)
        if kind not in ("pdf", "docx") or rules not in (None, *result.inputs.rules):
            raise RequestRefused("This product has no such file.")
        try:
            engine = options_of(self.root, files=ConfinedFileReader(self.root)).engine
            with self._converting:
                part = for_rule_set(result, rules) if rules else result
                document = assemble_document(part, kind, engine=engine)
        except InputError as error:
            raise RequestRefused(without_root(self.root, str(error))) from None
        return product.output(f"{rules}.{kind}" if rules else kind).name, document
