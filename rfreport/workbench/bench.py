"""One workspace as the pages see it, with no word of HTTP."""

import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal, get_args

from pydantic import BaseModel

from rfreport.api import assemble_document, evaluate, for_rule_set
from rfreport.common.files import fingerprint_of
from rfreport.errors import InputError
from rfreport.pipeline.options import options_of
from rfreport.spec.loading import load
from rfreport.spec.table_explanation import tables_of
from rfreport.workbench.confined import ConfinedFiles, Refusal, shown, without_root
from rfreport.workbench.decisions import TABLE_SUFFIXES
from rfreport.workbench.filling import fill
from rfreport.workbench.merging import Side
from rfreport.workbench.outline import radios_of
from rfreport.workbench.product_status import Standing, Standings, is_text
from rfreport.workbench.saving import Clashing, Texts

_PARTS = ("status", "tabs", "trouble", "notes", "tables", "notice")


class Typed(BaseModel):
    """What an open page sends after each key, and whenever a file changes."""

    file: str | None = None  # in its editor; none while it shows the tables
    base: str | None = None  # the saved text that `text` was typed from; none at first
    text: str = ""
    stamp: str = ""  # of the exhibit that it shows
    remedy: Literal["utf-8", "again"] | None = None


class Bench:
    def __init__(self, root: Path) -> None:
        self.root, self.texts, self.standings = root, Texts(root), Standings(root)
        self.lock = threading.Lock()  # held by whoever uses the two above
        self._converting = threading.Lock()

    def _editable(self, spec: str, file: str) -> Path:
        path = self.root / file
        in_specs = path.is_relative_to(self.root / "specs") and ".." not in path.parts
        if not (is_text(path) and (in_specs or path in self.standings.of(spec).inputs)):
            raise Refusal("This is not one of the product's specs or tables.")
        return path

    def _saved(self, spec: str, file: str, typed: Typed) -> str:
        path = self._editable(spec, file)
        if typed.remedy == "again":
            self.texts.save_again(path, typed.text)
        elif typed.base not in (None, typed.text):
            return self.texts.save(path, typed.base or "", typed.text, typed.remedy == "utf-8")
        return self.texts.read(path)

    def _marks(self, standing: Standing, file: str | None) -> Iterator[dict[str, object]]:
        """What is said of a table is marked in the spec too, at the line that names the table."""
        named_at = {
            shown(self.root, radio.table): name.place
            for radio in radios_of(Path(standing.product.spec), ConfinedFiles(self.root))
            if radio.table and (name := radio.table_key("file"))
        }
        for note in standing.notes:
            place = note.place if note.place.file == file else named_at.get(note.place.file)
            if place and shown(self.root, self.root / place.file) == file:
                yield {"line": place.line, "kind": note.kind, "message": note.message}

    def _parts(self, standing: Standing, typed: Typed, trouble: Refusal | None) -> dict[str, str]:
        spec, wants_tables = Path(standing.product.spec), typed.file is None
        values = {
            "standing": standing,
            "spec": shown(self.root, spec),
            "file": typed.file,
            "shown": lambda path: shown(self.root, path),
            "texts": [shown(self.root, path) for path in standing.texts],
            "radios": radios_of(spec, ConfinedFiles(self.root)) if wants_tables else [],
            "suffixes": TABLE_SUFFIXES,
            "tables": tables_of(spec, ConfinedFiles(self.root)) if wants_tables else [],
            "undone": list(self.texts.undone(standing.texts)),
            "trouble": trouble,
            "clashes": trouble.merged.clashes if isinstance(trouble, Clashing) else [],
        }
        return {name: fill(f"parts/{name}.html", **values).strip() for name in _PARTS}

    def follow(self, spec: str, typed: Typed) -> dict[str, Any]:
        """Save what was typed, and give all that the page shows of the files as they now are."""
        self.standings.named(spec)
        reply: dict[str, Any] = {}
        trouble: Refusal | None = None
        try:
            if typed.file is not None:
                reply["text"] = self._saved(spec, typed.file, typed)
        except Clashing as clash:
            choices = {side: clash.merged.text(side) for side in get_args(Side)}
            trouble, reply = clash, {"theirs": clash.on_disk, "choices": choices}
        except Refusal as refusal:
            trouble = refusal
        except OSError as error:
            trouble = Refusal(f"The file cannot be written: {error.strerror}.")
        standing = self.standings.of(spec)
        # Beside text that is not in the file, the file's exhibit would mislead.
        exhibit = None if trouble else standing.exhibit
        stamp = fingerprint_of(exhibit.encode()) if exhibit else ""
        return reply | {
            "title": standing.title,
            "parts": self._parts(standing, typed, trouble),
            "marks": [] if trouble else list(self._marks(standing, typed.file)),
            "stamp": stamp,
            "exhibit": None if stamp == typed.stamp else exhibit,
        }

    def document(self, spec: str, kind: str, rules: str | None) -> tuple[str, bytes]:
        """The name and the bytes of a file that `snakemake all` would write."""
        product, fault = self.standings.named(spec)
        try:
            if fault:
                raise InputError([fault])
            result = evaluate(load(product.spec, ConfinedFiles(self.root)))
            if kind not in ("pdf", "docx") or rules not in (None, *result.inputs.rules):
                raise Refusal("This product has no such file.")
            engine = options_of(self.root, files=ConfinedFiles(self.root)).engine
            with self._converting:
                part = for_rule_set(result, rules) if rules else result
                data = assemble_document(part, kind, engine=engine).data
        except InputError as error:
            raise Refusal(without_root(self.root, str(error))) from None
        return product.output(f"{rules}.{kind}" if rules else kind).name, data
