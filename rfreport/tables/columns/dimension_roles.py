"""Gives a column of figures its role, once its dimension (power, distance, dB...) is known."""

from rfreport.tables.columns.cells import Cells
from rfreport.tables.columns.power_roles import power_role
from rfreport.tables.columns.roles import LAB_TAGS, UNCLEAR
from rfreport.tables.header_words import ParsedHeader

# "Calculated gain" and "Gain result" can still be inputs. With one of these tags, nothing is.
_NEVER_INPUT_TAGS = LAB_TAGS - {"calculated", "result"}
_MINUS_SIGNS = ("-", "−", "–")


def lab_result_role(header: ParsedHeader) -> str:
    """Tell apart the lab's own figures: "MPE ratio", "Limit (mW/cm2)" and "Power density"."""
    if header.has("margin", "unrelated"):
        return "unused"
    if header.has("ratio") or (header.dimension == "share" and header.has("limit")):
        return "ratio"
    if header.has("limit", "threshold") and not header.has("calculated"):
        return "limit"
    return "result"


def _distance_role(header: ParsedHeader) -> str:
    """Tell "Separation (mm)" from "Safe distance (cm)" and "Antenna height (m)"."""
    is_antenna_size = header.has("antenna") and header.has("max")
    if is_antenna_size or header.has("unrelated", "other", "margin"):
        return "unused"
    if header.has(*LAB_TAGS - {"calculated"}):
        return "safe_distance"
    if header.has("calculated"):
        return "lab_distance"
    return "separation" if header.has("distance", "separation", "radius") else UNCLEAR


def _relative_role(header: ParsedHeader, cells: Cells) -> str:
    """Return the role of a column in dB or %, such as "Cable loss (dB)" or "Tolerance (%)"."""
    if header.has("margin", "unrelated", "limit", "threshold"):
        return "unused"
    if header.has("duty"):
        # A negative duty factor averages a power. A positive one corrects a measured average.
        is_negative = any(cell.startswith(_MINUS_SIGNS) for cell in cells.figures)
        return "duty_cycle" if is_negative else "correction"
    if header.has("correction") and not header.has("gain", "tolerance"):
        return "correction"
    for tag, role in (("gain", "gain"), ("loss", "cable_loss"), ("tolerance", "tolerance")):
        if header.has(tag) and not header.has("other"):
            return role
    return UNCLEAR


def _frequency_role(header: ParsedHeader) -> str:
    """Accept "Frequency (MHz)", "Uplink (MHz)" and "Start (MHz)", but no other header in MHz."""
    is_plain = header.tags and header.tags <= {"filler", "min", "max", "variant"}
    return (
        "frequencies" if header.has("frequency") or (is_plain and not header.unknown) else UNCLEAR
    )


def _magnetic_role(header: ParsedHeader) -> str:
    """Tell an emission, "dBuA/m @ 3 m", from a probe's reading, "H (A/m)"."""
    has_distance = header.distance or " " in header.unit
    return "field_strength" if header.unit.startswith("db") and has_distance else "h"


def _is_irrelevant(dimension: str, header: ParsedHeader) -> bool:
    """Whether the figures play no part in the evaluation: "PSD (dBm/MHz)", "Allowed gain (dBi)"."""
    if dimension in ("spectral", "receiver") or header.has("unrelated", "margin"):
        return True
    if dimension in ("gain", "frequency"):
        return header.has(*_NEVER_INPUT_TAGS)
    return dimension == "sar" and header.has("calculated", "measured")


def _input_role(dimension: str, header: ParsedHeader, cells: Cells) -> str:
    """Return the role of an input that is not a power, a distance or in plain dB."""
    match dimension:
        case "frequency":
            return _frequency_role(header)
        case "share":
            return "duty_cycle" if header.has("duty") else _relative_role(header, cells)
        case "magnetic":
            return _magnetic_role(header)
        case "sar":
            return "sar_10g" if header.has("ten-gram") else "sar"
        case "gain":
            return "gain"
        case "field":
            return "field_strength"
    return UNCLEAR


def role_for_dimension(dimension: str, header: ParsedHeader, cells: Cells) -> str:
    """Return the role of a column whose figures have this dimension, such as "distance"."""
    if dimension == "power":
        return power_role(header)
    if dimension == "distance":
        return _distance_role(header)
    if dimension == "db":
        return _relative_role(header, cells)
    if _is_irrelevant(dimension, header):
        return "unused"
    if dimension == "density" or header.has(*_NEVER_INPUT_TAGS):
        return lab_result_role(header)
    if header.has("other"):
        return UNCLEAR
    return _input_role(dimension, header, cells)
