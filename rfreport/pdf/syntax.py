"""Opens and saves the PDFs that our own engines write (ISO 32000-1, 7.3 and 7.5).

It is no reader of other PDFs. Importing pypdf takes longer than PlutoPrint takes for five exhibits.
A value is a dict, a list, or any other object as the PDF spells it: "/Name", "1.5", "(text)".
"""

import hashlib
import re
import struct
import zlib
from collections.abc import Iterator
from typing import Any, NamedTuple

_STRING = r"\((?:\\.|[^\\)])*\)"  # both engines escape every bracket in one
_TOKEN = re.compile(
    rf"%[^\n]*|(\d+ 0 R|<<|>>|[\[\]]|/?[^\s/<>\[\]()]+|<[^>]*>|{_STRING})", re.DOTALL | re.ASCII
)
_HEAD = re.compile(rf"\d+ 0 obj((?:{_STRING}|[^(])*?)(?:endobj|(stream)\r?\n)".encode(), re.DOTALL)
_PACK, _TABLE = 1, 2  # the numbers of a saved file's object stream and cross-reference stream
_ENTRY = struct.Struct(">BII")


class Node(dict[str, Any]):
    """A dictionary that is an object of its own. A stream has `stored` bytes too."""

    stored: bytes | None = None

    @property
    def content(self) -> bytes:
        flate = self.get("/Filter") in ("/FlateDecode", ["/FlateDecode"])
        return zlib.decompress(self.stored or b"") if flate else self.stored or b""


class Document(NamedTuple):
    root: Node
    info: Node
    nodes: list[Node]  # as it was opened

    @property
    def pages(self) -> list[Node]:
        return list(_leaves(self.root["/Pages"]))


def _leaves(tree: Node) -> Iterator[Node]:
    for kid in tree["/Kids"]:
        yield from _leaves(kid) if "/Kids" in kid else [kid]


def stream(content: bytes, entries: dict[str, Any]) -> Node:
    node = Node(entries | {"/Filter": "/FlateDecode"})
    node.stored = zlib.compress(content)
    return node


def string(text: str) -> str:
    if text.isascii() and text.isprintable():
        return "(" + re.sub(r"[\\()]", r"\\\g<0>", text) + ")"
    return f"<FEFF{text.encode('utf-16-be').hex()}>"


def text_of(spelled: str) -> str:
    if spelled.startswith("<"):
        return bytes.fromhex(spelled[1:-1]).decode("utf-16")
    return re.sub(r"\\(.)", r"\1", spelled[1:-1])


