"""How each product stands at this moment: its verdict, its notes and its exhibit."""

import logging
import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from rfreport.api import evaluate
from rfreport.common.files import fingerprint
from rfreport.errors import InputError, Place, Problem
from rfreport.pipeline import products
from rfreport.render.exhibit import html_of
from rfreport.render.template_files import TemplateFiles
from rfreport.result import Result
from rfreport.spec.loading import load
from rfreport.workbench.confined import ConfinedFiles, Refusal, is_inside, shown, without_root
from rfreport.workbench.outline import title_of
from rfreport.workbench.to_do import to_do
from rfreport.workspace import TEMPLATES


def is_text(path: Path) -> bool:
    return path.suffix.lower() in (".yaml", ".yml", ".csv", ".tsv", ".txt")


class Note(NamedTuple):
    kind: str  # error, todo (an error that the page can mend), question, warning, answered or note
    place: Place
    message: str
    id: str | None = None
    answer: str | None = None


class Outcome(NamedTuple):
    rules: str
    verdict: str
    conclusion: str


@dataclass
class Standing:
    """With an error it has no outcomes, no spare power and no exhibit."""

    product: products.ProductFiles
    title: str
    state: str = "error"
    notes: list[Note] = field(default_factory=list)
    outcomes: list[Outcome] = field(default_factory=list)
    spare_db: float | None = None
    exhibit: str | None = None
    inputs: list[Path] = field(default_factory=list)
    seen: dict[str, str | None] = field(default_factory=dict)  # with the templates

    def of_kind(self, *kinds: str) -> list[Note]:
        return [note for note in self.notes if note.kind in kinds]

    @property
    def label(self) -> str:
        return "unfinished" if self.state == "error" and not self.of_kind("error") else self.state

    @property
    def texts(self) -> list[Path]:
        """The spec, and those of its includes and tables that can be typed in."""
        others = (path for path in self.inputs if is_text(path) and os.path.lexists(path))
        return list(dict.fromkeys([Path(self.product.spec), *others]))


def _findings(result: Result) -> Iterator[Note]:
    # A question's own text lacks the lines to paste, which the page writes itself.
    asked = {question.id: question.text for question in result.questions}
    for each in result.findings:
        kind = "question" if each.open else "answered" if each.answer else each.severity
        message = asked.get(each.id or "", each.message)
        yield Note(kind, Place(each.file, each.line, each.field), message, each.id, each.answer)


def _errors(root: Path, spec: Path, problems: list[Problem]) -> Iterator[Note]:
    plainer = dict(to_do(root, spec))
    for place, message in problems:
        yield Note("todo" if place in plainer else "error", place, plainer.pop(place, message))


def _judged(
    root: Path, product: products.ProductFiles, fault: Problem | None, drawn: bool
) -> Standing:
    standing, files = Standing(product, product.name), ConfinedFiles(root)
    try:
        if fault:
            raise InputError([fault])
        result = evaluate(load(product.spec, files))
        library = TemplateFiles(result.workspace)
        standing.exhibit = html_of(result, library) if drawn else None
    except InputError as error:
        standing.notes = list(_errors(root, Path(product.spec), error.problems))
    except Exception as error:  # one product must not take the whole list with it
        logging.getLogger(__name__).exception("%s could not be evaluated", product.spec)
        message = f"rfreport failed on this spec ({error!r}); the terminal has the details"
        standing.notes = [Note("error", Place(product.spec), message)]
    else:
        standing.title, standing.state = result.inputs.product.name, result.verdict
        standing.notes = list(_findings(result))
        standing.outcomes = [Outcome(a.rules, a.verdict, a.conclusion) for a in result.assessments]
        spares_db = [each.spare_db for each in result.assessments if each.spare_db is not None]
        standing.spare_db = min(spares_db) if len(spares_db) == len(result.assessments) else None
        standing.seen = files.seen | library.seen
    standing.inputs = list(map(Path, files.seen))
    standing.notes = [
        note._replace(
            place=note.place._replace(file=shown(root, note.place.file)),
            message=without_root(root, note.message),
        )
        for note in standing.notes
    ]
    return standing


class Standings:
    """A product is judged again only when the bytes of a file that it read have changed."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._kept: dict[products.ProductFiles, Standing] = {}

    def _products(self) -> dict[products.ProductFiles, Problem | None]:
        specs = self.root / "specs"
        found = products.in_folder(str(specs), "build") if is_inside(self.root, specs) else {}
        return {
            product: fault
            for product, fault in found.items()
            if is_inside(self.root, Path(product.spec).parent)
        }

    def _is_current(self, standing: Standing) -> bool:
        return standing.state != "error" and all(
            (is_inside(self.root, name) or is_inside(TEMPLATES, name)) and fingerprint(name) == old
            for name, old in standing.seen.items()
        )

    def _standing(
        self, product: products.ProductFiles, fault: Problem | None, drawn: bool
    ) -> Standing:
        old = self._kept.get(product)
        if old and not fault and (old.exhibit or not drawn) and self._is_current(old):
            return old
        new = self._kept[product] = _judged(self.root, product, fault, drawn)
        if new.state == "error":
            # The old title keeps the heading still while a line is half typed.
            written = title_of(Path(product.spec), ConfinedFiles(self.root))
            new.title = written or (old or new).title
        return new

    def every(self) -> list[Standing]:
        return [self._standing(*each, drawn=False) for each in self._products().items()]

    def named(self, spec: str) -> tuple[products.ProductFiles, Problem | None]:
        """A spec that has just been deleted is still a product to the page that has it open."""
        path = self.root / spec
        for product, fault in self._products().items():
            if Path(product.spec) == path:
                return product, fault
        specs = self.root / "specs"
        is_spec = path.is_relative_to(specs) and path.suffix.lower() in (".yaml", ".yml")
        if is_spec and ".." not in path.parts and spec.isprintable() and not os.path.lexists(path):
            name = path.relative_to(specs).with_suffix("").as_posix()
            return products.ProductFiles(name, str(path), "build"), None
        raise Refusal("There is no such product in this workspace.")

    def of(self, spec: str) -> Standing:
        return self._standing(*self.named(spec), drawn=True)
