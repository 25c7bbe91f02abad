"""Each product's current verdict, notes and exhibit."""

import logging
import os
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import starmap
from pathlib import Path
from typing import NamedTuple

from rfreport.api import evaluate, load
from rfreport.common.files import fingerprint
from rfreport.common.nodes import Map, Seq
from rfreport.errors import InputError, Place, Problem
from rfreport.pipeline import products
from rfreport.render.exhibit import render_exhibit
from rfreport.render.template_files import TemplateFiles
from rfreport.result import Option, Result
from rfreport.spec.table_cache import TableCache
from rfreport.spec.table_explanation import table_reports_of
from rfreport.tables.table_report import TableReport
from rfreport.workbench.confined_files import (
    ConfinedFileReader,
    RequestRefused,
    is_inside,
    page_path,
    without_root,
)
from rfreport.workbench.form_fields import field_at, parse_path
from rfreport.workbench.pending_choices import pending_choices
from rfreport.workbench.spec_outline import product_text, radio_names_in, tree_of
from rfreport.workbench.written_keys import Written
from rfreport.workspace import TEMPLATES

_KEPT_EXHIBITS = 4


def is_text(path: Path) -> bool:
    """Whether the page can edit this kind of file."""
    return path.suffix.lower() in (".yaml", ".yml", ".csv", ".tsv", ".txt")


def is_table(path: Path) -> bool:
    return path.suffix.lower() not in (".yaml", ".yml")


class PageNote(NamedTuple):
    """An error or a finding, as the page shows it."""

    kind: str  # error, todo (an error that the page can fix), question, warning, answered or note
    place: Place
    message: str
    id: str | None = None
    answer: str | None = None
    options: tuple[Option, ...] = ()
    refusal: str | None = None  # why the answer leaves the question open
    is_blank: bool = False  # the error is only that a key has not been filled in
    code: str = ""  # of a finding

    @property
    def is_about_item(self) -> bool:
        """Whether it concerns a list of sections or one of them, and not a single field."""
        form_field = field_at(parse_path(self.place.field))
        return bool(form_field and form_field.control == "list")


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
    model: str = ""
    fcc_id: str = ""
    radio_names: list[str] = field(default_factory=list)
    state: str = "error"
    notes: list[PageNote] = field(default_factory=list)
    outcomes: list[RuleSetOutcome] = field(default_factory=list)
    spare_db: float | None = None
    exhibit: str | None = None
    inputs: list[Path] = field(default_factory=list)
    seen: dict[str, str | None] = field(default_factory=dict)  # with the templates
    result: Result | None = None  # kept only for the products that were last opened

    def of_kind(self, *kinds: str) -> list[PageNote]:
        return [note for note in self.notes if note.kind in kinds]

    @property
    def label(self) -> str:
        """The state to show: "unfinished" if all that is wrong is blanks and open choices."""
        is_unfinished = all(note.is_blank for note in self.of_kind("error"))
        return "unfinished" if self.state == "error" and is_unfinished else self.state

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
        yield PageNote(
            kind,
            place,
            message,
            finding.id,
            finding.answer,
            finding.options,
            finding.refusal,
            code=finding.code,
        )


def _is_blank(tree: Map, place: Place) -> bool:
    """Whether the place is a key of the spec that is absent or empty."""
    key_path = parse_path(place.field)
    if not tree or is_table(Path(place.file)) or not field_at(key_path):
        return False
    if key_path[0] == "simultaneous" and isinstance(groups := tree.get("simultaneous"), Seq):
        # One that is still being ticked has fewer than two radios.
        return not groups or any(isinstance(group, Seq) and len(group) < 2 for group in groups)
    parent = Written(tree).at(key_path[:-1])
    node = parent.children().get(key_path[-1], Written()).node
    is_empty = node is None or (isinstance(node, str) and not node.strip())
    return is_empty and isinstance(parent.node, Map | Seq)


def _error_notes(
    root: Path, spec: Path, problems: list[Problem], table_cache: TableCache | None
) -> Iterator[PageNote]:
    """Turn errors into notes. One that a choice on the page would fix is reworded as a task."""
    choices = dict(pending_choices(root, spec, table_cache))
    tree = tree_of(spec, ConfinedFileReader(root))
    for problem in problems:
        if problem.place in choices:
            yield PageNote("todo", problem.place, choices.pop(problem.place))
        else:
            yield PageNote("error", *problem, is_blank=_is_blank(tree, problem.place))


