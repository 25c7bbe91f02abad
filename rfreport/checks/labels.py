"""How the checks' messages name a radio, a mode, a row and a power."""

from rfreport.common import printing
from rfreport.common.units import to_db
from rfreport.evaluation.rows import EvaluatedRow


def radio_name(row: EvaluatedRow) -> str:
    return row.radio.name


def mode_label(row: EvaluatedRow) -> str:
    """Name a row's radio and mode, as in "WLAN, 802.11b"."""
    return f"{row.radio.name}, {row.mode.name}"


def row_label(row: EvaluatedRow) -> str:
    """Name a row, as in "WLAN, 802.11b at 2412 MHz"."""
    return f"{mode_label(row)} at {printing.plain(row.evaluation.source.frequency_mhz)} MHz"


def dbm_text(power_mw: float) -> str:
    return f"{printing.plain(to_db(power_mw), 3)} dBm"
