"""Makes a variant of a product, and renames, deletes and restores its spec."""

import os
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from rfreport.common.nodes import Seq, Text
from rfreport.errors import InputError
from rfreport.spec.file_reader import path_beside
from rfreport.workbench import yaml_edits
from rfreport.workbench.confined_files import RequestRefused, create, is_inside, page_path
from rfreport.workbench.file_names import is_yaml, safe_stem, unused_path
from rfreport.workbench.saving import TextFiles
from rfreport.workbench.watching import input_folders

# The build skips a folder whose name starts with a dot.
_DELETED = Path("specs", ".deleted")


def _check_is_spec(root: Path, spec: Path) -> None:
    if not (is_inside(root, spec) and spec.is_file()):
        raise RequestRefused("There is no such product in this workspace.")


def create_variant(root: Path, base: Path, name: str, model: str) -> Path:
    """Write a spec that extends `base`, and differs only in its name and model."""
    _check_is_spec(root, base)
    product = {"name": " ".join(name.split()), "model": " ".join(model.split())}
    if not product["name"]:
        raise RequestRefused("Give the variant a name.")
    path = unused_path(base.parent, safe_stem(product["model"] or name, "variant"), ".yaml")
    keys = {"extends": base.name, "product": {key: text for key, text in product.items() if text}}
    create(root, path, yaml_edits.new_document(keys).encode(errors="replace"))
    return path


def _extends_with(text: str, file: Path, old: Path, new_name: str) -> str | list[str] | None:
    """Give a file's `extends` with another file name for `old`. None if it does not name `old`."""
    extends = yaml_edits.parse_nodes(text).get("extends")
    names = extends if isinstance(extends, Seq) else [extends]
    renamed = [
        name[: -len(old.name)] + new_name
        if isinstance(name, Text) and _is_same_name(path_beside(str(file), name), old)
        else name
        for name in names
    ]
    if renamed == names:
        return None
    return list(map(str, renamed)) if isinstance(extends, Seq) else str(renamed[0])


def _is_same_name(path: Path, other: Path) -> bool:
    """Whether two paths name one entry of one folder, also where the file system ignores case."""
    with suppress(OSError, ValueError):
        return path.name.lower() == other.name.lower() and path.samefile(other)
    return False


def _dependants(texts: TextFiles, spec: Path) -> Iterator[Path]:
    """Find the YAML files of the workspace that extend a spec."""
    folders = map(Path, input_folders(texts.root))
    for folder in (path for path in folders if not path.is_relative_to(texts.root / _DELETED)):
        for path in sorted(folder.glob("*")):
            if not is_yaml(path) or path == spec:
                continue
            try:
                text = texts.read(path)
                if spec.name.lower() in text.lower() and _extends_with(text, path, spec, "*"):
                    yield path
            except RequestRefused:
                continue  # the page cannot read it, and neither can the build
            except InputError:
                name = page_path(texts.root, path)
                raise RequestRefused(f"{name} may be based on this one. Fix it first.") from None


def rename(texts: TextFiles, spec: Path, words: str) -> Path:
    """Rename a spec's file, and change every `extends` that names it; or do neither."""
    _check_is_spec(texts.root, spec)
    if not words.strip():
        raise RequestRefused("Give the new name.")
    stem = safe_stem(words.strip().removesuffix(spec.suffix), "product")
    new = spec.with_stem(stem)
    if stem == spec.stem:
        return spec
    others = (path for path in spec.parent.iterdir() if path != spec)
    if any(path.stem.lower() == stem and is_yaml(path) for path in others):
        raise RequestRefused(f"Another product is already called {stem}.")
    old_texts = {path: texts.read(path) for path in _dependants(texts, spec)}
    new_texts = {
        path: yaml_edits.set_value(text, ["extends"], _extends_with(text, path, spec, new.name))
        for path, text in old_texts.items()
    }
    changed = []
    try:
        for path, text in new_texts.items():
            texts.save(path, old_texts[path], text)
            changed.append(path)
        spec.rename(new)
    except (RequestRefused, OSError):
        for path in changed:
            texts.save(path, new_texts[path], old_texts[path])
        raise
    return new


class DeletedSpec(NamedTuple):
    """A spec that can be restored."""

    id: str
    spec: str  # as the page named it


def delete(texts: TextFiles, spec: Path) -> None:
    """Move a spec out of the build's sight. Its tables and images stay, as others may use them."""
    root = texts.root
    _check_is_spec(root, spec)
    if names := [page_path(root, path) for path in _dependants(texts, spec)]:
        raise RequestRefused(
            f"It was not deleted, since these are based on it: {', '.join(names)}."
        )
    folder = unused_path(root / _DELETED, time.strftime("%Y%m%d-%H%M%S"))
    _move(root, spec, folder / spec.relative_to(root / "specs"))


def _move(root: Path, path: Path, target: Path) -> None:
    if not is_inside(root, target):
        raise RequestRefused(f"{page_path(root, target)} would be outside the workspace.")
    if os.path.lexists(target):
        raise RequestRefused(f"There is a new {page_path(root, target)}. Rename that first.")
    target.parent.mkdir(parents=True, exist_ok=True)
    path.rename(target)


def deleted_specs(root: Path) -> list[DeletedSpec]:
    """List the deleted specs, the latest first."""
    trash = root / _DELETED
    found = [
        Path(folder, name).relative_to(trash)
        for folder, _, names in (os.walk(trash) if is_inside(root, trash) else ())
        for name in names
        if is_yaml(name)
    ]
    return [
        DeletedSpec(path.as_posix(), Path("specs", *path.parts[1:]).as_posix())
        for path in sorted(found, reverse=True)
        if path.parts[1:]
    ]


def restore(root: Path, deleted_id: str) -> None:
    """Put a deleted spec back where it was."""
    found = next((spec for spec in deleted_specs(root) if spec.id == deleted_id), None)
    if not found:
        raise RequestRefused("This product is no longer among the deleted ones.")
    path = root / _DELETED / found.id
    _move(root, path, root / found.spec)
    with suppress(OSError):  # which ends it at the first folder that is not empty
        for folder in path.parents:
            folder.rmdir()
