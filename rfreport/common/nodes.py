"""Text, lists and mappings that remember where they were written."""

from collections.abc import Iterable
from typing import Self

from rfreport.errors import Place


class Text(str):
    """A YAML scalar or a table's cell, with its place."""

    __slots__ = ("glued", "place")  # a long table has many, and slots halve their size

    place: Place
    # In a [list], true after a comma with no space on either side: it may be a decimal comma.
    glued: bool

    def __new__(cls, text: str, place: Place) -> Self:
        node = super().__new__(cls, text)
        node.place, node.glued = place, False
        return node


class Seq(list["Node"]):
    """A list of nodes, with its place."""

    def __init__(self, place: Place, items: Iterable["Node"] = ()) -> None:
        super().__init__(items)
        self.place = place


class Map(dict[str, "Node"]):
    """A mapping of keys to nodes, with its place."""

    __slots__ = ("place",)

    def __init__(self, place: Place, items: Iterable[tuple[str, "Node"]] = ()) -> None:
        super().__init__(items)
        self.place = place


Node = Text | Seq | Map
