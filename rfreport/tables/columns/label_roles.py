"""Recognises the columns that describe a row in words, such as "Mode", "Channel" or "Remark"."""

from rfreport.spectrum import bands_in
from rfreport.tables.cell_text import normalise_text
from rfreport.tables.columns.cells import SAMPLE_CELLS, Cells
from rfreport.tables.columns.roles import LAB_TAGS
from rfreport.tables.header_words import CHAIN, ParsedHeader, parse_header, tags_in_group

# Each tag with the role it gives. If a header has several, the first one here decides.
_ROLE_BY_TAG = {
    "remark": "remark",
    "unit": "unit",
    "setting": "detail",
    "detail": "detail",
    "condition": "condition",
    "channel": "channel",
    "mode": "name",
    "technology": "technology",
    "band": "band",
    "body": "body",
    "place": "place",
    "antenna": "antenna",
}
_NAMING_TAGS = ("channel", "mode", "technology", "band", "body", "place", "antenna")
# Beside an unknown word these are plain labels: a "Sleep mode" column does not name the mode.
_ROLES_NEEDING_KNOWN_WORDS = ("name", "technology", "band", "body", "unit")
_NUMERIC_SETTING_TAGS = ("gain", "distance", "separation", "duty", "loss", "tolerance")


def _words_are_labels(header: ParsedHeader, cells: Cells) -> bool:
    """Whether a column with no figures is a label, rather than an input that was filled in badly.

    "PCB" under "Antenna type" is a label. "TBD" under "Gain" is a faulty gain.
    """
    other_tags = (tags_in_group("label") - {"antenna"}) | LAB_TAGS
    names_only_quantity = header.is_known and not header.has(*other_tags)
    if names_only_quantity and header.has("frequency"):
        return not all(bands_in(cell) for cell in cells.texts[:SAMPLE_CELLS])
    if header.has(*tags_in_group("label")) and not header.quantities:
        return True
    if header.dimension not in ("", "inert"):
        return False
    return not (names_only_quantity and header.has(*_NUMERIC_SETTING_TAGS))


def _figures_are_labels(header: ParsedHeader, cells: Cells) -> bool:
    """Whether a column's figures only identify rows, as under "Channel" or "Rate (Mbps)"."""
    if header.dimension == "power":
        return False
    if header.dimension == "inert":
        return True
    if header.quantities:
        return False
    if header.has("remark"):
        return True
    label_tags = header.tags & tags_in_group("label")
    if not label_tags or header.has(*LAB_TAGS):
        return False
    if label_tags <= {"antenna", "description", "place"}:
        return not (header.dimension or cells.dimension)  # "Antenna (dBi)" is a gain
    return header.dimension in ("", "frequency") or not header.has("mode", "condition", "setting")


def is_label_column(header: ParsedHeader, cells: Cells) -> bool:
    """Whether the column describes its rows, and holds no quantity to evaluate."""
    if cells.figures:
        return _figures_are_labels(header, cells)
    return _words_are_labels(header, cells)


def _role_from_words(header: ParsedHeader) -> str:
    """Return the kind of label that the header names, or "label" if it names none."""
    tag = next((tag for tag in _ROLE_BY_TAG if tag in header.tags), None)
    if tag is None:
        return "label"
    if tag == "detail" and header.has("channel", "antenna", "mode"):  # as in "Channel No."
        tag = next(tag for tag in _NAMING_TAGS if tag in header.tags)
        if tag == "mode":
            return "label"
    return _ROLE_BY_TAG[tag]


def _role_from_cells(cells: Cells) -> str:
    """Recognise channels ("CH 6") and antennas ("Ant 1") under a header that does not say."""
    sample = [normalise_text(cell) for cell in cells.texts[:SAMPLE_CELLS]]
    if sample and all(parse_header(cell).channel for cell in sample):
        return "channel"
    if sample and all(CHAIN.fullmatch(cell) for cell in sample):
        return "antenna"
    return "label"


def label_role(header: ParsedHeader, cells: Cells) -> str:
    """Return the role of a column for which `is_label_column` is true."""
    if header.has("frequency") and not cells.figures:  # "Low", "Mid" and "High"
        return "band" if header.has("band") else "channel"
    if header.has("result", "density") and not header.has("mode"):
        return "result"
    if header.has("limit", "threshold"):
        return "unused"
    role = _role_from_words(header)
    if role in _ROLES_NEEDING_KNOWN_WORDS and header.unknown:
        return "label"
    if role == "body" and header.tags - {"body", "filler"}:  # as in "Body position"
        return "label"
    return _role_from_cells(cells) if role == "label" else role
