"""Phrases that several messages about tables and unread text share. No id depends on them."""

from rfreport.checks.tables.discrepancies import Discrepancy
from rfreport.common import printing
from rfreport.spec.precedence import SettingValue

# What is evaluated, by the kind of a Discrepancy.
_EVALUATED_INSTEAD = {
    "power": "the highest power evaluated is {figure}",
    "eirp": "the highest EIRP evaluated is {figure}",
    "sar": "the highest SAR evaluated is {figure}",
    "gain": "a gain of {figure} is evaluated",
    "tolerance": "a tolerance of {figure} is evaluated",
    "duty_cycle": "a duty cycle of {figure} is evaluated",
    "cable_loss": "a cable loss of {figure} is evaluated",
    "separation": "a separation of {figure} is evaluated",
    "safe-distance": "a separation of {figure} is evaluated",
    "measuring-distance": "the field is read as at {figure}",
    "frequencies": "nothing near {figure} is evaluated",
    "negative-gain": "no gain is taken off the radiated power",
    "erp-read-as-eirp": "the powers are read as EIRP",
    "more": "nothing is added to the powers",
    "says-log": "nothing is added to the powers",
    "says-left-out": "nothing is added to the powers",
    "says-watts": "the powers are read in their column's unit",
    "says-near": "20 cm or more is evaluated",
    "says-gain-left-out": "no gain is added to the powers",
    "says-chain": "each power is read as that of all chains together",
    "says-together": "the modes of one radio are never added up",
    "says-bands-together": "the modes of one radio are never added up",
    "says-body": "only limbs count",
    "says-implant": "no implant is evaluated",
    "says-fail": "that is not taken into account",
    "says-density": "the figures are read as whole powers",
    "says-dbd": "the gains are read as dBi",
    "says-eirp": "the powers are read as conducted",
    "says-erp": "the powers are read as conducted",
    "says-conducted": "the powers are read as radiated",
}
_UNITS = {"gain": "dBi", "sar": "W/kg", "frequencies": "MHz"}


def format_figure(kind: str, figure: SettingValue) -> str:
    """Print a setting's figure with its unit."""
    if isinstance(figure, str):
        return figure
    if kind in ("separation", "safe-distance"):
        return printing.distance(figure)
    if kind == "measuring-distance":
        return f"{printing.plain(figure / 1000)} m"
    if kind == "duty_cycle":
        return printing.percent(figure)
    if kind in ("power", "eirp"):
        return f"{printing.fixed(figure, 2)} dBm"
    is_rounded = kind in ("gain", "tolerance")
    number = printing.plain(figure, 2) if is_rounded else printing.plain(figure)
    return f"{number} {_UNITS.get(kind, 'dB')}"


def evaluated_instead(discrepancy: Discrepancy) -> str:
    """Say, as a clause, what is evaluated in place of what a text states."""
    figure = discrepancy.stated if discrepancy.evaluated is None else discrepancy.evaluated
    text = "" if figure is None else format_figure(discrepancy.kind, figure)
    return _EVALUATED_INSTEAD[discrepancy.kind].format(figure=text)
