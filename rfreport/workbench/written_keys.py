"""One spec file's keys as they are written, beside those that it inherits."""

import os
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from rfreport.common.nodes import Map, Node, Seq, Text
from rfreport.common.yaml_text import inline
from rfreport.errors import InputError
from rfreport.spec.context import LoadContext
from rfreport.spec.extends import read_tree
from rfreport.spec.file_reader import path_beside
from rfreport.workbench.confined_files import ConfinedFileReader
from rfreport.workbench.form_fields import FormField, KeyPath, field_at, fields_along
from rfreport.workbench.yaml_edits import parse_nodes, to_plain_data


class Written(NamedTuple):
    """What a file says at one key, and what the files that it extends say there."""

    own: Node | None = None
    inherited: Node | None = None

    @property
    def node(self) -> Node | None:
        """The one that counts."""
        return self.inherited if self.own is None else self.own

    def children(self, field: FormField | None = None) -> dict[str | int, "Written"]:
        """Give what is under this key. Mappings merge, but a list comes from one file."""
        if isinstance(self.node, Seq):
            return {index: Written(item) for index, item in enumerate(self.node)}
        merges = isinstance(self.own, Map) and isinstance(self.inherited, Map)
        own = _as_mapping(self.own, field)
        inherited = _as_mapping(self.inherited, field) if merges or self.own is None else {}
        return {key: Written(own.get(key), inherited.get(key)) for key in inherited | own}

    def at(self, key_path: KeyPath) -> "Written":
        written, parent_field = self, None
        for step, field in zip(key_path, fields_along(key_path), strict=True):
            written, parent_field = written.children(parent_field).get(step, Written()), field
        return written


def _as_mapping(node: Node | None, field: FormField | None) -> dict[str, Node]:
    """Expand a shorthand: `product: Tag` stands for `product: {name: Tag}`."""
    if isinstance(node, Text) and node and field and field.section and field.section.shorthand:
        return {field.section.shorthand: node}
    return node if isinstance(node, Map) else {}


def read_written(root: Path, path: Path, text: str) -> Written:
    """Read `text` as the file at `path`. Raises InputError if it is not YAML."""
    own = parse_nodes(text)
    if "extends" in own:
        only_extends = f"extends: {inline(to_plain_data(own['extends']))}".encode()
        files = ConfinedFileReader(root, {path: only_extends})
        with suppress(InputError):  # the product's own errors tell of it
            return Written(own, read_tree(path, LoadContext(files, root)))
    return Written(own)


def copy_for(folder: Path, node: Node, key_path: KeyPath) -> object:
    """Copy an inherited value for a spec in `folder`, so that its file names still lead there."""
    if isinstance(node, Map):
        return {key: copy_for(folder, value, [*key_path, key]) for key, value in node.items()}
    if isinstance(node, Seq):
        return [copy_for(folder, item, [*key_path, index]) for index, item in enumerate(node)]
    field = field_at(key_path)
    if field and field.section and field.section.shorthand:
        field = field_at([*key_path, field.section.shorthand])
    if node and field and field.control in ("file", "image"):
        return Path(os.path.relpath(path_beside(node.place.file, node), folder)).as_posix()
    return node
