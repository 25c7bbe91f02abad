"""Recognises the role of one column from its header and cells, without looking at other columns.

A unit counts for more than the words of a header. `dependent_roles` may revise the result.
"""

import re

from rfreport.tables.cell_text import is_common_mhz, normalise_text
from rfreport.tables.columns.cells import Cells
from rfreport.tables.columns.dimension_roles import lab_result_role, role_for_dimension
from rfreport.tables.columns.label_roles import is_label_column, label_role
from rfreport.tables.columns.roles import DIMENSION_BY_ROLE, LAB_TAGS, UNCLEAR, WORST_CASE
from rfreport.tables.header_words import ParsedHeader, tags_in_group

# The dimension that a tag implies. If a header has several, the first one here decides.
_DIMENSION_BY_TAG = {
    "gain": "gain",
    "duty": "share",
    "loss": "db",
    "sar": "sar",
    "eirp": "power",
    "erp": "power",
    "power": "power",
    "tune-up": "power",
    "field": "field",
    "magnetic": "magnetic",
    "tolerance": "db",
    "frequency": "frequency",
    "separation": "distance",
    "distance": "distance",
}
_PLUS_MINUS = re.compile(r"±|\+ ?/? ?[-−–]")
# "1.5", "+1 db / -2 db"
_TOLERANCE = re.compile(r"[±+]? ?[\d.,]+ ?(db|%|)( ?/ ?[-−–] ?[\d.,]+ ?(db|%|))?")
# The start of "17 ± 1" or "17 dbm +/- 1"
_POWER_WITH_TOLERANCE = re.compile(r"[-−(]?[\d.,]+ ?(dbm)? ?(±|\+/?-)")
_MAX_TOLERANCE_CHARACTERS = 40


def _holds_powers_with_tolerance(cells: Cells) -> bool:
    """Whether every cell is like "17 ± 1"."""
    return all(_POWER_WITH_TOLERANCE.match(normalise_text(cell)) for cell in cells.texts)


def _holds_tolerances(unit: str, cells: Cells) -> bool:
    """Whether every cell is a tolerance with no power: "± 1", or "1.5" in dB or %."""
    texts = [normalise_text(cell)[:_MAX_TOLERANCE_CHARACTERS] for cell in cells.texts]
    if all(map(_PLUS_MINUS.match, texts)):
        return True
    is_relative = unit in ("db", "%") or all(text.endswith(("db", "%")) for text in texts)
    return is_relative and all(map(_TOLERANCE.fullmatch, texts))


def _is_declared_limit(header: ParsedHeader, cells: Cells) -> bool:
    """Whether "Limit" heads cells like "17 ± 1". No regulator's limit has a tolerance."""
    if not header.has("limit") or header.dimension not in ("", "power"):
        return False
    return bool(cells.texts) and _holds_powers_with_tolerance(cells)


def _tolerance_role(header: ParsedHeader, cells: Cells) -> str | None:
    """Decide a header like "Tune-up tolerance" by its cells; None for any other column.

    Some labs put the whole power under it ("17 ± 1"), and others only the tolerance ("± 1").
    """
    other_tags = (tags_in_group("quantity") - {"power", "tolerance"}) | (LAB_TAGS - {"limit"})
    if not header.has("tune-up", "max", "tolerance") or header.has(*other_tags):
        return None
    if _holds_tolerances(header.unit, cells):
        return "tolerance"
    if not header.has("tune-up", "max", "including"):
        return "tune-up" if _holds_powers_with_tolerance(cells) else "tolerance"
    return None


def _role_without_dimension(header: ParsedHeader, cells: Cells) -> str:
    """Return the role of figures that have neither a unit nor the name of a quantity."""
    if header.has("unrelated", *LAB_TAGS):
        return lab_result_role(header)
    if header.has("correction"):
        return "correction"
    if not header.tags and all(map(is_common_mhz, cells.texts)):
        return "frequencies"
    return UNCLEAR


def _is_unitless_lab_result(header: ParsedHeader, cells: Cells) -> bool:
    """Whether the column is like "Power limit" or "SAR ratio", with no unit anywhere."""
    if header.dimension or cells.dimension:
        return False
    return header.has(*LAB_TAGS - {"calculated"}) and not header.has("tune-up", "max")


def _dimension_of_words(header: ParsedHeader) -> str:
    """Return the dimension that the header's words imply: "power" for "Max. EIRP"."""
    for tag, dimension in _DIMENSION_BY_TAG.items():
        if tag in header.tags:
            return dimension
    return ""


def _quantity_role(header: ParsedHeader, cells: Cells) -> str:
    """Return the role of a column of figures, from its unit or else from its words."""
    word_dimension = _dimension_of_words(header)
    dimension = header.dimension or cells.dimension or word_dimension
    if not dimension:
        return _role_without_dimension(header, cells)
    is_power_in_db = word_dimension == "power" and dimension in ("db", "gain")
    if is_power_in_db and not header.has("duty", "loss", "margin"):
        return UNCLEAR
    role = role_for_dimension(dimension, header, cells)
    if header.has("average") and role in (*WORST_CASE, "sar"):
        return UNCLEAR
    # An unknown word is safe only if a known word agrees with the unit: "Foo power (dBm)".
    if header.unknown and role in DIMENSION_BY_ROLE and word_dimension != dimension:
        return UNCLEAR
    return role


def recognise_role(header: ParsedHeader, cells: Cells) -> str:
    """Return the column's role, or UNCLEAR if it could change the result and nothing says how."""
    if is_label_column(header, cells):
        return label_role(header, cells)
    if _is_declared_limit(header, cells):
        return "tune-up"
    tolerance_role = _tolerance_role(header, cells)
    if tolerance_role:
        return tolerance_role
    if _is_unitless_lab_result(header, cells):
        return lab_result_role(header)
    return _quantity_role(header, cells)
