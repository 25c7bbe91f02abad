"""A block's margins, borders, shade and breaks, put on the paragraphs and tables that it holds."""

from rfreport.word import blocks, tabular
from rfreport.word.blocks import Block, Paragraph, Table
from rfreport.word.computed_style import Style

_NEW_PAGE = ("page", "always", "left", "right", "recto", "verso")


def inset(style: Style, side: str, width_pt: float) -> float:
    border = style.borders().get(side)
    return style.length(f"padding-{side}", width_pt) + (border.width_pt if border else 0)


def is_framed(style: Style) -> bool:
    return bool(style.background or style.borders().keys() & {"left", "right"})


def _rule(block: Block, side: str, style: Style) -> None:
    border, padding = style.borders().get(side), style.length(f"padding-{side}")
    if border and isinstance(block, Paragraph):
        block.borders[side] = blocks.line(side, border, padding)
    elif border and isinstance(block, Table):
        for cell in block.rows[0 if side == "top" else -1].cells:
            cell.properties |= blocks.around("tcBorders", {side: blocks.line(side, border)})
            if side == "bottom" and cell.blocks:
                cell.blocks[-1].after += padding
    elif side == "top":
        block.before += padding
    else:
        block.after += padding


def ruled(inside: list[Block], style: Style) -> None:
    """For a block with no more than a line above or below."""
    _rule(inside[0], "top", style)
    _rule(inside[-1], "bottom", style)


def frame(inside: list[Block], style: Style, width_pt: float) -> list[Block]:
    """`inside` was laid out from 0. Word draws one box round paragraphs that are indented alike."""
    plain = [x for x in inside if isinstance(x, Paragraph) and not (x.left or x.right or x.borders)]
    if len(plain) < len(inside):
        return [tabular.framed(inside, style, width_pt)]
    plain[0].starts_box = True
    for paragraph in plain:
        paragraph.left, paragraph.right = (inset(style, x, width_pt) for x in ("left", "right"))
        paragraph.more = blocks.shading(style.background) | paragraph.more
        for side, border in style.borders().items():
            paragraph.borders[side] = blocks.line(side, border, style.length(f"padding-{side}"))
    return inside


def space(inside: list[Block], style: Style) -> None:
    first, last = inside[0], inside[-1]
    first.before = max(first.before, style.length("margin-top"))
    last.after = max(last.after, style.length("margin-bottom"))
    first.new_page |= style["break-before"] in _NEW_PAGE
    last.page_ends |= style["break-after"] in _NEW_PAGE
    first.keep_previous |= style["break-before"].startswith("avoid")
    if style["break-inside"].startswith("avoid"):
        blocks.keep_together(inside)
    if style["break-after"].startswith("avoid"):
        blocks.keep_with_next(last)


def breaks_page(style: Style) -> bool:
    return style["break-before"] in _NEW_PAGE or style["break-after"] in _NEW_PAGE
