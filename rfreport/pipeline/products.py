"""Finds the specs that are products, and names each product's files."""

import os
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from rfreport.errors import Place, Problem
from rfreport.pipeline.manifest import Manifest
from rfreport.pipeline.options import Options
from rfreport.workspace import workspace_holding

SPECS_FOLDER, BUILD_FOLDER = "specs", "build"
# The design summary. The "json" step writes it too: that saves a job, and only that step knows
# which file and line each input came from. It is a step itself only when it is asked for by name.
DESIGN = "design.html"


class FileKind(NamedTuple):
    """When one kind of file is built, and from what."""

    needs: tuple[str, ...] = ()  # the steps whose files it reads
    option: str | None = None  # the setting that turns it on; None if it is always built
    splits: bool = False  # whether `split` adds one for each rule set


# By the end of the file's name. Each comes after those that it needs.
FILE_KINDS = {
    "json": FileKind(),
    DESIGN: FileKind(needs=("json",)),
    "html": FileKind(needs=("json",)),
    "pdf": FileKind(needs=("json", "html"), splits=True),
    "docx": FileKind(needs=("json", "html"), option="docx", splits=True),
}


@lru_cache(maxsize=1024)  # a step names its files many times, and making a Path is slow
def _path_in(folder: str, file_name: str) -> Path:
    return Path(folder, file_name)


class ProductFiles(NamedTuple):
    """Where a product's spec is, and where its files go."""

    name: str
    spec: str
    folder: str  # of its output
    has_design: bool = True  # False if another product's exhibit has its design summary's name

    def file_name(self, step: str) -> str:
        """The name of a step's file, counted from the output folder."""
        return f"{self.name}.{step}"

    def output(self, step: str) -> Path:
        return _path_in(self.folder, self.file_name(step))

    def written_by(self, step: str) -> list[str]:
        """List the files that a step writes, each by the end of its name."""
        return [step, DESIGN] if step == "json" and self.has_design else [step]

    def is_external(self) -> bool:
        """Whether it is built anywhere but from a workspace's specs/ into its build/."""
        for full_path in (os.path.abspath, os.path.realpath):
            folder, spec = Path(full_path(self.folder)), Path(full_path(self.spec))
            if folder.name == BUILD_FOLDER and spec.is_relative_to(folder.parent / SPECS_FOLDER):
                return False
        return True


# Each product, with the reason why its name cannot be used, if there is one.
FoundProducts = dict[ProductFiles, Problem | None]


def steps_of(options: Options, rule_sets: Iterable[str]) -> list[str]:
    """List the steps of a product with these settings, each after those that it needs."""
    kinds = [
        name
        for name, kind in FILE_KINDS.items()
        if name != DESIGN and (kind.option is None or getattr(options, kind.option))
    ]
    if not options.split:
        return kinds
    split_kinds = [name for name in kinds if FILE_KINDS[name].splits]
    return kinds + [f"{rules}.{name}" for rules in rule_sets for name in split_kinds]


def parse_step(step: str) -> tuple[str | None, str]:
    """Give a step's rule set and kind of file: "eu.pdf" is ("eu", "pdf"); "pdf" has no rule set."""
    if step in FILE_KINDS:
        return None, step
    rules, _, kind = step.partition(".")
    return rules, kind


def needs(step: str) -> tuple[str, ...]:
    """List the steps whose files this one reads. One rule set's file renders its own HTML."""
    rules, kind = parse_step(step)
    return ("json",) if rules else FILE_KINDS[kind].needs


def _is_rule_set(word: str) -> bool:
    from rfreport.rules import RULE_SETS

    return word in RULE_SETS


def possible_sources(file_name: str) -> list[tuple[str, str]]:
    """List each product name and step that could write this file, the longest name first.

    "tag.eu.pdf" gives ("tag.eu", "pdf") and ("tag", "eu.pdf").
    """
    sources = []
    for ending, kind in FILE_KINDS.items():
        if not file_name.endswith(f".{ending}"):
            continue
        name = file_name.removesuffix(f".{ending}")
        sources.append((name, ending))
        stem, _, rules = name.rpartition(".")
        if kind.splits and stem and _is_rule_set(rules):
            sources.append((stem, f"{rules}.{ending}"))
    return sorted(sources, key=lambda source: -len(source[0]))


def _is_spec(name: str) -> bool:
    return name.lower().endswith((".yaml", ".yml")) and not name.startswith(("_", "."))


