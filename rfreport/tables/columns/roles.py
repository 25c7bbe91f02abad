"""The second stage, for one column: its role, by its unit and cells first and its words second."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from rfreport.spectrum import bands_in
from rfreport.tables.cell_text import dimension_of, folded, is_common_mhz, is_figure, own_units
from rfreport.tables.header_words import CHAIN, Heading, heading, tags_of

UNCLEAR = ""
# In order of preference. The first that a table has is read; the others were computed from it.
CONDUCTED = ("tune-up", "power", "maximum", "peak", "measured_power", "time-averaged")
RADIATED = ("eirp", "erp", "field_strength")
POWERS = (*CONDUCTED, *RADIATED)
# The rules ask for the worst of each, so an average will not do.
WORST_CASE = ("gain", "separation", "cable_loss", "duty_cycle")
# The dimension that each role's unit must have.
DIMENSION = dict.fromkeys(POWERS, "power") | {
    "field_strength": "field",
    "frequencies": "frequency",
    "gain": "gain",
    "separation": "distance",
    "duty_cycle": "share",
    "cable_loss": "db",
    "tolerance": "db",
    "sar": "sar",
    "sar_10g": "sar",
    "e": "field",
    "h": "magnetic",
    "distance": "distance",
}
_DIMENSION_OF_WORD = {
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
# Of several such words in a header, the first here says what it is.
_NAMING = ("channel", "mode", "technology", "band", "body", "place", "antenna")
_LABELS = ("remark", "unit", "setting", "detail", "condition", *_NAMING)
_SPREAD = re.compile(r"[±+]? ?[\d.,]+ ?(db|%|)( ?/ ?[-−–] ?[\d.,]+ ?(db|%|))?")
_ENOUGH = 2000  # different cells, to tell what a column holds
_TOLERANCED = re.compile(r"[-−(]?[\d.,]+ ?(dbm)? ?(±|\+/?-)")
_LAB = {"limit", "threshold", "density", "result", "calculated", "ratio", "margin", "safe"}


class Cells(NamedTuple):
    """What a column's cells show of its role."""

    texts: Sequence[str]  # each once, and none that is empty or N/A
    figures: Sequence[str]  # among the first of them

    @property
    def dimension(self) -> str:
        units = Counter(unit for cell in self.figures[:50] for unit in own_units(cell)[:1])
        return dimension_of(units.most_common(1)[0][0]) if units else ""


def _label(said: Heading, cells: Cells) -> str:
    """A column that names its rows. The words that only steer a role do not count here."""
    tags, sample = said.tags, [folded(cell) for cell in cells.texts[:50]]
    if tags & {"result", "density"} and "mode" not in tags:
        return "result"
    if tags & {"limit", "threshold"}:
        return "unused"
    role = next((tag for tag in _LABELS if tag in tags), "label")
    if role == "detail" and tags & {"channel", "antenna", "mode"}:  # as in "Channel No."
        role = next(tag for tag in _NAMING if tag in tags)
        role = "label" if role == "mode" else role
    if role in ("mode", "technology", "band", "body", "unit") and said.unknown:
        return "label"
    if role == "body" and tags - {"body", "filler"}:
        return "label"
    if role == "label" and sample and all(heading(cell).channel for cell in sample):
        return "channel"
    if role == "label" and sample and all(CHAIN.fullmatch(cell) for cell in sample):
        return "antenna"
    return {"mode": "name", "setting": "detail"}.get(role, role)


def _is_spread(unit: str, cells: Cells) -> bool:
    """A "Tune-up tolerance" column holds the whole power in some labs, and only the ± in others."""
    texts = [folded(cell)[:40] for cell in cells.texts]
    if all(re.match(r"±|\+ ?/? ?[-−–]", cell) for cell in texts):
        return True
    relative = unit in ("db", "%") or all(cell.endswith(("db", "%")) for cell in texts)
    return relative and all(map(_SPREAD.fullmatch, texts))


def _power(said: Heading) -> str:
    tags = said.tags
    declared = "tune-up" in tags or ("max" in tags and not tags & {"eirp", "erp"})
    if "threshold" in tags or ("limit" in tags and not declared):
        return "limit"
    if "greater" in tags:
        return "result"
    if tags & {"margin", "unrelated", "safe"} or ("min" in tags and "max" not in tags):
        return "unused"
    if "setting" in tags and "tune-up" not in tags:
        return "detail"
    if tags & {"other", "gain", "correction", "loss"} and "including" not in tags:
        return UNCLEAR
    if "other" in tags or "gain" in tags or {"eirp", "erp"} <= tags:
        return UNCLEAR
    if tags & {"eirp", "erp"}:
        return "eirp" if "eirp" in tags else "erp"
    if "radiated" in tags or "field" in tags:
        return UNCLEAR
    if "time-averaged" in tags and "tune-up" not in tags:
        return "time-averaged"
    if tags & {"result", "calculated"} and not tags & {"tune-up", "max"}:
        return "result"
    if tags & {"measured", "reading"} and "tune-up" not in tags:
        return "measured_power"
    if "peak" in tags and "tune-up" not in tags:
        return "peak"
    with_tolerance = "including" in tags and tags & {"tune-up", "tolerance"}
    if tags & {"max", "limit"} or with_tolerance:
        return "maximum"
    return "tune-up" if tags & {"tune-up", "tolerance"} else "power"


def _distance(said: Heading) -> str:
    if said.tags & {"unrelated", "other", "margin"} or {"antenna", "max"} <= said.tags:
        return "unused"
    if said.tags & _LAB:
        return "safe_distance" if said.tags & _LAB - {"calculated"} else "lab_distance"
    return "separation" if said.tags & {"distance", "separation", "radius"} else UNCLEAR


