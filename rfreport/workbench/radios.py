"""Where each of a spec's radios is written, and where its powers come from."""

from pathlib import Path
from typing import NamedTuple

from rfreport.errors import InputError, Place
from rfreport.spec.extends import read_tree
from rfreport.spec.files import beside
from rfreport.spec.nodes import Map, Node, Seq, Text
from rfreport.spec.reading import Reading
from rfreport.workbench.confined import ConfinedFiles

_POWER_KEYS = ("modes_from", "modes", "not_evaluated")


class WrittenRadio(NamedTuple):
    name: str
    number: int  # in the list of radios, from 0
    node: Map

    @property
    def file(self) -> Path:
        """The spec, or the include that holds its radios."""
        return Path(self.node.place.file)

    @property
    def power_key(self) -> str | None:
        return next((key for key in _POWER_KEYS if key in self.node), None)

    def table_key(self, key: str) -> Node | None:
        table = self.node.get("modes_from")
        return table.get(key) if isinstance(table, Map) else table if key == "file" else None

    @property
    def table(self) -> Path | None:
        name = self.table_key("file")
        return beside(name.place.file, name) if isinstance(name, Text) and name else None

    def lacks_powers_at(self, place: Place) -> bool:
        """Whether an error there says only that the radio has no powers yet."""
        own = self.node.place
        return not self.power_key and place[:2] == own[:2] and place.field == own.field


def radios_of(spec: Path, files: ConfinedFiles) -> list[WrittenRadio]:
    """Those that have a name, even if the spec has other errors."""
    try:
        radios = read_tree(spec, Reading(files, files.root)).get("radios")
    except InputError:
        return []
    return [
        WrittenRadio(" ".join(name.split()), number, radio)
        for number, radio in enumerate(radios if isinstance(radios, Seq) else ())
        if isinstance(radio, Map) and isinstance(name := radio.get("name"), Text)
    ]
