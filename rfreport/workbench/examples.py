"""Starts a new product as a copy of one of the examples that come with rfreport."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from rfreport.api import load
from rfreport.pipeline import products
from rfreport.workbench.confined_files import ConfinedFileReader, RequestRefused, create, is_inside
from rfreport.workbench.file_names import safe_stem, unused_path
from rfreport.workspace import EXAMPLES


class Example(NamedTuple):
    """An example, as the page lists it."""

    title: str
    about: str
    files: list[Path]  # the spec first, then its includes, tables and images


def _example(spec: Path) -> Example:
    """Describe an example by its product's name and the comment at the top of its spec."""
    files = ConfinedFileReader(EXAMPLES.resolve())
    title = load(spec, files).product.name
    heading = []
    for line in spec.read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            break
        heading.append(line.lstrip("# "))
    return Example(title, " ".join(heading), list(map(Path, files.seen)))


@cache
def examples() -> dict[str, Example]:
    found = products.in_folder(str(EXAMPLES), "")
    return {product.name: _example(Path(product.spec)) for product in sorted(found)}


def copy_example(root: Path, name: str, file_name: str) -> Path:
    """Copy an example into specs/. If a name is taken, the copy gets a folder of its own."""
    if name not in examples():
        raise RequestRefused("Choose an example.")
    spec, *others = examples()[name].files
    folder, stem = root / "specs", safe_stem(file_name, spec.stem)
    parts = {path.relative_to(EXAMPLES): path.read_bytes() for path in others}
    if not is_inside(root, folder):
        raise RequestRefused("The folder specs is outside the workspace.")
    if any(
        unused_path(folder / part.parent, part.stem, part.suffix) != folder / part
        or not is_inside(root, folder / part)
        for part in parts
    ):
        folder = unused_path(folder, stem)
    for part, data in parts.items():
        create(root, folder / part, data)
    path = unused_path(folder, stem, spec.suffix)
    create(root, path, spec.read_bytes())
    return path
