"""Makes the contents a TOC field that Word can update, with a link in each entry."""

from rfreport.word.blocks import Block, Paragraph, Run
from rfreport.word.ooxml import FIELD_END, field_start, twips, w
from rfreport.word.story import Story

_LEVELS = 9


def _is_linked(paragraph: Paragraph) -> bool:
    """Tell whether a paragraph links to a bookmark."""
    links = (run.link for run in paragraph.pieces if isinstance(run, Run) and run.link)
    return any(kind == "w:anchor" for kind, _ in links)


def make_table_of_contents(blocks: list[Block], story: Story) -> None:
    """Turn the linked paragraphs of the first <nav> into a TOC field. Indents give the levels."""
    entries = [block for block in blocks if isinstance(block, Paragraph) and _is_linked(block)]
    if not entries or story.has_contents:
        return
    story.has_contents = True
    indents = sorted({twips(entry.left - entry.hanging) for entry in entries})[:_LEVELS]
    for entry in entries:
        entry.name = f"TOC {sum(step <= twips(entry.left - entry.hanging) for step in indents)}"
    start = field_start(f'TOC \\o "1-{len(indents)}" \\h \\z')
    entries[0].pieces[:0] = (w("r", part) for part in start)
    entries[-1].pieces.append(w("r", FIELD_END))


def unlist_front_headings(blocks: list[Block]) -> None:
    """Restyle the headings that come before the contents, so that an update does not list them."""
    paragraphs = [block for block in blocks if isinstance(block, Paragraph)]
    names = [paragraph.name for paragraph in paragraphs]
    for paragraph in paragraphs[: names.index("TOC 1") if "TOC 1" in names else 0]:
        if paragraph.name == "Heading 1":
            paragraph.name = "TOC Heading"
