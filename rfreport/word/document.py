"""HTML to a styled tree, that to paragraphs and tables, and those to a file."""

import dataclasses
from typing import Any
from urllib.parse import unquote

from rfreport.word import contents, numbering, package
from rfreport.word.blocks import Block
from rfreport.word.cjk_font import add_font_table
from rfreport.word.flow import Flow, Room
from rfreport.word.generated import Generated
from rfreport.word.html_tree import Page
from rfreport.word.ooxml import fill, tag, w
from rfreport.word.run_style import default_look, look_of
from rfreport.word.sheet import Sheet
from rfreport.word.story import Story
from rfreport.word.writer import Writer, settle

NOTICE = "This is an editable copy. The PDF is the record."
_CAPTION_PT = 48  # a picture leaves this much of the page for its caption


def _bookmarks(page: Page) -> dict[str, str]:
    """Names of our own: an id may hold what a bookmark or a field may not."""
    nodes = list(page.body.walk())
    linked = {unquote(x.get("href")[1:]) for x in nodes if x.get("href").startswith("#")}
    targets = dict.fromkeys(x.get("id") for x in nodes if x.get("id") in linked - {""})
    return {target: f"_Ref{number:06}" for number, target in enumerate(targets, 1)}


def _take_draft_mark(page: Page) -> str:
    mark = ""
    for node in page.body.walk():
        for child in node.elements:
            if child.is_a("draft") and child.style["position"] == "fixed":
                node.children.remove(child)
                mark = " ".join(child.text.split())
    return mark


def docx_of(html: str, result: dict[str, Any]) -> bytes:
    """`html` is the exhibit's finished page, and `result` is the Result's JSON form."""
    page, document = Page(html), package.blank()
    package.describe(document, page, result, NOTICE)
    sheet, mark = Sheet(page, Generated(page.html)), _take_draft_mark(page)
    story = Story(document.part, sheet.height_pt - _CAPTION_PT, _bookmarks(page))
    flow = Flow(story, title=next((x for x in page.body.walk() if x.tag == "h1"), None))
    body = flow.block(page.body, Room(sheet.width_pt))
    closing = sheet.note(NOTICE, "center")
    body += flow.block(closing, Room(sheet.width_pt))
    body[-1].keep_previous = True
    if story.first_listed:
        contents.mark_listed(body, story)

    margins: list[tuple[Any, list[Block]]] = []
    references = []
    for kind in ("default", "first")[: 1 + sheet.first_differs]:
        for edge, name in (("top", "Header"), ("bottom", "Footer")):
            part, key = getattr(document.part, f"add_{name.lower()}_part")()
            flow = Flow(dataclasses.replace(story, part=part))
            # LibreOffice drops a last paragraph that follows a table, so ours come first.
            blocks: list[Block] = []
            if edge == "bottom":
                note = sheet.note(f"{mark}. {NOTICE}" if mark else NOTICE, "left")
                blocks += flow.block(note, Room(sheet.width_pt, name))
            elif mark:
                blocks.append(sheet.watermark(mark, next(story.numbers)))
            blocks += sheet.running(edge, kind == "first", flow, name)
            margins.append((part, blocks))
            references.append(tag(f"w:{name.lower()}Reference", {"w:type": kind, "r:id": key}))

    settle(body)
    everything = body + [block for _, blocks in margins for block in blocks]
    writer = Writer(look_of(page.body.style, page.body.language), everything)
    fill(document.element.body, writer.write(body), w("sectPr", *references, *sheet.properties()))
    for part, blocks in margins:
        fill(part.element, writer.write(blocks))
    cjk = add_font_table(document, page.body)
    default = default_look(page.body.style, page.body.language, cjk)
    fill(document.styles.element, *writer.styles(default))
    fill(document.part.numbering_part.element, *numbering.definitions(story))
    package.configure(document, renew=bool(story.first_listed), has_font=bool(cjk))
    return package.packed(document)
