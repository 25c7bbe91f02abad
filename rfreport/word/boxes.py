"""Applies a CSS box's margins, borders, background and breaks to the blocks that it holds."""

from rfreport.page.stylesheets import FORCED_BREAKS
from rfreport.word import blocks, tables
from rfreport.word.blocks import Block, Paragraph, TableBlock
from rfreport.word.computed_style import Style


def inset(style: Style, side: str, width_pt: float) -> float:
    """Add up the padding and the border of one side, in points."""
    border = style.borders().get(side)
    return style.length(f"padding-{side}", width_pt) + (border.width_pt if border else 0)


def needs_frame(style: Style) -> bool:
    """Tell whether a box has a background or a side border."""
    return bool(style.background or style.borders().keys() & {"left", "right"})


def _add_edge(block: Block, side: str, style: Style) -> None:
    """Put a box's top or bottom border and padding on its first or last block."""
    border, padding = style.borders().get(side), style.length(f"padding-{side}")
    if border and isinstance(block, Paragraph):
        block.borders[side] = blocks.border_line(side, border, padding)
    elif border and isinstance(block, TableBlock):
        for cell in block.rows[0 if side == "top" else -1].cells:
            cell.look = cell.look._replace(borders=cell.look.borders | {side: border})
            if side == "bottom" and cell.blocks:
                cell.blocks[-1].after += padding
    elif side == "top":
        block.before += padding
    else:
        block.after += padding


def add_top_and_bottom(content: list[Block], style: Style) -> None:
    """Apply the top and bottom borders and padding of a box that needs no frame."""
    _add_edge(content[0], "top", style)
    _add_edge(content[-1], "bottom", style)


def add_frame(content: list[Block], style: Style, width_pt: float) -> list[Block]:
    """Put a box's borders and background around its content, which is not yet indented.

    Word draws one frame around paragraphs that are indented alike. Anything else needs a table.
    """
    plain = [
        block
        for block in content
        if isinstance(block, Paragraph) and not (block.left or block.right or block.borders)
    ]
    if len(plain) < len(content):
        return [tables.framed(content, style, width_pt)]
    plain[0].starts_box = True
    for paragraph in plain:
        paragraph.left, paragraph.right = (
            inset(style, side, width_pt) for side in ("left", "right")
        )
        paragraph.extra_properties = blocks.shading(style.background) | paragraph.extra_properties
        for side, border in style.borders().items():
            paragraph.borders[side] = blocks.border_line(
                side, border, style.length(f"padding-{side}")
            )
    return content


def apply_margins_and_breaks(content: list[Block], style: Style) -> None:
    """Apply a box's vertical margins and its `break-*` properties."""
    first, last = content[0], content[-1]
    first.before = max(first.before, style.length("margin-top"))
    last.after = max(last.after, style.length("margin-bottom"))
    first.new_page |= style["break-before"] in FORCED_BREAKS
    last.page_ends |= style["break-after"] in FORCED_BREAKS
    first.keep_previous |= style["break-before"].startswith("avoid")
    if style["break-inside"].startswith("avoid"):
        blocks.keep_together(content)
    if style["break-after"].startswith("avoid"):
        blocks.keep_with_next(last)


def breaks_page(style: Style) -> bool:
    """Tell whether a box forces a page break before or after it."""
    return style["break-before"] in FORCED_BREAKS or style["break-after"] in FORCED_BREAKS
