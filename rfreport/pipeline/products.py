"""Which specs are products, and what each one's files are called."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from rfreport.errors import InputError, Place, Problem
from rfreport.pipeline.options import Options
from rfreport.workspace import workspace_of

# A step is named by how its file's name ends. Options add others, like "docx" and "eu.pdf".
STEPS = ("json", "html", "pdf")


class ProductFiles(NamedTuple):
    name: str
    spec: str
    folder: str  # of its output

    def output(self, step: str) -> Path:
        return Path(self.folder, f"{self.name}.{step}")


Found = dict[ProductFiles, Problem | None]  # each with the fault in its name, if there is one


def steps_of(options: Options, rule_sets: Iterable[str]) -> list[str]:
    """Each comes after those that it needs."""
    kinds = ("pdf", "docx") if options.docx else ("pdf",)
    parts = [f"{rules}.{kind}" for rules in rule_sets if options.split for kind in kinds]
    return [*STEPS, *kinds[1:], *parts]


def needs(step: str) -> tuple[str, ...]:
    """The steps whose files it reads. One rule set's file has a page of its own."""
    if step == "json":
        return ()
    return ("json", "html") if step in ("pdf", "docx") else ("json",)


def owners(name: str) -> tuple[str, str]:
    """The names of the products that could write this file: as a whole, and for one rule set."""
    whole = name.rpartition(".")[0]
    return whole, whole.rpartition(".")[0]


def is_rule_set(word: str) -> bool:
    from rfreport.rules import RULE_SETS

    return word in RULE_SETS


def _is_spec(name: str) -> bool:
    return name.lower().endswith((".yaml", ".yml")) and not name.startswith(("_", "."))


def _specs_in(folder: str) -> Iterator[Path]:
    for parent, folders, files in os.walk(folder, followlinks=True):
        folders[:] = [name for name in folders if not name.startswith(("_", "."))]
        yield from (Path(parent, name) for name in files if _is_spec(name))


def _fault(product: ProductFiles, namesakes: list[ProductFiles]) -> str | None:
    if others := [each.spec for each in namesakes if each is not product]:
        return f"{others[0]} would write the same files; rename one of them"
    if product.name.lower() == "index":
        return "index.html is the list of all products; rename this spec"
    if not product.name.isprintable() or {"{", "}"} & set(product.name):
        return "a spec's name cannot hold braces or control characters; rename it"
    return None


def _problem(product: ProductFiles, fault: str) -> Problem:
    return Problem(Place(product.spec, 1, "file name"), fault)


def _checked(products: Iterable[ProductFiles]) -> Found:
    by_name = defaultdict(list)
    for product in dict.fromkeys(products):
        by_name[product.name.lower()].append(product)  # some file systems ignore case
    faults = {each: _fault(each, same) for same in by_name.values() for each in same}
    return {each: _problem(each, fault) if fault else None for each, fault in faults.items()}


def in_folder(specs: str, out: str) -> Found:
    paths = sorted(_specs_in(specs))
    names = (path.relative_to(specs).with_suffix("").as_posix() for path in paths)
    return _checked(
        ProductFiles(name, str(path), out) for name, path in zip(names, paths, strict=True)
    )


def named(paths: Iterable[Path], out: Path) -> Found:
    """A spec in a subfolder of specs/ keeps that subfolder, as it does in the pipeline."""

    def name_of(path: Path) -> str:
        folder, specs = Path(os.path.realpath(path.parent)), workspace_of(path) / "specs"
        subfolder = folder.relative_to(specs) if folder.is_relative_to(specs) else Path()
        return (subfolder / path.stem).as_posix()

    return _checked(ProductFiles(name_of(path), str(path), str(out)) for path in paths)


def neighbours(found: Iterable[ProductFiles]) -> Iterator[ProductFiles]:
    """The specs in the same folders as these, which another build may write beside them."""
    for folder, product in {Path(each.spec).parent: each for each in found}.items():
        for path in (path for path in folder.glob("*") if _is_spec(path.name)):
            name = Path(product.name).with_name(path.stem).as_posix()
            yield ProductFiles(name, str(path), product.folder)


def rule_sets_of(product: ProductFiles) -> tuple[str, ...]:
    """A bad spec has none; its first step will say what is wrong."""
    from rfreport.spec.loading import load

    try:
        return load(product.spec).rules
    except InputError:
        return ()


def split_clashes(
    split: Iterable[ProductFiles],
    others: Iterable[ProductFiles],
    rule_sets: Callable[[ProductFiles], Iterable[str]] = rule_sets_of,
) -> Found:
    """tag.eu.pdf could be the EU's file of tag.yaml, or the exhibit of tag.eu.yaml."""
    by_name = {product.name.lower(): product for product in split}
    faults: Found = {}
    for other in others:
        stem, _, rules = other.name.lower().rpartition(".")
        if (product := by_name.get(stem)) and rules in rule_sets(product):
            both = f"with split, {product.spec} and {other.spec} would both write"
            fault = f"{both} {other.output('pdf')}; rename one of them"
            faults |= {each: _problem(each, fault) for each in (product, other)}
    return faults
