"""The contents as a table that Word can renew, with a link and a page number for each entry."""

from rfreport.word.blocks import Block, Paragraph, Run
from rfreport.word.ooxml import FIELD_END, Xml, field_start, tag, twips, w
from rfreport.word.story import Story

_WORD_2013 = "http://schemas.microsoft.com/office/word/2012/wordml"
_LEVELS = 9
_LISTED = "Listed"  # the bookmark round the part of the exhibit that the contents cover


def _for_word(content: Xml) -> Xml:
    """LibreOffice leaves the page numbers inside a TOC field blank, and fills in those outside."""
    choice = tag("mc:Choice", {"xmlns:w15": _WORD_2013, "Requires": "w15"}, content)
    return w("r", tag("mc:AlternateContent", {}, choice, tag("mc:Fallback")))


def _target(block: Block) -> str | None:
    pieces = block.pieces if isinstance(block, Paragraph) else []
    links = (each.link for each in pieces if isinstance(each, Run) and each.link)
    return next((name for kind, name in links if kind == "w:anchor"), None)


def make(blocks: list[Block], story: Story) -> None:
    entries = [each for each in blocks if isinstance(each, Paragraph) and _target(each)]
    if not entries or story.first_listed:
        return
    story.first_listed = _target(entries[0])
    indents = sorted({twips(entry.left - entry.hanging) for entry in entries})[:_LEVELS]
    for entry in entries:
        entry.name = f"TOC {sum(each <= twips(entry.left - entry.hanging) for each in indents)}"
    start = field_start(f'TOC \\o "1-{len(indents)}" \\h \\z \\b {_LISTED}')
    entries[0].pieces[:0] = map(_for_word, start)
    entries[-1].pieces.append(_for_word(FIELD_END))


def mark_listed(blocks: list[Block], story: Story) -> None:
    """From the first entry's heading on, so that renewed contents do not list themselves."""
    paragraphs = [each for each in blocks if isinstance(each, Paragraph)]
    name = f'w:name="{story.first_listed}"'
    marked = (x for x in paragraphs if any(isinstance(p, Xml) and name in p for p in x.pieces))
    start, end = story.bookmark(_LISTED)
    next(marked, paragraphs[0]).pieces.insert(0, start)
    paragraphs[-1].pieces.append(end)
