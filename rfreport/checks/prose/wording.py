"""Phrases that several messages about stated figures share. No id depends on them."""

from rfreport.checks.prose.discrepancies import Discrepancy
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
    "measuring-distance": "the field strength is read as measured at {figure}",
    "frequencies": "no mode near {figure} is evaluated",
    "negative-gain": "the conducted power is taken to equal the EIRP",
    "erp-read-as-eirp": "the powers are read as EIRP",
    "more": "nothing is added to the powers",
    "array-gain": "nothing is added to the antenna's gain",
    "says-log": "nothing is added to the powers",
    "says-left-out": "nothing is added to the powers",
    "says-watts": "the powers are read in their column's unit",
    "says-near": "a separation of 20 cm or more is evaluated",
    "says-gain-left-out": "no gain is added to the powers",
    "says-chain": "each power is read as that of all chains together",
    "says-together": "the modes are evaluated one at a time",
    "says-bands-together": "the modes are evaluated one at a time",
    "says-body": "only the limits for extremities are applied",
    "says-implant": "the product is not evaluated as an implant",
    "says-fail": "that failure is not taken into account",
    "says-density": "the figures are read as total powers, and not as spectral densities",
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


# What to ask, by the kind of a Discrepancy, if it is not simply a figure for a setting.
_QUESTION_BY_KIND = {
    "more": "Must that still be added to the powers?",
    "array-gain": "Must that still be added to the antenna's gain?",
    "says-log": "Must that still be added to the powers?",
    "says-left-out": "Must that still be added to the powers?",
    "says-gain-left-out": "Must the antenna gain still be added?",
    "says-watts": "Are the powers in another unit?",
    "says-near": "Is the product used within 20 cm of the body?",
    "says-chain": "Are the powers those of one chain among several?",
    "says-together": "Do they transmit at the same time?",
    "says-bands-together": "Do those bands transmit at the same time?",
    "says-body": "Is the head or the body exposed?",
    "says-implant": "Is the product implanted?",
    "says-fail": "Is that failure about these powers or RF exposure?",
    "says-density": "Are the figures spectral densities?",
    "says-dbd": "Are the gains in dBd?",
    "says-eirp": "Are the powers EIRP?",
    "says-erp": "Are the powers ERP?",
    "erp-read-as-eirp": "Are the powers ERP?",
    "says-conducted": "Are the powers conducted?",
    "frequencies": "Does the radio transmit there?",
    "safe-distance": "Does the product need that distance?",
    "measuring-distance": "Was it measured at the stated distance?",
}


def question_about(discrepancy: Discrepancy) -> str:
    return _QUESTION_BY_KIND.get(discrepancy.kind, "Does the stated figure apply?")
