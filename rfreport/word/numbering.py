"""Lists as Word's own, so that they renumber when one is edited."""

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
    """Each has a definition of its own, so that it starts anew."""
    marker = node.style["list-style-type"]
    sign = marker.strip("\"' \xa0") if marker[:1] in "\"'" else _BULLETS.get(marker)
    levels = [
        w(
            "lvl",
            w("start", val=int(start) if start.isdecimal() else 1),
            w("numFmt", val=_FORMATS.get(marker, "bullet")),
            w("lvlText", val=f"%{level + 1}." if marker in _FORMATS else sign or "•"),
            w("lvlJc", val="left"),
            w("pPr", w("ind", left=twips(_HANGING_PT * (level + 1)), hanging=twips(_HANGING_PT))),
            ilvl=level,
        )
        for level in range(_LEVELS)
    ]
    story.lists.append(w("abstractNum", *levels, abstractNumId=len(story.lists) + 1))
    return len(story.lists)


def mark(paragraph: Paragraph, item: Node, number: int, depth: int) -> None:
    if paragraph.name in ("Body Text", "List Continue"):
        numbered = item.style["list-style-type"] in _FORMATS
        paragraph.name = "List Number" if numbered else "List Bullet"
    paragraph.hanging = _HANGING_PT
    level = w("ilvl", val=min(depth, _LEVELS - 1))
    paragraph.more["numPr"] = w("numPr", level, w("numId", val=number))


def definitions(story: Story) -> list[Xml]:
    numbers = range(1, len(story.lists) + 1)
    return [*story.lists, *(w("num", w("abstractNumId", val=x), numId=x) for x in numbers)]
