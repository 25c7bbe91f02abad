"""Writes Word's XML. Text is always escaped, and properties stand in the schema's order."""

import re
from functools import lru_cache
from html import escape
from typing import Any

from docx.oxml.ns import nsdecls, qn
from docx.oxml.parser import parse_xml

NAMESPACES = (
    nsdecls("w", "m", "r", "wp", "a", "pic")
    + ' xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office"'
)
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# ECMA-376 part 1, annex A.1. Word refuses a file whose properties are in another order.
_ORDER = {
    "pPr": "pStyle keepNext keepLines pageBreakBefore widowControl numPr pBdr shd tabs spacing ind"
    " jc outlineLvl rPr sectPr",
    "rPr": "rStyle rFonts b bCs i iCs caps smallCaps strike color sz szCs u shd vertAlign rtl lang",
    "tcPr": "tcW gridSpan vMerge tcBorders shd tcMar vAlign",
}


class Xml(str):
    """A string that is markup already. Any other string is text, and gets escaped."""


Properties = dict[str, Xml]


def strip_illegal(text: str) -> str:
    """Remove the characters that XML cannot hold."""
    return _NOT_XML.sub("", text)


def joined(*children: str) -> Xml:
    """Concatenate markup and text, escaping the text."""
    return Xml(
        "".join(
            child if isinstance(child, Xml) else escape(strip_illegal(child)) for child in children
        )
    )


def tag(name: str, attributes: dict[str, Any] | None = None, /, *children: str) -> Xml:
    """Write an element with any prefix, such as tag("a:off", {"x": 0})."""
    given = (attributes or {}).items()
    head = name + "".join(f' {key}="{escape(strip_illegal(str(value)))}"' for key, value in given)
    return Xml(f"<{head}>{joined(*children)}</{name}>" if children else f"<{head}/>")


def w(name: str, /, *children: str, **attributes: object) -> Xml:
    """Write an element of Word's main namespace: w("jc", val="left") is <w:jc w:val="left"/>."""
    return tag(f"w:{name}", {f"w:{key}": value for key, value in attributes.items()}, *children)


@lru_cache(maxsize=256)
def _value(name: str, value: object) -> Xml:
    return w(name, val=value)


def values(**given: object) -> Properties:
    """Write properties that have one value each, such as values(b=1, sz=20)."""
    return {name: _value(name, value) for name, value in given.items()}


def is_off(flag: Xml) -> bool:
    """Tell whether a property turns something off, as <w:b w:val="0"/> does."""
    return flag.endswith('w:val="0"/>')


def ordered(name: str, properties: Properties) -> Xml:
    """Write a property group such as "pPr" in the schema's order, or nothing if it is empty."""
    names = sorted(properties, key=_ORDER[name].split().index)
    return w(name, *(properties[key] for key in names)) if names else Xml()


def style_id(name: str) -> str:
    return name.replace(" ", "")


def text_element(text: str, prefix: str = "w") -> Xml:
    """Write text so that Word keeps its spaces."""
    return tag(f"{prefix}:t", {"xml:space": "preserve"}, text)


def field_start(instruction: str) -> list[Xml]:
    """Write the contents of the three runs that open a field."""
    code = tag("w:instrText", {"xml:space": "preserve"}, f" {instruction} ")
    return [w("fldChar", fldCharType="begin"), code, w("fldChar", fldCharType="separate")]


FIELD_END = w("fldChar", fldCharType="end")


def twips(points: float) -> int:
    """Convert points to twentieths of a point, Word's unit of length."""
    return round(points * 20)


def fill(element: Any, *children: Xml) -> None:
    """Give one of python-docx's elements these children in place of its own."""
    made = parse_xml(f"<w:body {NAMESPACES}>{joined(*children)}</w:body>")
    # lxml moves a large tree between documents in quadratic time, so rows are moved one by one.
    rows = {table: table[:] for table in made.iterchildren(qn("w:tbl"))}
    for table in rows:
        del table[:]
    element[:] = made
    for table, table_rows in rows.items():
        table.extend(table_rows)