def _take_result(status: ProductStatus, result: Result) -> None:
    """Fill in the status of a product that could be evaluated."""
    product, status.state = result.inputs.product, result.verdict
    status.title, status.model = product.name, product.model or ""
    status.fcc_id = product.fcc_id or ""
    status.radio_names = [radio.name for radio in result.inputs.radios]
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
    root: Path,
    product: products.ProductFiles,
    name_problem: Problem | None,
    with_exhibit: bool,
    table_cache: TableCache | None,
) -> ProductStatus:
    """Load, evaluate and perhaps render a product. Any error becomes a note."""
    status, files = ProductStatus(product, product.name), ConfinedFileReader(root)
    was_loaded = False
    try:
        if name_problem:
            raise InputError([name_problem])
        spec, was_loaded = load(product.spec, files, table_cache), True
        result = evaluate(spec)
        templates = TemplateFiles(result.workspace)
        status.exhibit = render_exhibit(result, templates) if with_exhibit else None
    except InputError as error:
        status.notes = list(_error_notes(root, Path(product.spec), error.problems, table_cache))
        # An error in the spec or a table stays until one of the files that were read changes.
        status.seen = {} if was_loaded or files.was_refused else files.seen
    except Exception as error:  # one product must not take the whole list with it
        logging.getLogger(__name__).exception("%s could not be evaluated", product.spec)
        message = f"rfreport failed on this spec ({error!r}); the terminal has the details"
        status.notes = [PageNote("error", Place(product.spec), message)]
    else:
        _take_result(status, result)
        status.seen = files.seen | templates.seen
        status.result = result if with_exhibit else None
    status.inputs = list(map(Path, files.seen))
    names = {file: page_path(root, file) for file in {note.place.file for note in status.notes}}
    status.notes = [
        note._replace(
            place=note.place._replace(file=names[note.place.file]),
            message=without_root(root, note.message),
        )
        for note in status.notes
    ]
    return status


def _is_own_template(name: str) -> bool:
    """Whether a file is one of the package's. This goes by its name: resolving links is slow."""
    return os.path.normpath(name) == name and name.startswith(f"{TEMPLATES}{os.sep}")


class StatusCache:
    """Evaluates a product again only when a file that it read has changed."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._statuses: dict[products.ProductFiles, ProductStatus] = {}
        self._table_cache = TableCache()  # of the product that was last evaluated for its page

    def _products(self) -> dict[products.ProductFiles, Problem | None]:
        """Find the products in specs/, leaving out any that a link puts outside the workspace."""
        specs = self.root / "specs"
        found = products.in_folder(str(specs), "build") if is_inside(self.root, specs) else {}
        return {
            product: name_problem
            for product, name_problem in found.items()
            if is_inside(self.root, Path(product.spec).parent)
        }

    def _is_unchanged(self, name: str, old_fingerprint: str | None) -> bool:
        # Most names are of templates that were looked for in vain, and need no resolving.
        if old_fingerprint is None and not os.path.lexists(name):
            return True
        may_be_read = _is_own_template(name) or is_inside(self.root, name)
        return may_be_read and fingerprint(name) == old_fingerprint

    def _is_current(self, status: ProductStatus) -> bool:
        """Whether every file that the product read is unchanged."""
        return bool(status.seen) and all(starmap(self._is_unchanged, status.seen.items()))

    def _status(
        self, product: products.ProductFiles, name_problem: Problem | None, with_exhibit: bool
    ) -> ProductStatus:
        """Give the cached status if it is still valid, or else evaluate the product."""
        old = self._statuses.get(product)
        is_enough = old and (old.result or old.state == "error" or not with_exhibit)
        if old and is_enough and not name_problem and self._is_current(old):
            return old
        if with_exhibit:
            self._forget_exhibits()
        self._statuses.pop(product, None)  # so that the latest comes last
        table_cache = self._table_cache if with_exhibit else None
        new = self._statuses[product] = _evaluate_product(
            self.root, product, name_problem, with_exhibit, table_cache
        )
        if new.state == "error":
            # The old title keeps the heading still while a line is half typed.
            tree = tree_of(Path(product.spec), ConfinedFileReader(self.root))
            new.title = product_text(tree, "name") or (old or new).title
            new.model, new.fcc_id = product_text(tree, "model"), product_text(tree, "fcc_id")
            new.radio_names = radio_names_in(tree.get("radios"))
        return new

    def _forget_exhibits(self) -> None:
        """Free the exhibits of all but the few products that were last evaluated for a page."""
        opened = [product for product, status in self._statuses.items() if status.result]
        for product in opened[:-_KEPT_EXHIBITS]:
            self._statuses[product] = replace(self._statuses[product], result=None, exhibit=None)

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

    def table_reports(self, spec: Path) -> list[TableReport]:
        """Report on how each of a product's tables is read."""
        return table_reports_of(spec, ConfinedFileReader(self.root), self._table_cache)

    def status_of(self, spec: str) -> ProductStatus:
        return self._status(*self.find_product(spec), with_exhibit=True)
