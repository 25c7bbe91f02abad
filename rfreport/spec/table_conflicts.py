"""Two figures for one thing, in a row or in a radio and its table: the worse is evaluated."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from rfreport import inputs
from rfreport.common import printing
from rfreport.common.nodes import Map, Text
from rfreport.common.units import DIPOLE_GAIN_DBI, from_db, to_db
from rfreport.errors import quoted
from rfreport.inputs import LabFigure, Remark
from rfreport.quantities import parsing, powers
from rfreport.rules.sources import directional_dbi, maximum_mw, source_of
from rfreport.spec import model
from rfreport.spec.context import LoadContext
from rfreport.tables.cell_text import shown
from rfreport.tables.columns.column import Column
from rfreport.tables.header_words import bare, without_unit
from rfreport.tables.rows.chains import dbm
from rfreport.tables.rows.lab_figures import RoundedLevel, stated_gain, stated_power
from rfreport.tables.rows.row import TableRow

# The settings that a table's column may hide.
SETTINGS = ("gain", "separation", "duty_cycle", "cable_loss", "body", "tolerance")
GAIN_ROUNDING_DB = 0.05
_ONE_PLACE_DB = 0.051
_BODIES = ("extremity", "head-body", "implant")
# So far above the rest of its row, a figure may be a limit under a misleading header.
_UNLIKELY_DB = 10
_RADIATED = {"eirp": 0, "field_strength": 0, "erp": DIPOLE_GAIN_DBI}
_POWERS = ("maximum", "declared", "measured_power", *_RADIATED)


def severity(key: str, owner: model.Settings, *outer: model.Settings) -> float | None:
    """A setting as a number that rises as it gets worse; None if the owner has no figure."""
    value: Any = getattr(owner, key)
    if value is None or value == ():
        return None
    if key == "gain":
        mimo = next((each.mimo for each in (owner, *outer) if each.mimo), None)
        return directional_dbi(value, mimo)
    if key in ("duty_cycle", "tolerance"):
        return to_db(value.share) if key == "duty_cycle" else float(value.decibels)
    return _BODIES.index(value) if key == "body" else -float(value)


def is_worse(key: str, one: float | None, other: float | None) -> bool:
    rounding = GAIN_ROUNDING_DB if key == "gain" else 0.005
    return one is not None and other is not None and one > other + rounding


def typed(owner: model.Settings, key: str) -> str:
    node = owner.node[key]
    return quoted(shown(node if isinstance(node, str) else ", ".join(map(str, node))))


def _without(mode: model.WrittenMode, key: str) -> model.WrittenMode:
    node = Map(mode.node.place, [pair for pair in mode.node.items() if pair[0] != key])
    return mode.model_copy(update={key: None, "node": node})


def with_the_radios(
    written: dict[TableRow, model.WrittenMode],
    radio: model.WrittenRadio,
    document: model.WrittenSpec,
    reading: LoadContext,
) -> None:
    """Take a figure out of the rows where the spec's is worse, so that they inherit that one."""
    for key in SETTINGS[:-1]:
        owner = radio if radio.given(key) else document
        if (outer := severity(key, owner, document)) is None:
            continue
        own = {row: severity(key, mode, radio, document) for row, mode in written.items()}
        kinder = [row for row in written if is_worse(key, outer, own[row])]
        hidden = owner is radio and kinder and len(kinder) == len(written)
        if hidden:
            worst = written[max(kinder, key=lambda row: own[row] or 0)]
            message = (
                f"{radio.name} has a {key.replace('_', ' ')} of {typed(radio, key)}, and the worst "
                f"in its table is {typed(worst, key)}. The radio's is evaluated in every row."
            )
            reading.evidence.append(Remark("worse-figure", message, radio.place(key)))
        for row in kinder:
            # A blank cell may as well mean the spec's figure as the one above.
            if hidden or key in row.carried:
                written[row] = _without(written[row], key)
                row.claims = [claim for claim in row.claims if claim.role != key]


def with_highest_gain(
    row: TableRow, radio: model.WrittenRadio, document: model.WrittenSpec
) -> Iterator[Remark]:
    """Of several columns of gains."""
    claims = [claim for claim in (*row.claims, *row.floors) if claim.role == "gain"]
    first = row.node.get("gain")
    found = [(stated, claim) for claim in claims if (stated := stated_gain(claim))]
    if not found:
        return
    mimo = radio.mimo or document.mimo
    try:
        ours = directional_dbi(parsing.gains_dbi(first), mimo) if isinstance(first, str) else None
    except ValueError:
        return  # it will have its error
    stated, claim = max(found)
    if ours is None or stated.least > ours + GAIN_ROUNDING_DB:
        row.node["gain"] = Text(f"{printing.plain(stated.value, 4)} dBi", claim.place)
        if isinstance(first, str):
            message = (
                f"The table gives two gains, {printing.plain(ours or 0, 2)} dBi and "
                f"{quoted(claim.text)}, which is {printing.plain(stated.value, 2)} dBi. "
                "The higher is evaluated."
            )
            code = "table-disagrees" if claim in row.claims else "worse-figure"
            yield Remark(code, message, claim.place)


def _ours_dbm(role: str, mode: inputs.Mode) -> float | None:
    if role == "measured_power":
        return to_db(maximum_mw(mode))
    if role not in _RADIATED:
        return to_db(mode.level.maximum_mw)
    eirp_mw = source_of(mode, "general").known_eirp_mw
    return None if eirp_mw is None else to_db(eirp_mw / mode.duty_cycle) - _RADIATED[role]


