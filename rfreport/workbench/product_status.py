"""Each product's current verdict, notes and exhibit."""

import logging
import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from rfreport.api import evaluate, load
from rfreport.common.files import fingerprint
from rfreport.errors import InputError, Place, Problem
from rfreport.pipeline import products
from rfreport.render.exhibit import render_exhibit
from rfreport.render.template_files import TemplateFiles
from rfreport.result import Result
from rfreport.workbench.confined_files import (
    ConfinedFileReader,
    RequestRefused,
    is_inside,
    page_path,
    without_root,
)
from rfreport.workbench.pending_choices import pending_choices
from rfreport.workbench.spec_outline import title_of
from rfreport.workspace import TEMPLATES


def is_text(path: Path) -> bool:
    """Whether the page can edit this kind of file."""
    return path.suffix.lower() in (".yaml", ".yml", ".csv", ".tsv", ".txt")


class PageNote(NamedTuple):
    """An error or a finding, as the page shows it."""

    kind: str  # error, todo (an error that the page can fix), question, warning, answered or note
    place: Place
    message: str
    id: str | None = None
    answer: str | None = None


class RuleSetOutcome(NamedTuple):
    """The verdict under one rule set."""

    rules: str
    verdict: str
    conclusion: str


@dataclass
class ProductStatus:
    """What the page shows of one product. With an error it has no outcomes and no exhibit."""

    product: products.ProductFiles
    title: str
    state: str = "error"
    notes: list[PageNote] = field(default_factory=list)
    outcomes: list[RuleSetOutcome] = field(default_factory=list)
    spare_db: float | None = None
    exhibit: str | None = None
    inputs: list[Path] = field(default_factory=list)
    seen: dict[str, str | None] = field(default_factory=dict)  # with the templates

    def of_kind(self, *kinds: str) -> list[PageNote]:
        return [note for note in self.notes if note.kind in kinds]

    @property
    def label(self) -> str:
        """The state to show: "unfinished" if the only errors are choices still to be made."""
        return "unfinished" if self.state == "error" and not self.of_kind("error") else self.state

    @property
    def texts(self) -> list[Path]:
        """The spec, and those of its includes and tables that can be typed in."""
        others = (path for path in self.inputs if is_text(path) and os.path.lexists(path))
        return list(dict.fromkeys([Path(self.product.spec), *others]))


def _finding_notes(result: Result) -> Iterator[PageNote]:
    # A question's own text lacks the lines to paste, which the page writes itself.
    question_texts = {question.id: question.text for question in result.questions}
    for finding in result.findings:
        kind = "question" if finding.open else "answered" if finding.answer else finding.severity
        place = Place(finding.file, finding.line, finding.field)
        message = question_texts.get(finding.id or "", finding.message)
        yield PageNote(kind, place, message, finding.id, finding.answer)


def _error_notes(root: Path, spec: Path, problems: list[Problem]) -> Iterator[PageNote]:
    """Turn errors into notes. One that a choice on the page would fix is reworded as a task."""
    choices = dict(pending_choices(root, spec))
    for problem in problems:
        if problem.place in choices:
            yield PageNote("todo", problem.place, choices.pop(problem.place))
        else:
            yield PageNote("error", problem.place, problem.message)


def _take_result(status: ProductStatus, result: Result) -> None:
    """Fill in the status of a product that could be evaluated."""
    status.title, status.state = result.inputs.product.name, result.verdict
    status.notes = list(_finding_notes(result))
    status.outcomes = [
        RuleSetOutcome(assessment.rules, assessment.verdict, assessment.conclusion)
        for assessment in result.assessments
    ]
    spares_db = [assessment.spare_db for assessment in result.assessments]
    known_db = [spare_db for spare_db in spares_db if spare_db is not None]
    # A rule set without a figure may be the worst one.
    status.spare_db = min(known_db) if len(known_db) == len(spares_db) else None


def _evaluate_product(
    root: Path, product: products.ProductFiles, name_problem: Problem | None, with_exhibit: bool
) -> ProductStatus:
    """Load, evaluate and perhaps render a product. Any error becomes a note."""
    status, files = ProductStatus(product, product.name), ConfinedFileReader(root)
    try:
        if name_problem:
            raise InputError([name_problem])
        result = evaluate(load(product.spec, files))
        templates = TemplateFiles(result.workspace)
        status.exhibit = render_exhibit(result, templates) if with_exhibit else None
    except InputError as error:
        status.notes = list(_error_notes(root, Path(product.spec), error.problems))
    except Exception as error:  # one product must not take the whole list with it
        logging.getLogger(__name__).exception("%s could not be evaluated", product.spec)
        message = f"rfreport failed on this spec ({error!r}); the terminal has the details"
        status.notes = [PageNote("error", Place(product.spec), message)]
    else:
        _take_result(status, result)
        status.seen = files.seen | templates.seen
    status.inputs = list(map(Path, files.seen))
    status.notes = [
        note._replace(
            place=note.place._replace(file=page_path(root, note.place.file)),
            message=without_root(root, note.message),
        )
        for note in status.notes
    ]
    return status


class StatusCache:
    """Evaluates a product again only when a file that it read has changed."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._statuses: dict[products.ProductFiles, ProductStatus] = {}

    def _products(self) -> dict[products.ProductFiles, Problem | None]:
        """Find the products in specs/, leaving out any that a link puts outside the workspace."""
        specs = self.root / "specs"
        found = products.in_folder(str(specs), "build") if is_inside(self.root, specs) else {}
        return {
            product: name_problem
            for product, name_problem in found.items()
            if is_inside(self.root, Path(product.spec).parent)
        }

    def _is_current(self, status: ProductStatus) -> bool:
        """Whether the product had no error, and every file that it read is unchanged."""
        return status.state != "error" and all(
            (is_inside(self.root, name) or is_inside(TEMPLATES, name)) and fingerprint(name) == old
            for name, old in status.seen.items()
        )

    def _status(
        self, product: products.ProductFiles, name_problem: Problem | None, with_exhibit: bool
    ) -> ProductStatus:
        """Give the cached status if it is still valid, or else evaluate the product."""
        old = self._statuses.get(product)
        if old and not name_problem and (old.exhibit or not with_exhibit) and self._is_current(old):
            return old
        new = self._statuses[product] = _evaluate_product(
            self.root, product, name_problem, with_exhibit
        )
        if new.state == "error":
            # The old title keeps the heading still while a line is half typed.
            written = title_of(Path(product.spec), ConfinedFileReader(self.root))
            new.title = written or (old or new).title
        return new

    def all_statuses(self) -> list[ProductStatus]:
        return [
            self._status(product, name_problem, with_exhibit=False)
            for product, name_problem in self._products().items()
        ]

    def find_product(self, spec: str) -> tuple[products.ProductFiles, Problem | None]:
        """Find the product of a spec, and any problem with its name.

        A spec that has just been deleted is still a product to the page that has it open.
        """
        path = self.root / spec
        for product, name_problem in self._products().items():
            if Path(product.spec) == path:
                return product, name_problem
        specs = self.root / "specs"
        is_spec = path.is_relative_to(specs) and path.suffix.lower() in (".yaml", ".yml")
        if is_spec and ".." not in path.parts and spec.isprintable() and not os.path.lexists(path):
            name = path.relative_to(specs).with_suffix("").as_posix()
            return products.ProductFiles(name, str(path), "build"), None
        raise RequestRefused("There is no such product in this workspace.")

    def status_of(self, spec: str) -> ProductStatus:
        return self._status(*self.find_product(spec), with_exhibit=True)
