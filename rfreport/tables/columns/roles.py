"""The roles that a column can have. A role says what the column holds.

Powers
    tune-up: the declared power, "Tune-up power (dBm)"
    power: a conducted power that says no more, "Output power (dBm)"
    maximum: a power with its tolerance included, "Max. tune-up (dBm)"
    peak, measured_power, time-averaged, eirp, erp, field_strength: as their names say
Other inputs
    The remaining keys of DIMENSION_BY_ROLE. Each is the key of the same name in a spec.
Labels
    name (of the mode), technology, band, channel, antenna, chain, place, position, label, condition
The lab's own results, which are compared with ours
    result, limit, ratio, safe_distance, lab_distance
Not evaluated
    detail, remark, unit, correction, unused, ignore
"""

# The role of a column that could change the result, when nothing says what it holds.
UNCLEAR = ""

# In order of preference. The first that a table has is read; the others were computed from it.
CONDUCTED = ("tune-up", "power", "maximum", "peak", "measured_power", "time-averaged")
RADIATED = ("eirp", "erp", "field_strength")
POWERS = (*CONDUCTED, *RADIATED)
# The powers that are given in dBm or watts, which is all but a field strength.
POWERS_IN_WATTS = (*CONDUCTED, "eirp", "erp")

# The rules ask for the worst case of these, so an average will not do.
WORST_CASE = ("gain", "separation", "cable_loss", "duty_cycle")

# The roles that can form part of a row's name.
LABELS = (
    "name",
    "technology",
    "band",
    "channel",
    "antenna",
    "chain",
    "place",
    "position",
    "label",
    "condition",
)
LAB_RESULTS = ("result", "limit", "ratio", "safe_distance", "lab_distance")

# The roles that are numeric inputs, with the dimension that the unit of each must have.
DIMENSION_BY_ROLE = dict.fromkeys(POWERS, "power") | {
    "field_strength": "field",
    "frequencies": "frequency",
    "gain": "gain",
    "separation": "distance",
    "duty_cycle": "share",
    "cable_loss": "db",
    "tolerance": "db",
    "sar": "sar",
    "sar_10g": "sar",
    "power_density": "density",
    "e": "field",
    "h": "magnetic",
    "distance": "distance",
}

# Header tags that mark a column as the lab's own work, and so not an input.
LAB_TAGS = frozenset(
    {"limit", "threshold", "density", "result", "calculated", "ratio", "margin", "safe"}
)
