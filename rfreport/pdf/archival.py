"""Adds what PDF/A-3b (ISO 19005-3) requires beyond the PDF that PlutoPrint writes."""

import re
import struct
from functools import cache
from html import escape
from typing import NamedTuple

from pikepdf import Dictionary, Name, Pdf

_SRGB = "sRGB IEC61966-2.1"
# The white point and sRGB's primaries, adapted to D50, as XYZ.
_XYZ_POINTS = {
    b"wtpt": (0.9642, 1, 0.82491),
    b"rXYZ": (0.43607, 0.22249, 0.01392),
    b"gXYZ": (0.38515, 0.71687, 0.09708),
    b"bXYZ": (0.14307, 0.06061, 0.71410),
}
_XMP = """<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/"
 xmlns:pdf="http://ns.adobe.com/pdf/1.3/" xmlns:xmp="http://ns.adobe.com/xap/1.0/"
 xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/" pdfaid:part="3" pdfaid:conformance="B">
{}
</rdf:Description>
</rdf:RDF>
</x:xmpmeta>
<?xpacket end="r"?>"""
_XMP_TEXT = '<rdf:Alt><rdf:li xml:lang="x-default">{}</rdf:li></rdf:Alt>'
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


class Metadata(NamedTuple):
    """The document properties that a PDF viewer shows."""

    title: str
    author: str
    subject: str
    creator: str
    producer: str
    created: str  # as 2026-11-16T00:00:00Z


# For each field of Metadata: its key in the information dictionary, and its XMP.
_PROPERTIES = (
    ("/Title", f"<dc:title>{_XMP_TEXT}</dc:title>"),
    ("/Author", "<dc:creator><rdf:Seq><rdf:li>{}</rdf:li></rdf:Seq></dc:creator>"),
    ("/Subject", f"<dc:description>{_XMP_TEXT}</dc:description>"),
    ("/Creator", "<xmp:CreatorTool>{}</xmp:CreatorTool>"),
    ("/Producer", "<pdf:Producer>{}</pdf:Producer>"),
    ("/CreationDate", "<xmp:CreateDate>{}</xmp:CreateDate>"),
)


def _pack_xyz(point: tuple[float, ...]) -> bytes:
    return struct.pack(">3i", *(round(coordinate * 65536) for coordinate in point))


@cache
def srgb_profile() -> bytes:
    """Build an sRGB display profile (ICC.1:2001-04), with the curve of IEC 61966-2-1."""
    levels = (step / 255 for step in range(256))
    linear = (x / 12.92 if x <= 0.04045 else ((x + 0.055) / 1.055) ** 2.4 for x in levels)
    curve = struct.pack(">4s4xI256H", b"curv", 256, *(round(level * 65535) for level in linear))
    tags = {
        b"desc": struct.pack(">4s4xI18s78x", b"desc", 18, _SRGB.encode()),
        b"cprt": struct.pack(">4s4x16s", b"text", b"No copyright"),
        **{name: b"XYZ \0\0\0\0" + _pack_xyz(point) for name, point in _XYZ_POINTS.items()},
        **dict.fromkeys((b"rTRC", b"gTRC", b"bTRC"), curve),
    }
    table, body, start = struct.pack(">I", len(tags)), b"", 132 + 12 * len(tags)
    for name, data in tags.items():
        table += struct.pack(">4sII", name, start + len(body), len(data))
        body += data
    kind, day = b"mntrRGB XYZ ", (2000, 1, 1)
    head = struct.pack(">I4xI12s3H6x4s28x", start + len(body), 0x0210_0000, kind, *day, b"acsp")
    return (head + _pack_xyz(_XYZ_POINTS[b"wtpt"])).ljust(128, b"\0") + table + body


def _set_metadata(document: Pdf, metadata: Metadata) -> None:
    """Write the same facts to the information dictionary and as XMP (6.6.2 and 6.6.4).

    This replaces the information that PlutoPrint wrote, which has the time of day.
    """
    information, properties = {}, []
    for (key, xml), given in zip(_PROPERTIES, metadata, strict=True):
        if value := _NOT_XML.sub("", given):
            is_date = key == "/CreationDate"
            information[key] = "D:" + re.sub("[-:T]", "", value) if is_date else value
            properties.append(xml.format(escape(value)))
    document.trailer.Info = document.make_indirect(Dictionary(information))
    xmp = _XMP.format("\n".join(properties)).encode()
    document.Root.Metadata = document.make_stream(xmp, Type=Name.Metadata, Subtype=Name.XML)


def make_archival(
    document: Pdf, fonts: list[Dictionary], metadata: Metadata, language: str
) -> None:
    """Add the metadata, colour profile and font entries that PDF/A-3b requires."""
    _set_metadata(document, metadata)
    intent = Dictionary(  # 6.2.3: every colour is a device colour
        Type=Name.OutputIntent,
        S=Name.GTS_PDFA1,
        OutputConditionIdentifier=_SRGB,
        DestOutputProfile=document.make_stream(srgb_profile(), N=3),
    )
    document.Root.OutputIntents = [intent]
    document.Root.Lang = language
    for font in fonts:
        if font.get("/Subtype") == Name.CIDFontType2 and "/CIDToGIDMap" not in font:
            font.CIDToGIDMap = Name.Identity  # 6.2.11.3.2
