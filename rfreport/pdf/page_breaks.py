"""Implements `break-before: avoid` and `break-after: avoid` for PlutoPrint, which lacks them.

It does know `break-inside`, so short neighbours that must stay together go into one unbreakable
box. What no box can hold, such as a heading and the start of a long table, becomes a KeepTogether,
which is checked once the pages are laid out.
"""

import re
from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import Any, NamedTuple

from lxml import etree

from rfreport.page.stylesheets import FORCED_BREAKS
from rfreport.pdf.pluto_css import Style

BOX_TAG = "keep-together"
CSS = f"{BOX_TAG} {{ display: block; break-inside: avoid }} {BOX_TAG}-end {{ display: none }}"
_BLOCK = re.compile(
    "address|article|aside|blockquote|body|d[dlt]|details|div|figcaption|figure|footer|h[1-6r]|"
    "header|li|main|nav|[ou]l|p|pre|section|table"
)
_AVOIDED_BREAKS = frozenset(("avoid", "avoid-page"))
# No more than this is moved to the next page whole, unless the CSS asks for it.
_SHORT_CHARACTERS, _SHORT_ROWS = 700, 4
_PAGE_CHARACTERS = 3000  # of running text, with room to spare
_NORMALISED_TEXT = etree.XPath("normalize-space()")

Styles = Mapping[Any, Style]


class Piece(NamedTuple):
    """A block that is treated as a unit: the engine handles any break within it."""

    element: Any
    outermost: Any  # that starts with it
    before: set[str]  # its own breaks, and those of the containers that start or end with it
    after: set[str]
    short: bool


class KeepTogether(NamedTuple):
    """`head` and `tail` belong on one page. If they are parted, a page starts at `outermost`."""

    outermost: Any
    head: Any
    tail: Any


def _is_in_flow(element: Any, styles: Styles) -> bool:
    """Tell whether an element takes up room among its neighbours."""
    style = styles.get(element, {})
    return (
        style.get("display") != "none"
        and style.get("position") not in ("absolute", "fixed")
        and style.get("float", "none") == "none"
    )


def _is_block(element: Any, styles: Styles) -> bool:
    display = styles[element].get("display", "block" if _BLOCK.fullmatch(element.tag) else "inline")
    return not display.startswith("inline")


def _character_count(element: Any) -> int:
    return len(_NORMALISED_TEXT(element))


def _is_short(element: Any) -> bool:
    rows = sum(1 for _ in element.iter("tr"))
    return rows <= _SHORT_ROWS and _character_count(element) <= _SHORT_CHARACTERS


def override_style(element: Any, declaration: str) -> None:
    """Add a declaration to an element that wins over every stylesheet."""
    element.set("style", f"{element.get('style', '')};{declaration}!important")


def _allow_break_if_long(element: Any) -> bool:
    """Let long text break despite `break-inside: avoid`, and tell whether it was long.

    PlutoPrint would move it away from its heading, even if it fits on no page.
    """
    maximum = _SHORT_CHARACTERS if element.tag in ("p", "li") else _PAGE_CHARACTERS
    if long := _character_count(element) > maximum:
        override_style(element, "break-inside:auto")
    return long


def _split_into_pieces(element: Any, styles: Styles) -> list[Piece]:
    """Flatten an element into its pieces, in reading order."""
    style = styles[element]
    before, after = {style.get("break-before", "")}, {style.get("break-after", "")}
    children = [child for child in element if child in styles and _is_in_flow(child, styles)]
    unbreakable = style.get("break-inside") in _AVOIDED_BREAKS and not _allow_break_if_long(element)
    if (
        unbreakable
        or not any(_is_block(child, styles) for child in children)
        or style.get("display", "block") not in ("block", "flow-root")
        or (element.tag in ("ol", "ul") and _is_short(element))
    ):
        return [Piece(element, element, before, after, unbreakable or _is_short(element))]
    pieces = [piece for child in children for piece in _split_into_pieces(child, styles)]
    pieces[0] = pieces[0]._replace(outermost=element, before=pieces[0].before | before)
    pieces[-1] = pieces[-1]._replace(after=pieces[-1].after | after)
    return pieces


def _unbreakable_chains(pieces: list[Piece]) -> Iterator[list[Piece]]:
    """Yield each run of pieces that must share a page, unless it starts a page anyway."""
    chain: list[Piece] = []
    at_top = True
    for piece in pieces:
        between = piece.before | (chain[-1].after if chain else set())
        if chain and (
            between & FORCED_BREAKS or not between & _AVOIDED_BREAKS or not chain[-1].short
        ):
            yield from [] if at_top else [chain]
            chain, at_top = [], bool(between & FORCED_BREAKS)
        chain.append(piece)
    yield from [] if at_top else [chain]


def _wrap_in_box(run: list[Piece]) -> Any:
    """Move neighbouring pieces into a new unbreakable box, and return the box."""
    first, last = run[0].element, run[-1].element
    parent, box = first.getparent(), first.makeelement(BOX_TAG)
    start, stop = parent.index(first), parent.index(last) + 1
    # The ends keep what is inside from passing for a first or a last child.
    inside = [
        first.makeelement(f"{BOX_TAG}-end"),
        *parent[start:stop],
        first.makeelement(f"{BOX_TAG}-end"),
    ]
    parent.insert(start, box)
    box.extend(inside)
    return box


def _opening_elements(element: Any) -> list[Any]:
    """Find what must start a long piece on one page: a table's first rows, or the first word."""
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
    return plain and piece.short and not piece.after & FORCED_BREAKS


def keep_blocks_together(body: Any, styles: Styles) -> list[KeepTogether]:
    """Put unbreakable boxes into the tree, and return the constraints that no box can meet."""
    constraints = []
    for chain in list(_unbreakable_chains(_split_into_pieces(body, styles))):
        if len(chain) == 1 and (chain[0].short or chain[0].element.tag != "table"):
            continue
        anchors: list[Any] = []
        runs = groupby(chain, lambda piece: (piece.element.getparent(), _fits_a_box(piece, styles)))
        for fits, run in [(fits, list(run)) for (_, fits), run in runs]:
            if fits:
                anchors.append(_wrap_in_box(run))
            for piece in [] if fits else run:
                anchors += [piece.element] if piece.short else _opening_elements(piece.element)
        if len(anchors) > 1:
            outermost = chain[0].outermost
            boxed = outermost.getparent().tag == BOX_TAG
            constraints.append(
                KeepTogether(outermost.getparent() if boxed else outermost, anchors[0], anchors[-1])
            )
    return constraints
