"""Tells data rows from the other rows under a header: sections, notes, summaries, new headers."""

import re
from collections.abc import Sequence

from rfreport.tables.cell_text import is_common_mhz, is_figure, is_not_applicable, units_in_cell
from rfreport.tables.files.grid import Line
from rfreport.tables.header_words import POWER_TAGS, ParsedHeader, parse_header, tags_in_group
from rfreport.tables.structure.column_headers import figure_positions, split_header

# The start of "Note: ..." or "* ..."; and for a footnote, of "1) ..." too.
NOTE_START = r"(notes?|remarks?)\b|[*#※注]|备注|備註"
FOOTNOTE = re.compile(rf"{NOTE_START}|\(?\d[.)] ", re.IGNORECASE)
_SETTING_TAGS = ("gain", "tolerance", "distance", "separation", "duty", "loss", "correction")
_SUMMARY_TAGS = (
    "limit",
    "threshold",
    "result",
    "margin",
    "signature",
    "remark",
    "density",
    *_SETTING_TAGS,
)
_MIN_CAPTION_LETTERS = 4  # "b", "g" and "LE" are modes
_MAX_CAPTION_CHARACTERS = 80
_ENDS_IN_DIGIT = re.compile(r"\d$")


def _is_optional_column(parsed: ParsedHeader) -> bool:
    """Whether a data row can do without this column, like "No.", "Channel" or "Limit"."""
    if parsed.runs_across:
        return False
    is_input = parsed.has("frequency", "gain", *POWER_TAGS)
    return parsed.has(*tags_in_group("lab")) or (
        parsed.has(*tags_in_group("label")) and not is_input
    )


def find_input_positions(header: Sequence[Line], sample: Sequence[Line]) -> list[int]:
    """Return the columns in which a data row is expected to have figures."""
    inputs, optional = [], []
    for position, column_header in enumerate(split_header(header, sample)):
        if not any(is_figure(line.cell(position)) for line in sample):
            continue
        if _is_optional_column(column_header.heading):
            optional.append(position)
        else:
            inputs.append(position)
    return inputs or optional


def is_single_text(line: Line, inputs: Sequence[int]) -> bool:
    """Whether a row has just one text, perhaps merged across it.

    A figure counts only if it has a unit and cannot be a whole data row, like "5 GHz".
    """
    filled = line.filled
    if len(set(filled)) != 1:
        return False
    return not is_figure(filled[0]) or (len(inputs) > 1 and bool(units_in_cell(filled[0])))


def has_no_values(line: Line, inputs: Sequence[int]) -> bool:
    """Whether a row has no input, no other figure and no "N/A"."""
    if any(line.cell(position) for position in inputs):
        return False
    return not figure_positions(line) and not any(map(is_not_applicable, line.cells))


def _may_be_caption(text: str) -> bool:
    """Whether a row's first text could caption a summary. "HT20" and "LE" can only be modes."""
    if is_figure(text) or _ENDS_IN_DIGIT.search(text) or len(text) > _MAX_CAPTION_CHARACTERS:
        return False
    return len(text) >= _MIN_CAPTION_LETTERS or not text.isascii()


def _has_frequency_and_inputs(line: Line, header: Line, inputs: Sequence[int]) -> bool:
    """Whether the table has a frequency column, and the row has a figure for every input."""
    has_frequency = any(parse_header(header.cell(position)).has("frequency") for position in inputs)
    return has_frequency and all(is_figure(line.cell(position)) for position in inputs)


def _names_mode_or_power(caption: ParsedHeader) -> bool:
    """Whether a first cell is like "802.11b", "Ant A" or "Tune-up power", and so starts data."""
    if caption.unknown or caption.variant or caption.chain or caption.has("mode"):
        return True
    is_tolerance = caption.has("tolerance") and caption.dimension != "power"
    return caption.has("tune-up", "including") and not is_tolerance


def _figures_are_summary(line: Line, caption: ParsedHeader, inputs: Sequence[int]) -> bool:
    """Whether a row with figures is like "Limit | 30 | 30", or a "Maximum" with cells missing."""
    if caption.has("limit", "margin", *_SETTING_TAGS):
        return True
    empty_inputs = [position for position in inputs if not line.cell(position)]
    if caption.has("total") and len(empty_inputs) == len(inputs):
        return True  # a sum of exposure ratios
    if caption.has(*_SUMMARY_TAGS):
        return bool(caption.units or empty_inputs)
    if not caption.has("max") or not line.cells[0]:
        return False
    has_no_other_text = len(line.filled) == len(figure_positions(line)) + 1
    return has_no_other_text and bool(inputs) and inputs[0] in empty_inputs


def is_summary_row(line: Line, header: Line, inputs: Sequence[int], runs_across: bool) -> bool:
    """Whether a row such as "Limit", "Verdict" or "Antenna gain" is about the table, not a mode.

    `runs_across` says whether the header has a column for each channel or frequency.
    """
    first_text = line.filled[0]
    if not _may_be_caption(first_text):
        return False
    if not runs_across and _has_frequency_and_inputs(line, header, inputs):
        return False
    has_figures = bool(figure_positions(line))
    header_above = parse_header(header.cell(line.cells.index(first_text)))
    if has_figures and header_above.has("result", "limit", "remark"):
        return False  # the text is an ordinary cell of that column, like "Pass"
    caption = parse_header(first_text)
    if _names_mode_or_power(caption):
        return False
    if has_figures:
        return _figures_are_summary(line, caption, inputs)
    return caption.has("detail", *_SUMMARY_TAGS)


def point_positions(line: Line) -> list[int]:
    """Return the positions of a header row's frequencies, channels and other numbers."""
    cells = enumerate(line.cells)
    return [position for position, cell in cells if is_figure(cell) or parse_header(cell).is_point]


def _replaces_points(line: Line, header_row: Line, follows_header: bool) -> bool:
    """Whether the row gives new channels or frequencies for the columns of a header row."""
    positions = point_positions(header_row)
    if len(positions) < 2:
        return False
    first = positions[0]
    left, cells = line.cells[:first], line.cells[first:]
    numbers = [cell for cell in cells if is_figure(cell) and not parse_header(cell).frequency]
    if not numbers and not any(parse_header(cell).is_point for cell in cells):
        return False
    starts_alike = left == header_row.cells[:first] and (any(left) or follows_header)
    return starts_alike or all(map(is_common_mhz, numbers))


def find_replaced_level(line: Line, header: Sequence[Line], follows_header: bool) -> int | None:
    """Return the index of the header row that this row replaces, if any.

    Partway down a table, "Channel | 36 | 40 | 48" replaces "Channel | 1 | 6 | 11".
    """
    for level, header_row in enumerate(header):
        if _replaces_points(line, header_row, follows_header):
            return level
    return None
