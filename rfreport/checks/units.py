"""Figures that may be far from what they are read as. Each is read as ever, with a question."""

import re
import unicodedata
from collections.abc import Iterator

from rfreport.common.nodes import Map, Node, Text
from rfreport.common.units import MOBILE_FROM_MM
from rfreport.errors import quoted
from rfreport.inputs import Remark, Spec
from rfreport.spectrum import technology_in

CODE = "unit-doubtful"

_MEGAWATTS = re.compile(r"(\d[\d.,]*)[ (]*M[Ww](?![a-zA-Z])")
# Above the peak power of the largest radars.
_MOST_MEGAWATTS = 50
# Only where a thousand times the figure is both possible and worse.
_THOUSANDS = re.compile(
    r"(?<![\d.,])([1-9]\d{0,2})\.(\d{3}) ?(?:[muµμ]?w|[muµμ]v/m|khz|(?<!\d{3}\.\d{3} )mhz)\b", re.I
)
_DECIMAL_COMMA = re.compile(r"[-+−<>≤≥ ]*\d+,\d\d? ?(?:db[a-z]*|[mk]?w|[kmg]hz|[cm]?m|%|±.*)", re.I)


def megawatt_doubts(text: Text) -> Iterator[Remark]:
    plain = unicodedata.normalize("NFKC", text)
    found = _MEGAWATTS.search(plain)
    # A restatement in another unit has been checked against milliwatts.
    if not found or re.search(r"\d ?(?:(?i:db[mw]|[uμk]?w)|m[Ww])", plain):
        return
    figure = found[1]
    if int(re.split("[.,]", figure)[0][:9]) < _MOST_MEGAWATTS:
        message = (
            f"Is {quoted(text)} milliwatts or megawatts? It is evaluated as milliwatts. "
            f'Write "{figure} mW" or "{figure} megawatts".'
        )
        yield Remark(CODE, message, text.place, doubt=str(text))


def without_plain_milliwatts(spec: Spec) -> list[Remark]:
    """The remarks made in reading, less those on the MW of a portable or a known technology."""
    remarks = spec.origin.remarks
    asked = {each for each in remarks if each.code == CODE and "megawatts" in each.message}
    plain = {
        place
        for radio in (spec.radios if asked else ())
        for mode in radio.modes
        if mode.separation_mm < MOBILE_FROM_MM or technology_in(f"{radio.name} {mode.name}")
        for place in (*mode.origin.keys.values(), radio.origin.of("peak_power"))
    }
    return [each for each in remarks if each not in asked or each.place not in plain]


def _texts(node: Node) -> Iterator[Text]:
    if isinstance(node, Text):
        yield node
    else:
        for child in node.values() if isinstance(node, Map) else node:
            yield from _texts(child)


def thousands_doubts(tree: Map) -> Iterator[Remark]:
    """Who writes 2,5 dBi may well write 1.000 mW for a watt."""
    figures = [text for text in _texts(tree) if text[:1] in "0123456789-+−<>≤≥"]
    if not any(map(_DECIMAL_COMMA.fullmatch, figures)):
        return
    for text in figures:
        if (found := _THOUSANDS.search(text)) and "(" not in text:
            whole, part = found.groups()
            message = (
                f"Other figures have a decimal comma, so does the point in {quoted(text)} mark "
                f"thousands? It is read as a decimal point. Write {whole}{part} or {whole}.{part}0."
            )
            yield Remark(CODE, message, text.place, doubt=str(text))
