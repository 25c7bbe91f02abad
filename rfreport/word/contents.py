"""The contents as a table that Word can renew, with a link and a page number for each entry."""

from rfreport.word.blocks import Block, Paragraph, Run
from rfreport.word.ooxml import FIELD_END, Xml, field_start, tag, twips, w
from rfreport.word.runs import field
from rfreport.word.story import Story

_WORD_2013 = "http://schemas.microsoft.com/office/word/2012/wordml"
_LISTED = "Listed"  # the bookmark round the part of the exhibit that the contents cover


def _for_word(content: Xml) -> Xml:
    """LibreOffice leaves the page numbers inside a TOC field blank, and fills in those outside."""
    choice = tag("mc:Choice", {"xmlns:w15": _WORD_2013, "Requires": "w15"}, content)
    return w("r", tag("mc:AlternateContent", {}, choice, tag("mc:Fallback")))


def make(blocks: list[Block], story: Story, width_pt: float) -> None:
    entries = [
        (block, block.pieces[-1])
        for block in blocks
        if isinstance(block, Paragraph) and block.pieces and isinstance(block.pieces[-1], Run)
        if block.pieces[-1].link and block.pieces[-1].link[0] == "w:anchor"
    ]
    if not entries:
        return
    indents = sorted({entry.left - entry.hanging for entry, _ in entries})
    for entry, last in entries:
        assert isinstance(last, Run) and last.link
        entry.name = f"TOC {min(indents.index(entry.left - entry.hanging) + 1, 9)}"
        entry.tabs = [w("tab", val="left", pos=twips(entry.left))] if entry.hanging else []
        entry.tabs.append(w("tab", val="right", leader="dot", pos=twips(width_pt)))
        number = field(f"PAGEREF {last.link[1]} \\h", last.look, last.link)
        entry.pieces += [Run(w("tab"), last.look, last.link), *number]
        story.listed.append(last.link[1])
    start = field_start(f'TOC \\o "1-{min(len(indents), 9)}" \\h \\z \\b {_LISTED}')
    entries[0][0].pieces[:0] = map(_for_word, start)
    entries[-1][0].pieces.append(_for_word(FIELD_END))


def mark_listed(blocks: list[Block], story: Story) -> None:
    """From the first entry's heading on, so that renewed contents do not list themselves."""
    paragraphs = [each for each in blocks if isinstance(each, Paragraph)]
    name = f'w:name="{story.listed[0]}"'
    marked = (x for x in paragraphs if any(isinstance(p, Xml) and name in p for p in x.pieces))
    start, end = story.bookmark(_LISTED)
    next(marked, paragraphs[0]).pieces.insert(0, start)
    paragraphs[-1].pieces.append(end)
