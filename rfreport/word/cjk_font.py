"""Embeds the document's Chinese, Japanese and Korean glyphs, so that every machine has them."""

import hashlib
import io
from collections import Counter
from typing import Any
from uuid import UUID

import uharfbuzz as hb
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part, XmlPart
from docx.oxml.parser import parse_xml

from rfreport.page.fonts import cjk_face
from rfreport.word.html_tree import Node
from rfreport.word.ooxml import NAMESPACES, fill, tag, w
from rfreport.word.run_style import CHINESE, east_asian_language

_FIRST_CJK = 0x2E80  # the CJK radicals; what lies below is in the usual fonts
_OBFUSCATED = "application/vnd.openxmlformats-officedocument.obfuscatedFont"
_ASCENT, _DESCENT = 880, 120  # the ideographs' square, in the font's 1000 units
_CJK_CODE_PAGES = 0b1111 << 17


def _build_truetype(languages: dict[str, str], family: str) -> bytes:
    """Build a TrueType font of the given characters, each in the form that its language uses.

    Word embeds only TrueType outlines, and does not choose a glyph by its language.
    """
    from fontTools.fontBuilder import FontBuilder
    from fontTools.pens.cu2quPen import Cu2QuPen
    from fontTools.pens.ttGlyphPen import TTGlyphPen

    font = hb.Font(cjk_face())
    glyphs, advances, names = {".notdef": TTGlyphPen(None).glyph()}, {".notdef": 1000}, {}
    for character, language in sorted(languages.items()):
        buffer = hb.Buffer()
        buffer.add_str(character)
        buffer.language = language or "zh-Hans"
        buffer.guess_segment_properties()
        hb.shape(font, buffer)
        if index := buffer.glyph_infos[0].codepoint:
            name = names[ord(character)] = f"u{ord(character):05X}"
            pen = TTGlyphPen(None)
            font.draw_glyph_with_pen(index, Cu2QuPen(pen, 1, reverse_direction=True))
            glyphs[name], advances[name] = pen.glyph(), font.get_glyph_h_advance(index)
    builder = FontBuilder(1000)
    builder.font.recalcTimestamp = False
    builder.updateHead(created=0, modified=0)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(names)
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(
        {name: (advances[name], glyph.xMin) for name, glyph in glyphs.items()}
    )
    builder.setupHorizontalHeader(ascent=_ASCENT, descent=-_DESCENT)
    labels = dict.fromkeys(("familyName", "fullName", "uniqueFontIdentifier"), family)
    labels |= {"styleName": "Regular", "psName": family.replace(" ", ""), "version": "Version 1.0"}
    for label, number in (("copyright", 0), ("licenseDescription", 13)):
        labels[label] = font.face.get_name(number) or ""
    builder.setupNameTable(labels, mac=False)
    builder.setupOS2(
        fsType=0,  # or Word would open the document read-only
        fsSelection=0x40,
        usWinAscent=_ASCENT,
        usWinDescent=_DESCENT,
        ulCodePageRange1=_CJK_CODE_PAGES,
    )
    builder.setupPost(keepGlyphNames=False)
    file = io.BytesIO()
    builder.save(file)
    return file.getvalue()


def add_font_table(document: Any, body: Node) -> tuple[str, str] | None:
    """Add the font table, and embed a CJK font if the text needs one.

    Returns that font's family and the language of most of its text, or None.
    """
    languages = {
        character: node.language
        for node in body.walk()
        for text in node.children
        if isinstance(text, str) and not text.isascii()
        for character in text
        if ord(character) >= _FIRST_CJK
    }
    package, fonts = document.part.package, parse_xml(f"<w:fonts {NAMESPACES}/>")
    table = XmlPart(PackURI("/word/fontTable.xml"), CONTENT_TYPE.WML_FONT_TABLE, fonts, package)
    if languages:
        # Two open documents must not give one name to different subsets.
        key = UUID(bytes=hashlib.sha256(repr(sorted(languages.items())).encode()).digest()[:16])
        family = f"Exhibit CJK {key.hex[:8]}"
        data = _build_truetype(languages, family)
        # ECMA-376 part 1, 17.8.1: the first 32 bytes are masked with the key, read backwards.
        head = bytes(a ^ b for a, b in zip(data[:32], key.bytes[::-1] * 2, strict=True))
        font = Part(PackURI("/word/fonts/font1.odttf"), _OBFUSCATED, head + data[32:], package)
        link = {"r:id": table.relate_to(font, RELATIONSHIP_TYPE.FONT)}
        embed = tag("w:embedRegular", link | {"w:fontKey": f"{{{str(key).upper()}}}"})
        commonest = Counter(languages.values()).most_common(1)[0][0]
        language, fallback_family = east_asian_language(commonest) or CHINESE
        fill(fonts, w("font", w("altName", val=fallback_family), embed, name=family))
    document.part.relate_to(table, RELATIONSHIP_TYPE.FONT_TABLE)
    return (family, language) if languages else None
