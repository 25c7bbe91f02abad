"""Reads a spec's title, radios and tables as they are written, even if the spec does not load."""

from pathlib import Path
from typing import NamedTuple

from rfreport.common import limits
from rfreport.common.nodes import Map, Node, Seq, Text
from rfreport.errors import InputError, Place
from rfreport.spec.context import LoadContext
from rfreport.spec.extends import read_tree
from rfreport.spec.file_reader import path_beside
from rfreport.workbench.confined_files import ConfinedFileReader
from rfreport.workbench.written_keys import Written

_POWER_KEYS = ("modes_from", "modes", "not_evaluated")


class RadioOutline(NamedTuple):
    """A radio as it is written in the YAML."""

    name: str
    number: int  # in the list of radios, from 0
    node: Map

    @property
    def file(self) -> Path:
        """The spec, or the include that holds its radios."""
        return Path(self.node.place.file)

    @property
    def power_key(self) -> str | None:
        """The key that gives its powers, or says that it is not evaluated."""
        return next((key for key in _POWER_KEYS if key in self.node), None)

    def table_key(self, key: str) -> Node | None:
        """Look up a key under `modes_from`. A bare file name there counts as `file`."""
        table = self.node.get("modes_from")
        return table.get(key) if isinstance(table, Map) else table if key == "file" else None

    @property
    def table(self) -> Path | None:
        name = self.table_key("file")
        return path_beside(name.place.file, name) if isinstance(name, Text) and name else None


def tree_of(spec: Path, files: ConfinedFileReader) -> Map:
    """Merge a spec with the files that it extends. The tree is empty if they cannot be read."""
    try:
        return read_tree(spec, LoadContext(files, files.root))
    except InputError:
        return Map(Place(str(spec)))


def product_text(tree: Map, key: str) -> str:
    """Give the product's name, model or the like; empty if it cannot be read."""
    text = Written(tree).at(["product", key]).node
    return text[: limits.LINE_CHARACTERS] if isinstance(text, Text) else ""


def radio_names_in(radios: Node | None) -> list[str]:
    """List a name for each item under `radios`. It is empty if it cannot be read."""
    names = [
        radio.get("name") if isinstance(radio, Map) else None
        for radio in (radios if isinstance(radios, Seq) else ())
    ]
    return [" ".join(name.split()) if isinstance(name, Text) else "" for name in names]


def radios_of(spec: Path, files: ConfinedFileReader) -> list[RadioOutline]:
    """List the radios that have a name, even if the spec has other errors."""
    radios = tree_of(spec, files).get("radios")
    return [
        RadioOutline(" ".join(name.split()), number, radio)
        for number, radio in enumerate(radios if isinstance(radios, Seq) else ())
        if isinstance(radio, Map) and isinstance(name := radio.get("name"), Text)
    ]
