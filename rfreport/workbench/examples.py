"""A new product as a copy of one of the examples that come with rfreport."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from rfreport.pipeline import products
from rfreport.spec.loading import load
from rfreport.workbench.confined import ConfinedFiles, Refusal, create, is_inside
from rfreport.workbench.naming import stem_for, unused
from rfreport.workspace import EXAMPLES


class Example(NamedTuple):
    title: str
    about: str
    files: list[Path]  # the spec first, then its includes, tables and images


def _example(spec: Path) -> Example:
    files = ConfinedFiles(EXAMPLES.resolve())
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
    return {each.name: _example(Path(each.spec)) for each in sorted(found)}


def copy_example(root: Path, name: str, file_name: str) -> Path:
    """If a file of one of its names is there already, the copy gets a folder of its own."""
    if name not in examples():
        raise Refusal("Choose an example.")
    spec, *others = examples()[name].files
    folder, stem = root / "specs", stem_for(file_name, spec.stem)
    parts = {path.relative_to(EXAMPLES): path.read_bytes() for path in others}
    if not is_inside(root, folder):
        raise Refusal("The folder specs is outside the workspace.")
    if any(
        unused(folder / part.parent, part.stem, part.suffix) != folder / part
        or not is_inside(root, folder / part)
        for part in parts
    ):
        folder = unused(folder, stem)
    for part, data in parts.items():
        create(root, folder / part, data)
    path = unused(folder, stem, spec.suffix)
    create(root, path, spec.read_bytes())
    return path
