"""`break-before: avoid` and `break-after: avoid`, for an engine that knows only `break-inside`.

Short neighbours that must stay together go into one unbreakable box. What no box can hold, such as
a heading and the start of a long table, is a Bond, which is checked once the pages are set.
"""

import re
from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import Any, NamedTuple

from rfreport.page.paged_css import Style

BOX = "keep-together"
CSS = f"{BOX} {{ display: block; break-inside: avoid }} {BOX}-end {{ display: none }}"
_BLOCK = re.compile(
    "address|article|aside|blockquote|body|d[dlt]|details|div|figcaption|figure|footer|h[1-6r]|"
    "header|li|main|nav|[ou]l|p|pre|section|table"
)
_FORCED = frozenset(("page", "always", "left", "right", "recto", "verso"))
_AVOIDED = frozenset(("avoid", "avoid-page"))
# No more than this is moved to the next page whole, unless the CSS asks for it.
_SHORT_CHARACTERS, _SHORT_ROWS = 700, 4
_PAGE_CHARACTERS = 3000  # of running text, with room to spare

Styles = Mapping[Any, Style]


class Piece(NamedTuple):
    """A block within which no break needs our help."""

    element: Any
    outermost: Any  # that starts with it
    before: set[str]  # its own breaks, and those of the containers that start or end with it
    after: set[str]
    short: bool


class KeepTogether(NamedTuple):
    """`head` and `tail` belong on one page. If they are not, a page must start at `outermost`."""

    outermost: Any
    head: Any
    tail: Any


def _in_flow(element: Any, styles: Styles) -> bool:
    style = styles.get(element, {})
    return (
        style.get("display") != "none"
        and style.get("position") not in ("absolute", "fixed")
        and style.get("float", "none") == "none"
    )


def _is_block(element: Any, styles: Styles) -> bool:
    display = styles[element].get("display", "block" if _BLOCK.fullmatch(element.tag) else "inline")
    return not display.startswith("inline")


def _characters(element: Any) -> int:
    return len(element.xpath("normalize-space()"))


def _is_short(element: Any) -> bool:
    rows = sum(1 for _ in element.iter("tr"))
    return rows <= _SHORT_ROWS and _characters(element) <= _SHORT_CHARACTERS


def restyle(element: Any, declaration: str) -> None:
    element.set("style", f"{element.get('style', '')};{declaration}!important")


def _released(element: Any) -> bool:
    """Let long text break. PlutoPrint would move it from its heading, though it fits no page."""
    most = _SHORT_CHARACTERS if element.tag in ("p", "li") else _PAGE_CHARACTERS
    if long := _characters(element) > most:
        restyle(element, "break-inside:auto")
    return long


def _pieces(element: Any, styles: Styles) -> list[Piece]:
    style = styles[element]
    before, after = {style.get("break-before", "")}, {style.get("break-after", "")}
    children = [child for child in element if child in styles and _in_flow(child, styles)]
    unbreakable = style.get("break-inside") in _AVOIDED and not _released(element)
    if (
        unbreakable
        or not any(_is_block(child, styles) for child in children)
        or style.get("display", "block") not in ("block", "flow-root")
        or (element.tag in ("ol", "ul") and _is_short(element))
    ):
        return [Piece(element, element, before, after, unbreakable or _is_short(element))]
    pieces = [piece for child in children for piece in _pieces(child, styles)]
    pieces[0] = pieces[0]._replace(outermost=element, before=pieces[0].before | before)
    pieces[-1] = pieces[-1]._replace(after=pieces[-1].after | after)
    return pieces


def _chains(pieces: list[Piece]) -> Iterator[list[Piece]]:
    """Runs of pieces with no break between them. One that follows a forced break needs no help."""
    chain: list[Piece] = []
    at_top = True
    for piece in pieces:
        between = piece.before | (chain[-1].after if chain else set())
        if chain and (between & _FORCED or not between & _AVOIDED or not chain[-1].short):
            yield from [] if at_top else [chain]
            chain, at_top = [], bool(between & _FORCED)
        chain.append(piece)
    yield from [] if at_top else [chain]


def _boxed(run: list[Piece]) -> Any:
    first, last = run[0].element, run[-1].element
    parent, box = first.getparent(), first.makeelement(BOX)
    start, stop = parent.index(first), parent.index(last) + 1
    # The ends keep what is inside from passing for a first or a last child.
    inside = [first.makeelement(f"{BOX}-end"), *parent[start:stop], first.makeelement(f"{BOX}-end")]
    parent.insert(start, box)
    box.extend(inside)
    return box


def _ends(element: Any) -> list[Any]:
    """What stands first in a long piece, and what must stand on that page too."""
    if element.tag == "table":
        rows = element.xpath("tr | tbody/tr")[:2]
        return [*element.xpath("caption | thead/tr")[:1], *rows]
    if not (word := re.match(r"\s*\S{1,9}", element.text or "")):
        return element[:1] or [element]
    start = element.makeelement("first-word")
    start.text, start.tail, element.text = word[0], element.text[word.end() :], None
    element.insert(0, start)
    return [start]


def _fits_a_box(piece: Piece, styles: Styles) -> bool:
    plain = _is_block(piece.element, styles) and piece.element.tag != "li"
    return plain and piece.short and not piece.after & _FORCED


def bonds_of(body: Any, styles: Styles) -> list[KeepTogether]:
    """Put the boxes into the tree, and give what they cannot hold."""
    bonds = []
    for chain in list(_chains(_pieces(body, styles))):
        if len(chain) == 1 and (chain[0].short or chain[0].element.tag != "table"):
            continue
        marks: list[Any] = []
        runs = groupby(chain, lambda each: (each.element.getparent(), _fits_a_box(each, styles)))
        for fits, run in [(fits, list(run)) for (_, fits), run in runs]:
            if fits:
                marks.append(_boxed(run))
            for piece in [] if fits else run:
                marks += [piece.element] if piece.short else _ends(piece.element)
        if len(marks) > 1:
            outermost = chain[0].outermost
            boxed = outermost.getparent().tag == BOX
            bonds.append(
                KeepTogether(outermost.getparent() if boxed else outermost, marks[0], marks[-1])
            )
    return bonds