def _raised(mode: inputs.Mode, power: powers.Power, rise_db: float, role: str) -> inputs.Mode:
    level = mode.level
    top_mw = maximum_mw(mode) if role in (*_RADIATED, "measured_power") else level.maximum_mw
    top_mw *= from_db(rise_db)
    decibels = to_db(top_mw / level.nominal_mw)
    update = {"tolerance_db": decibels, "text": f"{power.text} + {printing.plain(decibels, 2)} dB"}
    if power.tolerance_db is not None and level.kind != "field_strength":
        update = {"tolerance_db": 0, "text": dbm(top_mw), "nominal_mw": top_mw}
    return mode.model_copy(update={"level": level.model_copy(update=update)})


def _rise_db(
    role: str, stated: RoundedLevel, modes: Sequence[inputs.Mode], restates: bool
) -> float:
    """How far the stated figure lies above ours, if by more than rounding."""
    ours = [dbm for mode in modes if (dbm := _ours_dbm(role, mode)) is not None]
    if not ours or stated.agrees(max(ours)):
        return 0
    nominal = to_db(modes[0].level.nominal_mw)
    if restates and not stated.agrees(nominal):
        return max(stated.value - nominal, 0)  # the tolerance belongs on top of either
    return max(stated.value - max(ours), 0)


def _excess(
    row: TableRow, claim: LabFigure, power: powers.Power
) -> tuple[str, RoundedLevel, float] | None:
    """What a claim is held against, its figure, and by how many dB that is the higher."""
    kind, first = row.modes[0].level.kind, row.layout.read[row.layout.level].first
    is_exact = power.tolerance_db is None
    role = kind if claim.role == "declared" and kind != "power" else claim.role
    role = "measured_power" if claim in row.floors and role == "maximum" else role
    if not (stated := stated_power(claim._replace(role=role), first.unit)):
        return None
    stated = stated.exact() if claim.role == "maximum" and is_exact else stated
    restates = claim.role == "declared" and claim in row.claims and is_exact
    restates = restates and first.role in ("power", "peak", "measured_power")
    rise_db = _rise_db(role, stated, row.modes, restates)
    # The top of a range, or a sum with a gain, is only as exact as the power's last digit.
    coarse = (not is_exact or role in _RADIATED) and re.search(r"\.\d\b.*dBm", power.text)
    return (role, stated, rise_db) if rise_db > (_ONE_PLACE_DB if coarse else 0) else None


def _is_expected(row: TableRow, column: Column, power: powers.Power) -> bool:
    """A declared maximum lies above a measured average, and a data sheet's above its typical."""
    first = row.layout.read[row.layout.level].first
    measured = "average" in first.said.tags and "tune-up" in column.said.tags
    typical = any("min" in each.said.tags for each in row.layout.others)
    return power.tolerance_db is None and column.role == "maximum" and (measured or typical)


def with_highest_power(row: TableRow, written: model.WrittenMode) -> Iterator[Remark]:
    """A maximum or an EIRP may hold a tolerance or a gain that the rest of its row lacks."""
    for claim in (*row.claims, *row.floors) if row.modes and not written.fields else ():
        power, column = getattr(written, row.modes[0].level.kind), row.sources[claim]
        if claim.role not in _POWERS or not (found := _excess(row, claim, power)):
            continue
        role, stated, rise_db = found
        first = row.layout.read[row.layout.level].first
        reworded = bare(without_unit(column.title)) != bare(without_unit(first.title))
        if claim.role == "declared" and rise_db > _UNLIKELY_DB and reworded:
            message = (
                f"{quoted(column.title)} is more than {_UNLIKELY_DB} dB above "
                f"{quoted(first.title)}, which is evaluated. Is it a limit? If it is the power, "
                'put the lower column under "ignore".'
            )
            yield Remark("table-doubtful", message, claim.place, f"{column.title}|{first.title}")
            continue
        if not _is_expected(row, column, power):
            yield _said(claim, role, stated, rise_db, row.modes[0])
        row.modes = [_raised(mode, power, rise_db, role) for mode in row.modes]


def _said(
    claim: LabFigure, role: str, stated: RoundedLevel, rise_db: float, mode: inputs.Mode
) -> Remark:
    name = {"eirp": "EIRP", "erp": "ERP", "field_strength": "field strength"}.get(role, "maximum")
    ours = mode.level.text
    if role in _RADIATED and role != mode.level.kind:
        ours += f", which gives {printing.fixed(stated.value - rise_db, 2)} dBm"
        ours += " of ERP" if role == "erp" else " of EIRP"
    message = (
        f"The table's {name}, {quoted(claim.text)}, is above its power of {ours}. "
        f"The {name} is evaluated."
    )
    return Remark("table-disagrees", message, claim.place)


def implied_gain(row: TableRow, written: model.WrittenMode) -> Text | None:
    """The gain that lies between a row's measured power and its EIRP."""
    if not written.power:
        return None
    first = row.layout.read[row.layout.level].first
    declared = first.role in ("tune-up", "maximum")
    power_mw = written.measured_power if declared else written.power.nominal_mw
    for claim in (*row.claims, *row.floors) if power_mw else ():
        if claim.role in _RADIATED and (stated := stated_power(claim, first.unit, at_3_m=True)):
            gain = stated.value + _RADIATED[claim.role] - to_db(power_mw or 1)
            if claim.role != "field_strength":
                return Text(f"{printing.fixed(gain, 2)} dBi", claim.place)
            if stated.agrees(to_db(power_mw or 1)):  # the power was worked out from the field
                return Text("0 dBi", claim.place)
    return None
