"""Makes HTML lists into Word's own, so that they renumber when they are edited."""

from rfreport.word.blocks import Paragraph
from rfreport.word.html_tree import Node
from rfreport.word.ooxml import Xml, twips, w
from rfreport.word.story import Story

_FORMATS = {
    "decimal": "decimal",
    "decimal-leading-zero": "decimalZero",
    "lower-alpha": "lowerLetter",
    "lower-latin": "lowerLetter",
    "upper-alpha": "upperLetter",
    "upper-latin": "upperLetter",
    "lower-roman": "lowerRoman",
    "upper-roman": "upperRoman",
}
_BULLETS = {"circle": "◦", "square": "▪"}
_HANGING_PT = 14
_LEVELS = 9


def new_list(story: Story, node: Node, start: str) -> int:
    """Define a list in the style of this item, and return its number. Each list counts anew."""
    marker = node.style["list-style-type"]
    bullet = marker.strip("\"' \xa0") if marker[:1] in "\"'" else _BULLETS.get(marker)
    levels = [
        w(
            "lvl",
            w("start", val=int(start) if start.isdecimal() else 1),
            w("numFmt", val=_FORMATS.get(marker, "bullet")),
            w("lvlText", val=f"%{level + 1}." if marker in _FORMATS else bullet or "•"),
            w("lvlJc", val="left"),
            w("pPr", w("ind", left=twips(_HANGING_PT * (level + 1)), hanging=twips(_HANGING_PT))),
            ilvl=level,
        )
        for level in range(_LEVELS)
    ]
    story.lists.append(w("abstractNum", *levels, abstractNumId=len(story.lists) + 1))
    return len(story.lists)


def make_list_item(paragraph: Paragraph, item: Node, number: int, depth: int) -> None:
    """Give a paragraph the bullet or number of list `number`."""
    if paragraph.name in ("Body Text", "List Continue"):
        numbered = item.style["list-style-type"] in _FORMATS
        paragraph.name = "List Number" if numbered else "List Bullet"
    level = w("ilvl", val=min(depth, _LEVELS - 1))
    paragraph.extra_properties["numPr"] = w("numPr", level, w("numId", val=number))


def definitions(story: Story) -> list[Xml]:
    """Write the contents of numbering.xml."""
    numbers = range(1, len(story.lists) + 1)
    return [
        *story.lists,
        *(w("num", w("abstractNumId", val=number), numId=number) for number in numbers),
    ]
