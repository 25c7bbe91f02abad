"""The ids of questions, which users store under `confirmed`.

An id is a question's code and a hash of its id key. The first releases used a question's own
sentence as its key. Those sentences are kept here so that stored answers still match. They are
only hashed, and every character counts. Never show or edit anything in this module: add to it.
"""

import hashlib
from collections.abc import Iterable, Sequence

from rfreport.checks.prose.discrepancies import Discrepancy
from rfreport.common import printing
from rfreport.common.units import to_db
from rfreport.errors import quoted
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.inputs import Mode
from rfreport.rules.sources import maximum_mw
from rfreport.spec.precedence import SettingValue
from rfreport.tables.cell_text import capitalise_units


def question_id(code: str, id_key: str) -> str:
    """Make an id such as "maybe-implant-3fa2c1"."""
    digest = hashlib.sha256(id_key.encode(errors="replace")).hexdigest()
    return f"{code}-{digest[:6]}"


def code_of(name: str) -> str:
    """Give the code with which a question's id starts."""
    return name.rpartition("-")[0]


def _figures(mode: Mode) -> str:
    """Spell out the figures on which a mode's result depends."""
    gains = [round(gain, 4) for gain in mode.gains_dbi]
    exposure = mode.frequencies_mhz, mode.level.text, gains, mode.separation_mm, mode.duty_cycle
    dish = mode.aperture and (
        f"Aperture(diameter_mm={mode.aperture.diameter_mm}, efficiency={mode.aperture.efficiency})"
    )
    others = f"({mode.sar_w_kg}, {mode.sar_10g_w_kg}, {mode.cable_loss_db}, {mode.body!r}, {dish})"
    power = mode.level.kind, f"{maximum_mw(mode):.6g}", mode.mimo, mode.reflection
    density = f", {mode.power_density_w_m2}" if mode.power_density_w_m2 else ""
    return f"({exposure!r}, {others}, {power!r}{density})"


def key_for_modes(subject: str, modes: Iterable[Mode]) -> str:
    """Make an id key that changes with any figure of these modes, and so reopens the question."""
    return "|".join([subject, *sorted({_figures(mode) for mode in modes})])


def key_for_rows(subject: str, rows: Sequence[EvaluatedRow]) -> str:
    """Do the same for rows, by their modes' names, so that one answer serves every rule set."""
    names = {(row.radio.name, row.mode.name) for row in rows}
    radios = {row.radio.name: row.radio for row in rows}.values()
    modes = [mode for radio in radios for mode in radio.modes if (radio.name, mode.name) in names]
    return key_for_modes(subject, modes)


ANTENNA_GAIN_HIGHER = (
    "{antenna} is listed at {listed} dBi, but {radio} is evaluated with {evaluated} dBi or less. "
    'Can it transmit on that antenna? If so, list it under the radio\'s "antennas".'
)
APERTURE_DOUBTFUL = (
    "{mode}: the gain and the diameter imply an efficiency of {efficiency}. "
    "Is one of them mistyped?"
)
BAND_EDGE_WORSE = (
    "{mode} passes on its listed channels, but the same power would not at the band's end, "
    "{edge} MHz. Can it transmit there? If so, list that channel with its power."
)
BAND_UNUSED = (
    "{radio} has the band {band} MHz, but no mode in it. Does it transmit there? "
    "If so, add that mode."
)
DUTY_CYCLE_UNITS = (
    "Is the duty cycle {typed} in seconds or minutes? If so, write the units, "
    "since a long period cannot be averaged as a whole."
)
EXEMPT_OVER_LIMIT = (
    "{mode} passes at {separation} by an exemption or a SAR, yet exceeds the limit on power "
    "density at {distance}. Is that method meant for it?"
)
GAIN_UNKNOWN = (
    "What is the antenna gain of {radio}? Its EIRP stands in for the conducted power, which with "
    "a small antenna could be high enough to fail."
)
MAYBE_CHARGER = (
    "Is {radio} a wireless charger? It looks like one. If so, "
    'give the radio "charger", and each mode its measured "fields".'
)
MAYBE_IMPLANT = (
    "{radio} transmits in 401–406 MHz, the band of medical implants. "
    'Is it implanted? Say so with "body: implant", or else give the part of the body.'
)
MAYBE_UNLICENSED = (
    "Is {radios} a U-NII or unlicensed PCS device? Those always take the general "
    'limits, which it does not meet. If it is, write "exposure: general".'
)
MIMO_UNUSED = (
    "{owner} has correlated chains, but a single gain: {gains}. Is that the directional gain? "
    "If it is one antenna's, list it once for each chain."
)
PEAK_POWER_UNUSED = (
    "{radio} has a peak power of {peak}, but no mode above {highest}. "
    "Is a mode missing, or a power mistyped?"
)
SAR_OVER_LIMIT = (
    "{mode} passes by calculation, but its SAR of {sar} W/kg is over the limit. Which is right?"
)
_SETTING_OVERRULED = (
    '"{key}: {typed}" is given, but the worst that {owner} is evaluated with is {used}. '
    "Can it occur? If so, give it an antenna or a position."
)

# A use that the spec's words suggest: the frame, and then each of the uses that it may hold.
USE_SUGGESTED = "The spec says {words}, and that could make it fail. {use}"
USE_BEAMFORMING = 'Does the gain of {mode} include it? If not, give it "mimo: correlated" chains.'
USE_BY_CONSUMERS = 'Is it only for trained users? If not, write "exposure: general".'
USE_NEAR_HEAD = 'Is only a limb exposed there? If not, give that position "body: head-body".'
USE_ON_BODY = "Can the product come closer than 20 cm to the body? If so, give that separation."
USE_TIME_SLOTS = "Should the duty cycle of {mode} be {slots}/8?"


def overruled_setting_key(key: str, typed: float | str, owner: str, used: float | str) -> str:
    """Make the key for a gain, a separation or a body that no antenna or position reaches."""

    def text(value: float | str) -> str:
        if isinstance(value, str):
            return value
        return f"{printing.plain(value, 2)} dBi" if key == "gain" else printing.distance(value)

    return _SETTING_OVERRULED.format(key=key, typed=text(typed), owner=owner, used=text(used))


# What is evaluated in place of what a text states, by the kind of its Discrepancy.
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
    if discrepancy.kind == "array-gain":
        return "nothing is added to the gain"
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
