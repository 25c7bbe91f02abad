"""Reads frequencies that share their cell with words: "F_min: 703 MHz F_max: 748 MHz"."""

import re
from functools import lru_cache

from rfreport.common import printing
from rfreport.inputs import SpanMhz
from rfreport.quantities import parsing
from rfreport.tables.cell_text import normalise_text

_SENDS = r"tx|transmi[a-z]+|ul|up[ -]?link"
_RECEIVES = r"rx|recei[a-z]+|dl|down[ -]?link"
_DIRECTION = re.compile(rf"(?<![a-z])({_SENDS}|{_RECEIVES})(?![a-z])")
_NUMBER = r"\d{1,9}(?:[.,]\d{1,9})?"
_SPAN = re.compile(
    rf"(?<![\d.])(?<![a-z](?<!min)(?<!max))({_NUMBER}) ?([kmg]hz)?"
    rf"(?: ?(?:[-~–—]|to|\.\.\.?) ?({_NUMBER}) ?([kmg]hz)?)?(?![a-z\d]|\.\d)"
)
# Numbers that belong to a name: "802.11", "Band 28", "CH 128".
_NAMED_NUMBER = re.compile(
    r"802\.1[15][\d.a-z]*|band ?\d{1,3}(?![\d.]| ?[-~–mg])"
    r"|ch(?:annels?)? ?\d{1,3}(?: ?[-~–,] ?\d{1,3})*+(?![\d.]| ?[mg]hz)"
)
_LOW_END = re.compile(r"min|low|start|from|(?<![a-z])f ?l(?![a-z])")
_MARKERS = re.compile(
    rf"(?<![a-z])(?:{_SENDS}|{_RECEIVES}|f?(?:min|max)(?:imum)?|f?(?:low|high)(?:est|er)?|upper"
    r"|mid(?:dle)?|start|stop|end|from|to|and|f[lh]?|freq(?:uency)?|range|ism|band)(?![a-z])"
)
_MAX_CELL_CHARACTERS = 300
_MAX_BANDWIDTH_MHZ = 100
_WIDE_BANDWIDTHS_MHZ = (160, 320)
_NICKNAME_STEP_MHZ = 50


def may_be_bandwidth(span: SpanMhz) -> bool:
    return span[0] <= _MAX_BANDWIDTH_MHZ or span[1] in _WIDE_BANDWIDTHS_MHZ


def is_nickname(span: SpanMhz) -> bool:
    """Whether a figure is round, like "850 MHz" or "2.4 GHz", and so names a band."""
    return span[0] == span[1] and span[0] % _NICKNAME_STEP_MHZ == 0


def names_only_reception(text: str) -> bool:
    """Whether a header is like "Downlink (MHz)" or "RX", and not like "UL/DL"."""
    directions = _DIRECTION.findall(normalise_text(text))
    return bool(directions) and not any(re.fullmatch(_SENDS, word) for word in directions)


def _without_reception(plain: str) -> str:
    """Reduce "tx: 703-748 rx: 758-803" or "703-748 (ul) 758-803 (dl)" to the first range.

    Where it is not certain which figures are transmitted, all of them stay.
    """
    parts = _DIRECTION.split(plain)
    texts, directions = parts[::2], parts[1::2]
    starts_with_figure, ends_with_figure = (bool(_SPAN.search(texts[end])) for end in (0, -1))
    if starts_with_figure == ends_with_figure:
        return plain
    labelled = texts[:-1] if starts_with_figure else texts[1:]
    pairs = zip(labelled, directions, strict=True)
    sent = [text for text, direction in pairs if re.fullmatch(_SENDS, direction)]
    if not all(map(_SPAN.search, sent)):
        return plain  # "tx/rx: 2400-2483.5"
    return "; ".join(sent)


def parse_spans(text: str) -> tuple[SpanMhz, ...]:
    """Parse frequencies as a spec has them. There are none if the text is not understood."""
    try:
        return parsing.frequencies_mhz(text)
    except ValueError:
        return ()


@lru_cache(maxsize=4096)
def transmitted_spans(cell: str, unit: str, allows_any_words: bool = False) -> tuple[SpanMhz, ...]:
    """Find the frequencies on which a cell says the radio transmits. `unit` is the column's.

    Unless `allows_any_words`, there are none if the cell has words other than "TX", "min" and such.
    """
    if len(cell) > _MAX_CELL_CHARACTERS:
        return ()
    plain = normalise_text(cell).replace("_", " ")
    if allows_any_words:
        plain = _NAMED_NUMBER.sub(" ", plain)
    elif re.search(r"[\w±<>+]", _MARKERS.sub(" ", _SPAN.sub(" ", plain))):
        return ()
    cell_units = set(re.findall("[kmg]hz", plain))
    shared_unit = cell_units.pop() if len(cell_units) == 1 else unit
    items = []
    for low, low_unit, high, high_unit in _SPAN.findall(_without_reception(plain)):
        last_unit = high_unit or low_unit or shared_unit
        items.append(f"{low} {low_unit or last_unit} to {high or low} {last_unit}")
    spans = parse_spans("; ".join(items)) if items else ()
    return as_one_range(spans) if _LOW_END.search(plain) else spans


def as_one_range(spans: tuple[SpanMhz, ...]) -> tuple[SpanMhz, ...]:
    """Join two single frequencies into the range between them. Anything else stays as it is."""
    if len(spans) == 2 and all(low == high for low, high in spans):
        return ((min(spans)[0], max(spans)[0]),)
    return spans


def spans_as_text(spans: tuple[SpanMhz, ...]) -> str:
    return ", ".join(f"{printing.span(*span)} MHz" for span in spans)
