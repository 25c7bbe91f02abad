"""The whole sequence: HTML to a styled tree, that to paragraphs and tables, and those to a file."""

import dataclasses
from typing import Any, NamedTuple
from urllib.parse import unquote

from rfreport.word import captions, contents, numbering, package
from rfreport.word.blocks import Block
from rfreport.word.cjk_font import add_font_table
from rfreport.word.flow import Context, Flow
from rfreport.word.generated_content import GeneratedContent
from rfreport.word.html_tree import StyledPage
from rfreport.word.ooxml import Xml, fill, tag, w
from rfreport.word.page_setup import PageSetup
from rfreport.word.run_style import default_run_properties, run_properties
from rfreport.word.story import Story
from rfreport.word.writer import Writer, resolve_neighbours

NOTICE = "This is an editable copy. The PDF is the record."
_CAPTION_PT = 48  # a picture leaves this much of the page for its caption


class _MarginPart(NamedTuple):
    """A header or a footer."""

    part: Any  # python-docx's
    blocks: list[Block]
    reference: Xml  # by which the section uses it


def _bookmark_names(page: StyledPage) -> dict[str, str]:
    """Give each linked id a bookmark name. An id may hold characters that a bookmark may not."""
    nodes = list(page.body.walk())
    linked = {unquote(node.get("href")[1:]) for node in nodes if node.get("href").startswith("#")}
    targets = dict.fromkeys(node.get("id") for node in nodes if node.get("id") in linked - {""})
    return {target: f"_Ref{number:06}" for number, target in enumerate(targets, 1)}


def _take_draft_mark(page: StyledPage) -> str:
    """Remove the draft mark from the tree, and return its text, or "" if there is none."""
    mark = ""
    for node in page.body.walk():
        for child in node.elements:
            if child.has_class("draft") and child.style["position"] == "fixed":
                node.children.remove(child)
                mark = " ".join(child.text.split())
    return mark


def make_docx(html: str, result: dict[str, Any]) -> bytes:
    """Make the .docx file from the exhibit's finished page and the Result's JSON form."""
    page, document = StyledPage(html), package.blank_document()
    package.set_core_properties(document, page, result, NOTICE)
    setup = PageSetup(page, GeneratedContent(page.html))
    captions.number_captions(page.body)
    draft_mark = _take_draft_mark(page)
    story = Story(document.part, setup.height_pt - _CAPTION_PT, _bookmark_names(page))

    body = _convert_body(page, setup, story)
    margin_parts = _add_headers_and_footers(document, setup, story, draft_mark)

    all_blocks = body + [block for margin in margin_parts for block in margin.blocks]
    writer = Writer(run_properties(page.body.style, page.body.language), all_blocks)
    references = [margin.reference for margin in margin_parts]
    section = w("sectPr", *references, *setup.section_properties())
    fill(document.element.body, writer.write(body), section)
    for margin in margin_parts:
        fill(margin.part.element, writer.write(margin.blocks))

    cjk = add_font_table(document, page.body)
    default = default_run_properties(page.body.style, page.body.language, cjk)
    fill(document.styles.element, *writer.styles(default))
    fill(document.part.numbering_part.element, *numbering.definitions(story))
    package.write_settings(document, update_fields=story.has_contents, has_font=bool(cjk))
    return package.save(document)


def _convert_body(page: StyledPage, setup: PageSetup, story: Story) -> list[Block]:
    """Convert the page's body, and end it with the notice that this is a copy."""
    flow = Flow(story, title=next((node for node in page.body.walk() if node.tag == "h1"), None))
    body = flow.convert_block(page.body, Context(setup.width_pt))
    body += flow.convert_block(
        setup.small_print(NOTICE, "center"), Context(setup.width_pt, "Small Print")
    )
    body[-1].keep_previous = True
    contents.unlist_front_headings(body)
    resolve_neighbours(body)
    return body


def _add_headers_and_footers(
    document: Any, setup: PageSetup, story: Story, draft_mark: str
) -> list[_MarginPart]:
    """Add a header and a footer, and a second pair if the first page has its own."""
    margin_parts = []
    for kind in ("default", "first") if setup.first_differs else ("default",):
        for edge, name in (("top", "Header"), ("bottom", "Footer")):
            part, key = getattr(document.part, f"add_{name.lower()}_part")()
            flow = Flow(dataclasses.replace(story, part=part))
            # LibreOffice drops a last paragraph that follows a table, so ours come first.
            blocks: list[Block] = []
            if edge == "bottom":
                note = setup.small_print(
                    f"{draft_mark}. {NOTICE}" if draft_mark else NOTICE, "left"
                )
                blocks += flow.convert_block(note, Context(setup.width_pt, name))
            elif draft_mark:
                blocks.append(setup.watermark(draft_mark, next(story.numbers)))
            blocks += setup.margin_boxes(edge, kind == "first", flow, name)
            resolve_neighbours(blocks)
            reference = tag(f"w:{name.lower()}Reference", {"w:type": kind, "r:id": key})
            margin_parts.append(_MarginPart(part, blocks, reference))
    return margin_parts
