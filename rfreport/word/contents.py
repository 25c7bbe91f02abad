"""Makes the contents a field that Word can update, with a link and a page number in each entry."""

from rfreport.word.blocks import Block, Paragraph, Run
from rfreport.word.ooxml import FIELD_END, Xml, field_start, tag, twips, w
from rfreport.word.story import Story

_WORD_2013 = "http://schemas.microsoft.com/office/word/2012/wordml"
_LEVELS = 9
_LISTED = "Listed"  # the bookmark round the part of the exhibit that the contents cover


def _only_for_word(content: Xml) -> Xml:
    """Hide content from LibreOffice, which leaves page numbers inside a TOC field blank."""
    choice = tag("mc:Choice", {"xmlns:w15": _WORD_2013, "Requires": "w15"}, content)
    return w("r", tag("mc:AlternateContent", {}, choice, tag("mc:Fallback")))


def _linked_bookmark(block: Block) -> str | None:
    """Find the first bookmark that a paragraph links to."""
    pieces = block.pieces if isinstance(block, Paragraph) else []
    links = (run.link for run in pieces if isinstance(run, Run) and run.link)
    return next((name for kind, name in links if kind == "w:anchor"), None)


def make_table_of_contents(blocks: list[Block], story: Story) -> None:
    """Turn the linked paragraphs of the first <nav> into a TOC field. Indents give the levels."""
    entries = [
        block for block in blocks if isinstance(block, Paragraph) and _linked_bookmark(block)
    ]
    if not entries or story.first_listed:
        return
    story.first_listed = _linked_bookmark(entries[0])
    indents = sorted({twips(entry.left - entry.hanging) for entry in entries})[:_LEVELS]
    for entry in entries:
        entry.name = f"TOC {sum(step <= twips(entry.left - entry.hanging) for step in indents)}"
    start = field_start(f'TOC \\o "1-{len(indents)}" \\h \\z \\b {_LISTED}')
    entries[0].pieces[:0] = map(_only_for_word, start)
    entries[-1].pieces.append(_only_for_word(FIELD_END))


def bookmark_listed_range(blocks: list[Block], story: Story) -> None:
    """Bookmark all from the first listed heading on, so that updated contents omit themselves."""
    paragraphs = [block for block in blocks if isinstance(block, Paragraph)]
    name = f'w:name="{story.first_listed}"'
    marked = (
        paragraph
        for paragraph in paragraphs
        if any(isinstance(piece, Xml) and name in piece for piece in paragraph.pieces)
    )
    start, end = story.bookmark(_LISTED)
    next(marked, paragraphs[0]).pieces.insert(0, start)
    paragraphs[-1].pieces.append(end)