def _specs_in(folder: str) -> Iterator[Path]:
    for parent, folders, files in os.walk(folder, followlinks=True):
        folders[:] = [name for name in folders if not name.startswith(("_", "."))]
        yield from (Path(parent, name) for name in files if _is_spec(name))


def _name_problem(product: ProductFiles, message: str) -> Problem:
    return Problem(Place(product.spec, 1, "file name"), message)


def _is_forbidden_in_name(character: str) -> bool:
    """Refuse Snakemake's wildcard braces, control characters, line breaks and undecodable bytes."""
    return character in "{}" or unicodedata.category(character) in ("Cc", "Cs", "Zl", "Zp")


def _check_name(product: ProductFiles, namesakes: list[ProductFiles]) -> Problem | None:
    if others := [other.spec for other in namesakes if other is not product]:
        message = f"{others[0]} would write the same files; rename one of them"
    elif product.name.lower() == "index":
        message = "index.html is the list of all products; rename this spec"
    elif any(map(_is_forbidden_in_name, product.name)):
        message = "a spec's name cannot hold braces or control characters; rename it"
    else:
        return None
    return _name_problem(product, message)


def _has_external_exhibit(name: str, folder: str) -> bool:
    """Whether `rfreport build` has left a product of this name here, from a spec elsewhere."""
    if not Path(folder, f"{name}.json").exists():
        return False
    entry = Manifest(Path(folder)).entries.get(f"{name}.json")
    return bool(entry and entry.external)


def _settle_design_names(products: list[ProductFiles]) -> Iterator[ProductFiles]:
    """Give tag.yaml no design summary if tag.design.html is the exhibit of tag.design.yaml."""
    names = {product.name.lower() for product in (*products, *neighbours(products))}
    for product in products:
        rival = f"{product.name}.design"
        is_taken = rival.lower() in names or _has_external_exhibit(rival, product.folder)
        yield product._replace(has_design=not is_taken)


def _check_names(products: Iterable[ProductFiles]) -> FoundProducts:
    by_name = defaultdict(list)
    for product in _settle_design_names(list(dict.fromkeys(products))):
        by_name[product.name.lower()].append(product)  # some file systems ignore case
    return {
        product: _check_name(product, namesakes)
        for namesakes in by_name.values()
        for product in namesakes
    }


def in_folder(specs: str, out: str) -> FoundProducts:
    """Find every product in a folder of specs and in its subfolders."""
    return _check_names(
        ProductFiles(path.relative_to(specs).with_suffix("").as_posix(), str(path), out)
        for path in sorted(_specs_in(specs))
    )


def from_paths(paths: Iterable[Path], out: Path) -> FoundProducts:
    """Make a product of each spec. One in a subfolder of specs/ keeps that subfolder."""

    @cache
    def subfolder_of(parent: Path) -> Path:
        folder, specs = Path(os.path.realpath(parent)), workspace_holding(parent) / SPECS_FOLDER
        return folder.relative_to(specs) if folder.is_relative_to(specs) else Path()

    return _check_names(
        ProductFiles((subfolder_of(path.parent) / path.stem).as_posix(), str(path), str(out))
        for path in paths
    )


def neighbours(products: Iterable[ProductFiles]) -> Iterator[ProductFiles]:
    """Find the specs in the same folders as these, which another build may write beside them."""
    by_folder = {Path(product.spec).parent: product for product in products}
    for folder, product in by_folder.items():
        for path in folder.glob("*"):
            if _is_spec(path.name):
                name = Path(product.name).with_name(path.stem).as_posix()
                yield ProductFiles(name, str(path), product.folder)


def file_name_clashes(
    products: Iterable[ProductFiles],
    others: Iterable[ProductFiles],
    steps: Callable[[ProductFiles], list[str]],
) -> FoundProducts:
    """Find where one of `products` would write a file that is named after one of `others`.

    With `split`, tag.eu.pdf could be the EU's file of tag.yaml, or the exhibit of tag.eu.yaml.
    """
    by_name = {product.name.lower(): product for product in products}
    clashes: FoundProducts = {}
    for other in others:
        stem, _, last_part = other.name.lower().rpartition(".")
        if not (product := by_name.get(stem)):
            continue
        if shared := [kind for kind in FILE_KINDS if f"{last_part}.{kind}" in steps(product)]:
            message = (
                f"with split, {product.spec} and {other.spec} would both write "
                f"{other.output(shared[0])}; rename one of them"
            )
            clashes[product] = _name_problem(product, message)
            clashes[other] = _name_problem(other, message)
    return clashes