def _decibels(said: Heading, cells: Cells) -> str:
    tags = said.tags
    if tags & {"margin", "unrelated", "limit", "threshold"}:
        return "unused"
    if "duty" in tags:
        # Below 0 dB it averages a power; above, a test adds it to an average that it measured.
        averages = any(re.match("[-−–]", cell) for cell in cells.figures)
        return "duty_cycle" if averages else "correction"
    if "correction" in tags and not tags & {"gain", "tolerance"}:
        return "correction"
    if tags & {"tolerance", "loss"} and not tags & {"other", "gain"}:
        return "cable_loss" if "loss" in tags else "tolerance"
    return "gain" if "gain" in tags and "other" not in tags else UNCLEAR


def _lab(said: Heading) -> str:
    if said.tags & {"margin", "unrelated"}:
        return "unused"
    if "ratio" in said.tags or (said.dimension == "share" and "limit" in said.tags):
        return "ratio"
    if said.tags & {"limit", "threshold"}:
        return "result" if "calculated" in said.tags else "limit"
    return "result"


def _by_dimension(dimension: str, said: Heading, cells: Cells) -> str:
    tags = said.tags
    if dimension == "power":
        return _power(said)
    if dimension == "distance":
        return _distance(said)
    if dimension == "db":
        return _decibels(said, cells)
    if dimension in ("spectral", "receiver") or tags & {"unrelated", "margin"}:
        return "unused"
    if dimension in ("gain", "frequency") and tags & _LAB - {"calculated", "result"}:
        return "unused"
    if dimension == "sar" and tags & {"calculated", "measured"}:
        return "unused"
    if dimension == "density" or tags & _LAB - {"calculated", "result"}:
        return _lab(said)
    if "other" in tags:
        return UNCLEAR
    if dimension == "frequency":
        plain = tags == {"filler"} and not said.unknown  # as in "Uplink (MHz)"
        return "frequencies" if "frequency" in tags or plain else UNCLEAR
    if dimension == "share":
        return "duty_cycle" if "duty" in tags else _decibels(said, cells)
    if dimension == "magnetic" and said.units[:1] and said.units[0].startswith("db"):
        return "field_strength" if said.distance or " " in said.units[0] else "h"
    if dimension == "sar":
        return "sar_10g" if "ten-gram" in tags else "sar"
    return {"gain": "gain", "field": "field_strength", "magnetic": "h"}.get(dimension, UNCLEAR)


def _names_rows(said: Heading, cells: Cells) -> bool:
    quantities = said.tags & (tags_of("quantity") | {"tune-up"})
    if not cells.figures:
        # A gain or a distance that is all words is a faulty one, and no label.
        settings = quantities & {"gain", "distance", "separation", "duty", "loss", "tolerance"}
        exact = said.is_known and not said.tags & (tags_of("label") - {"antenna"} | _LAB)
        if "frequency" in quantities and exact:
            return not all(bands_in(cell) for cell in cells.texts[:50])
        if said.tags & tags_of("label") and not quantities:
            return True
        return not (said.dimension not in ("", "inert") or (settings and exact))
    if said.dimension == "inert" or ("remark" in said.tags and not quantities):
        return True
    labels = said.tags & tags_of("label")
    if quantities or not labels or said.tags & _LAB:
        return False
    if labels <= {"antenna", "description", "place"}:
        return not (said.dimension or cells.dimension)
    return said.dimension in ("", "frequency") or not labels & {"mode", "condition", "setting"}


def role_of(said: Heading, cells: Cells) -> str:
    """UNCLEAR where the column could change the result and nothing says how."""
    tags, unit = said.tags, said.units[0] if said.units else ""
    if _names_rows(said, cells) and not (said.dimension == "power" and cells.figures):
        if "frequency" in tags and not cells.figures:
            return "band" if "band" in tags else "channel"
        return _label(said, cells)
    whole = all(_TOLERANCED.match(folded(cell)) for cell in cells.texts)
    if whole and cells.texts and "limit" in tags and said.dimension in ("", "power"):
        return "tune-up"  # no regulator's limit has a ±
    if tags & {"tune-up", "max", "tolerance"} and not tags & {"gain", "duty", "frequency"}:
        plain = not tags & (tags_of("quantity") - {"power", "tolerance"} | _LAB - {"limit"})
        if plain and _is_spread(unit, cells):
            return "tolerance"
        if plain and "tolerance" in tags and not tags & {"tune-up", "max", "including"}:
            return "tune-up" if whole else "tolerance"
    by_word = next((each for tag, each in _DIMENSION_OF_WORD.items() if tag in tags), "")
    dimension = said.dimension or cells.dimension
    if not dimension and tags & _LAB - {"calculated"} and not tags & {"tune-up", "max"}:
        return _lab(said)
    if dimension in ("db", "gain") and by_word == "power" and not tags & {"duty", "loss", "margin"}:
        return UNCLEAR
    if not (dimension or by_word):
        if tags & (_LAB | {"unrelated"}):
            return _lab(said)
        if "correction" in tags:
            return "correction"
        return "frequencies" if all(map(is_common_mhz, cells.texts)) and not tags else UNCLEAR
    role = _by_dimension(dimension or by_word, said, cells)
    if "average" in tags and role in (*WORST_CASE, "sar"):
        return UNCLEAR
    # Words that we do not know are safe only beside one that names the figure itself.
    names_it = by_word and by_word == (dimension or by_word)
    return UNCLEAR if said.unknown and role in DIMENSION and not names_it else role


def cells_of(column: Sequence[str]) -> Cells:
    return Cells(column, [cell for cell in column[:_ENOUGH] if is_figure(cell)])
