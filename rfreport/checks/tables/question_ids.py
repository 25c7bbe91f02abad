"""The parts of the ids of questions about tables and unread text.

Some read like sentences, because the first releases hashed their messages. Nobody sees them, and
users' stored answers depend on every character. Never edit anything in this module: add to it.
"""

from collections.abc import Iterable

from rfreport.checks.tables.discrepancies import Discrepancy
from rfreport.common import printing
from rfreport.common.units import to_db
from rfreport.errors import quoted
from rfreport.spec.precedence import SettingValue
from rfreport.tables.cell_text import capitalise_units

_NOTHING_ADDED = "nothing is added to the powers"
_MODES_NOT_ADDED = "the modes of one radio are never added up"
_CONDUCTED = "the powers are read as conducted"
_KEY_BY_KIND = {
    "more": _NOTHING_ADDED,
    "says-log": _NOTHING_ADDED,
    "says-left-out": _NOTHING_ADDED,
    "says-watts": "the powers are read in their column's unit",
    "says-near": "20 cm or more is evaluated",
    "says-gain-left-out": "no gain is added to the powers",
    "says-chain": "each power is read as that of all chains together",
    "says-together": _MODES_NOT_ADDED,
    "says-bands-together": _MODES_NOT_ADDED,
    "says-body": "only limbs count",
    "says-implant": "no implant is evaluated",
    "says-fail": "that is not taken into account",
    "says-density": "the figures are read as whole powers",
    "says-dbd": "the gains are read as dBi",
    "says-eirp": _CONDUCTED,
    "says-erp": _CONDUCTED,
    "says-conducted": "the powers are read as radiated",
    "erp-read-as-eirp": "the powers are read as EIRP",
    "negative-gain": "no gain is taken off the radiated power",
}

# A cell in which the lab's figure is more conservative than ours, and what `ours` may be.
LAB_CELL = "{radio}, {mode} at {frequencies} MHz: the table has {cell} where we compute {ours}."
OUR_PASS = "a pass"
OUR_LOWER_EIRP = "a lower EIRP, of {} dBm"
OUR_SEPARATION = "at {}"
OUR_COMPLIANCE_DISTANCE = ", and need {}"


def discrepancy_key(discrepancy: Discrepancy) -> str:
    """Spell out what is evaluated in place of what a text states."""
    if discrepancy.kind in _KEY_BY_KIND:
        return _KEY_BY_KIND[discrepancy.kind]
    figure = discrepancy.evaluated or 0
    if discrepancy.kind == "frequencies":
        return f"nothing near {printing.plain(discrepancy.stated or 0)} MHz is evaluated"
    if discrepancy.kind in ("separation", "safe-distance"):
        return f"a separation of {printing.distance(figure)} is evaluated"
    if discrepancy.kind == "duty_cycle":
        return f"a duty cycle of {printing.percent(figure)} is evaluated"
    return {
        "power": f"the highest power evaluated is {printing.fixed(figure, 2)} dBm",
        "eirp": f"the highest EIRP evaluated is {printing.fixed(figure, 2)} dBm",
        "sar": f"the highest SAR evaluated is {printing.plain(figure)} W/kg",
        "gain": f"a gain of {printing.plain(figure, 2)} dBi is evaluated",
        "tolerance": f"a tolerance of {printing.plain(figure, 2)} dB is evaluated",
        "cable_loss": f"a cable loss of {printing.plain(figure)} dB is evaluated",
        "measuring-distance": f"the field is read as at {printing.plain(figure / 1000)} m",
    }[discrepancy.kind]


def hidden_setting_key(radio: str, key: str, typed: str, evaluated: SettingValue) -> str:
    """Make the key for a setting of the spec that no row of a table reaches."""
    if isinstance(evaluated, str):
        figure = evaluated
    elif key == "separation":
        figure = printing.distance(evaluated)
    elif key == "duty_cycle":
        figure = printing.percent(evaluated)
    else:
        figure = f"{printing.plain(evaluated, 2)} {'dBi' if key == 'gain' else 'dB'}"
    return f"{radio}|{key}|{quoted(capitalise_units(typed))}|{figure}"


def chain_rows_key(labels: tuple[str, ...], sum_mw: float) -> str:
    return f"{labels} {printing.fixed(to_db(sum_mw), 2)} dBm"


def topic_key(radio: str, topic: str, details: Iterable[str]) -> str:
    """Make the key of one question about many rows. It changes with any row's detail."""
    return "|".join([radio, topic, *sorted(set(details))])