class _Objects:
    """The file's objects by number. References become the objects themselves."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        self.sources: dict[int, str] = {}
        self.starts: dict[int, int] = {}  # of the streams' bytes
        self.nodes: dict[int, Node] = {}

    def note(self, number: int, offset: int) -> None:
        found = _HEAD.match(self.data, offset)
        assert found, f"no object at {offset}"
        self.sources[number] = found[1].decode("latin-1")
        if found[2]:
            self.starts[number] = found.end()

    def unpack(self, number: int) -> None:
        """An object stream (7.5.7)."""
        packed = self.filled(number)
        text, first = packed.content.decode("latin-1"), int(packed["/First"])
        numbers = list(map(int, text[:first].split()))
        starts = [first + each for each in numbers[1::2]]
        for inner, start, end in zip(numbers[::2], starts, [*starts[1:], None], strict=True):
            self.sources[inner] = text[start:end]

    def _parsed(self, number: int) -> Any:
        open_lists: list[list[Any]] = [[]]
        for token in filter(None, _TOKEN.findall(self.sources[number])):
            if token in ("<<", "["):
                open_lists.append([])
                continue
            if token in (">>", "]"):
                done = open_lists.pop()
                token = done if token == "]" else dict(zip(done[::2], done[1::2], strict=True))
            elif token.endswith(" R"):
                token = self._referred(int(token[:-4]))
            open_lists[-1].append(token)
        return open_lists[0][0]

    def _referred(self, number: int) -> Any:
        if self.sources.get(number, "<<").lstrip().startswith("<<"):
            return self.nodes.setdefault(number, Node())
        return self._parsed(number)

    def filled(self, number: int) -> Node:
        node = self.nodes.setdefault(number, Node())
        node.update(self._parsed(number))
        if start := self.starts.get(number):
            node.stored = self.data[start : start + int(node.pop("/Length"))]
        return node


def opened(data: bytes) -> Document:
    """Both engines end a file with one cross-reference stream (7.5.8)."""
    objects = _Objects(data)
    objects.note(0, int(data.rpartition(b"startxref")[2].split()[0]))
    trailer = objects.filled(0)
    table, (kind, field, rest) = trailer.content, map(int, trailer["/W"])
    packs = set()
    for number, at in enumerate(range(0, len(table), kind + field + rest)):
        place = int.from_bytes(table[at + kind : at + kind + field])
        if table[at + kind - 1] == 1:
            objects.note(number, place)
        elif table[at + kind - 1] == 2:
            packs.add(place)
    for number in packs:
        objects.unpack(number)
    for number, source in objects.sources.items():
        if source.lstrip().startswith("<<"):
            objects.filled(number)
    return Document(trailer["/Root"], trailer["/Info"], list(objects.nodes.values()))


class _Writer:
    """Numbers each object as it is first referred to."""

    def __init__(self) -> None:
        self.queue: list[Node] = []
        self.numbers: dict[int, int] = {}
        self.data = bytearray(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")
        self.entries = {0: _ENTRY.pack(0, 0, 0xFFFF)}

    def spelled(self, value: Any) -> str:
        if isinstance(value, str):
            return value
        if isinstance(value, Node):
            if id(value) not in self.numbers:
                self.queue.append(value)
                self.numbers[id(value)] = len(self.queue) + _TABLE
            return f"{self.numbers[id(value)]} 0 R"
        if isinstance(value, dict):
            return f"<<{' '.join(f'{key} {self.spelled(each)}' for key, each in value.items())}>>"
        return f"[{' '.join(map(self.spelled, value))}]" if isinstance(value, list) else str(value)

    def add_stream(self, number: int, node: Node) -> None:
        stored = node.stored or b""
        self.entries[number] = _ENTRY.pack(1, len(self.data), 0)
        head = f"{number} 0 obj\n{self.spelled({**node, '/Length': len(stored)})}\nstream\n"
        self.data += head.encode("latin-1") + stored + b"\nendstream\nendobj\n"


def saved(document: Document) -> bytes:
    """All that the catalogue and the information lead to, with an identifier made from it."""
    writer, index, packed = _Writer(), list[str](), bytearray()
    trailer = {"/Root": writer.spelled(document.root), "/Info": writer.spelled(document.info)}
    for number, node in enumerate(writer.queue, _TABLE + 1):
        if node.stored is None:
            writer.entries[number] = _ENTRY.pack(2, _PACK, len(index))
            index.append(f"{number} {len(packed)} ")
            packed += writer.spelled({**node}).encode("latin-1") + b"\n"
        else:
            writer.add_stream(number, node)
    first = "".join(index).encode()
    kind = {"/Type": "/ObjStm", "/N": len(index), "/First": len(first)}
    writer.add_stream(_PACK, stream(first + packed, kind))
    start, name = len(writer.data), f"<{hashlib.sha256(writer.data).hexdigest()[:32]}>"
    writer.entries[_TABLE] = _ENTRY.pack(1, start, 0)
    table = b"".join(entry for _, entry in sorted(writer.entries.items()))
    kind = {"/Type": "/XRef", "/Size": len(writer.entries), "/W": [1, 4, 4], "/ID": [name, name]}
    writer.add_stream(_TABLE, stream(table, kind | trailer))
    return bytes(writer.data) + f"startxref\n{start}\n%%EOF\n".encode()
